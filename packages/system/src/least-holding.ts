import { tieMargin } from "@overlap-minmax/arithmetic";
import { Bisection, leastWithinMargin, sideOf } from "@overlap-minmax/arithmetic/internal";
import type { RowsByLevel } from "./seam.js";

/** The least t in [low, high] at which row i holds under the tie rule, given its residual as a function of t. */
export function leastHolding<T>(
  { ar, b, tolerance }: RowsByLevel<T>,
  i: number,
  residual: (t: T) => T,
  low: T,
  high: T,
): T {
  const [curve, margin] = [new Bisection(ar, residual, tolerance), tieMargin(ar, ar.abs(b[i]))];
  const t = leastWithinMargin(ar, curve, ar.zero, margin, low, high);
  // From below 0, a search can end on a speck of rounding beside it, which no rule for short numbers would take for 0.
  const speck = tieMargin(ar, ar.min(ar.one, ar.sub(ar.zero, low)));
  const isBesideZero = ar.compare(ar.abs(t), speck) < 0 && ar.compare(ar.zero, high) <= 0;
  return isBesideZero && sideOf(ar, curve.at(ar.zero), margin) === 0 ? ar.zero : t;
}
