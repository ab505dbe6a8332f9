// Presolve turns a row into a floor for one variable, and the LP then never sees what that floor costs. This gives the
// cost back to the row, as the postsolve of an LP does.
import { float64, type Vector } from "@overlap-minmax/arithmetic";
import { justBelow } from "@overlap-minmax/arithmetic/internal";
import { branchesOf } from "@overlap-minmax/expression/internal";
import type { Model } from "@overlap-minmax/problem";
import { LP_ACCURACY } from "./highs.js";
import type { Floors } from "./presolved.js";

/** With no graph, a slope is taken over this share of x: the square root of the roundoff, which balances its two errors. */
const SLOPE_RUN = 2 ** -26;

function slopeBelow({ overlap }: Model<number>, a: number, x: number): number {
  if (!overlap.expression) return (overlap.evaluate(a, x) - overlap.evaluate(a, x * (1 - SLOPE_RUN))) / (x * SLOPE_RUN);
  const below = justBelow(float64, x);
  return branchesOf(overlap.expression).leafAt(a, below, float64).on(float64)(a, below);
}

/** For each constraint, the cost of a unit of its demand at the solution x, given the multipliers of the presolved rows. */
export function pricesOf(
  model: Model<number>,
  costs: Float64Array,
  x: Vector<number>,
  floors: Floors,
  multipliers: ReadonlyMap<number, number>,
): number[] {
  const prices = new Float64Array(model.rows);
  const isOnFloor = (j: number): boolean => floors.row[j] >= 0 && x[j] <= floors.value[j] * (1 + LP_ACCURACY);
  // The reduced cost of a variable on its floor: what a unit of it costs, less what the rows pay for that unit.
  const reduced = costs.slice();
  const raise = (i: number, by: number): void => {
    prices[i] += by;
    model.forRow(i, (j, a) => {
      if (isOnFloor(j)) reduced[j] -= by * slopeBelow(model, a, x[j]);
    });
  };
  for (const [i, multiplier] of multipliers) raise(i, multiplier);
  for (const i of new Set(floors.row.filter((_, j) => isOnFloor(j)))) {
    let unpaid = 0;
    model.forRow(i, (j, a) => {
      if (floors.row[j] !== i || !isOnFloor(j) || reduced[j] <= LP_ACCURACY * costs[j]) return;
      const price = reduced[j] / slopeBelow(model, a, x[j]);
      if (Number.isFinite(price)) unpaid = Math.max(unpaid, price);
    });
    if (unpaid > 0) raise(i, unpaid);
  }
  // Twelve digits are more than the LP has, and make 1.9999999999999998 read 2.
  return Array.from(prices, (price) => price && Number(price.toPrecision(12)));
}
