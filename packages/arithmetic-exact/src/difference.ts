import type { Numeric } from "@overlap-minmax/arithmetic";
import { exact } from "./exact.js";

/** The largest |x_j − y_j| between two answers of one length, from any backends. Only the result is rounded. */
export function largestDifference(x: readonly Numeric[], y: readonly Numeric[]): number {
  const ar = exact();
  return x.reduce<number>(
    (most, value, j) => Math.max(most, Math.abs(ar.toNumber(ar.sub(ar.from(value), ar.from(y[j]))))),
    0,
  );
}
