import type { Kernel } from "@overlap-minmax/problem";
import type { EnumerationPlan } from "../enumerate.js";

/** The default bound on states, and the entries that the search may read to fill it: on float64, and elsewhere. */
const MOST_STATES = 50_000;
const FLOAT_BUDGET = 2e8;
const PORTABLE_BUDGET = 2e6;

/** A bound on states that keeps an enumeration to seconds. */
export function defaultMaxStates<T>({ model }: Kernel<T>): number {
  const size = model.entries.length + 50 * model.columns + model.rows;
  const budget = model.isFloat64() ? FLOAT_BUDGET : PORTABLE_BUDGET;
  return Math.max(1, Math.min(MOST_STATES, Math.floor(budget / size)));
}

/** The limits of an enumeration. A state costs about a sweep, and one that is cut short may spend half as much again. */
export function budgetOf<T>(kernel: Kernel<T>, maxStates = defaultMaxStates(kernel)): EnumerationPlan {
  return { maxStates, spareSweeps: defaultMaxStates(kernel) / 2 };
}
