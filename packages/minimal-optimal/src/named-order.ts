import { describe } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { checkList, type IndexList, indexFinder, type Problem } from "@overlap-minmax/problem";
import { completeOrder } from "./order.js";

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
