import { tieMargin } from "@overlap-minmax/arithmetic";
import { Bisection, leastWithinMargin } from "@overlap-minmax/arithmetic/internal";
import type { RowsByLevel } from "./seam.js";

/** The least t in [low, high] at which row i holds under the tie rule, given its residual as a function of t. */
export function leastHolding<T>(
  { ar, b, tolerance }: RowsByLevel<T>,
  i: number,
  residual: (t: T) => T,
  low: T,
  high: T,
): T {
  // Among the values that tie, 0 is preferred. Its neighbours have so many digits that no other rule would pick it.
  return leastWithinMargin(
    ar,
    new Bisection(ar, residual, tolerance),
    ar.zero,
    tieMargin(ar, ar.abs(b[i])),
    low,
    high,
    ar.zero,
  );
}
