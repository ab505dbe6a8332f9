import { MinmaxError } from "@overlap-minmax/arithmetic";
import { badIndex, checkList, type IndexList, isIndex } from "@overlap-minmax/problem";

/** Checks an order, and completes it: variables that it leaves out follow in natural order. */
export function completeOrder(order: IndexList | undefined, columns: number): Int32Array {
  const given = order === undefined ? [] : checkList(order, "order");
  const complete = new Int32Array(columns);
  const seen = new Uint8Array(columns);
  let count = 0;
  for (; count < given.length; count++) {
    const j = given[count];
    if (!isIndex(j, columns)) throw badIndex(j, columns, "variable", `order[${count}]`);
    if (seen[j]) throw new MinmaxError("duplicate", `order[${count}]`, `variable ${j} comes twice`);
    seen[j] = 1;
    complete[count] = j;
  }
  for (let j = 0; j < columns; j++) if (!seen[j]) complete[count++] = j;
  return complete;
}
