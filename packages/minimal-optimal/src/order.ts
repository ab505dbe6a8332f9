import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { badIndex, checkList, type IndexList, indexFinder, isIndex, type Problem } from "@overlap-minmax/problem";

/** Variables by index or by name. */
export type Order = IndexList | readonly (number | string)[];

/** @internal An order with its names turned into indices, checked and completed. */
export function orderOf(problem: Problem, order: Order | undefined): Int32Array | undefined {
  if (order === undefined) return undefined;
  const find = indexFinder(problem, "variable");
  const seen = new Set<unknown>();
  const indices = Array.from(checkList(order, "order"), (item) => {
    if (typeof item !== "string") return item as number;
    if (seen.size === seen.add(item).size) throw badOption("order", `${describe(item)} comes twice`, "duplicate");
    return find(item, "order");
  });
  return completeOrder(indices, problem.matrix.columns);
}

/** Checks an order, and completes it: variables that it leaves out follow in natural order. */
export function completeOrder(order: IndexList | undefined, columns: number): Int32Array {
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
