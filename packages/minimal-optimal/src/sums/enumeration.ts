// What a system of sums tells the enumeration: who competes for a row, and how long a search may be.
import { shuffle } from "@overlap-minmax/arithmetic";
import { tieSide } from "@overlap-minmax/arithmetic/internal";
import type { Kernel, Model } from "@overlap-minmax/problem";
import type { SumPoint, SumSystem } from "@overlap-minmax/problem/internal";
import { SHORT } from "@overlap-minmax/system/internal";
import type { EnumerationPlan, Move } from "../enumerate.js";

const LEAST_ORDERS = 3;
const MOST_ORDERS = 32;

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

/** A search that is cut short has stayed near one order. These are far from it: the reverse, and seeded shuffles. */
function* spreadOfOrders(variables: readonly number[], affordable: number): Generator<number[]> {
  const order = variables.toReversed();
  for (let k = 0; k < Math.min(MOST_ORDERS, Math.max(LEAST_ORDERS, affordable / 2)); k++)
    yield k === 0 ? order : shuffle(order);
}

/** The variables that take from one row, if all their moves together would break it or one of them uses it up. */
function competitors<T>(
  model: Model<T>,
  { x }: SumPoint<T>,
  moves: readonly Move<T>[],
  lowest: SumPoint<T>,
): Set<number> {
  const { ar, overlap } = model;
  const addTakers = (i: number, takers: Set<number>): void =>
    model.forRow(i, (j, a) => {
      if (takers.has(j) || lowest.x[j] === x[j]) return;
      const term = overlap.evaluate(a, x[j]);
      if (tieSide(ar, ar.sub(term, overlap.evaluate(a, lowest.x[j])), term) > 0) takers.add(j);
    });
  const broken = new Set(lowest.rowsThatAre(SHORT));
  const spenders = new Map<number, Set<number>>();
  for (const { variable, row, spendsRow } of moves)
    if (spendsRow && row !== null) spenders.set(row, (spenders.get(row) ?? new Set<number>()).add(variable));

  const competing = new Set<number>();
  for (const [row, takers] of spenders) {
    if (!broken.has(row)) addTakers(row, takers);
    if (broken.has(row) || takers.size > 1) for (const j of takers) competing.add(j);
  }
  for (const row of broken) if (competing.size < moves.length) addTakers(row, competing);
  return competing;
}

export function enumerationPlan<T>(
  { kernel, model }: SumSystem<T>,
  binding: readonly number[],
  maxStates = defaultMaxStates(kernel),
): EnumerationPlan<T, SumPoint<T>> {
  return {
    binding,
    maxStates,
    lastOrders: (variables) => spreadOfOrders(variables, defaultMaxStates(kernel)),
    competitors: (point, moves, lowest) => competitors(model, point, moves, lowest),
  };
}
