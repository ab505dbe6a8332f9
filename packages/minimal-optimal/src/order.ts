import { MinmaxError } from "@overlap-minmax/arithmetic";
import { badIndex, checkList, isIndex } from "@overlap-minmax/system/internal";

/** Checks an order, and completes it: variables that it leaves out follow in natural order. */
export function completeOrder(order: ArrayLike<number> | undefined, columns: number): Int32Array {
  const given = order === undefined ? [] : checkList(order, "order");
  const complete = new Int32Array(columns);
  const seen = new Uint8Array(columns);
  let count = 0;
  for (; count < given.length; count++) {
    const j = given[count];
    if (!isIndex(j, columns))
      throw badIndex(j, columns, "variable", `order[${count}]`).at(`order[${count}]`, { option: "order" });
    if (seen[j])
      throw new MinmaxError("duplicate", `order[${count}]`, `variable ${j} comes twice`, {
        location: { option: "order", column: j },
      });
    seen[j] = 1;
    complete[count] = j;
  }
  for (let j = 0; j < columns; j++) if (!seen[j]) complete[count++] = j;
  return complete;
}
