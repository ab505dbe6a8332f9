import type { Model } from "../kernel/model.js";

/** The promise of a backend that shows all its digits, as float64 does: a value that is not listed is this near. */
const TOLERANCE = 1e-9;

/**
 * How far a value of this size may be off and still be certain. With guard digits it is the last digit shown: of the
 * value, or of the scale if results are plain numbers.
 */
export function toleranceAt<T>({ backend: ar }: Model<T>, size: T): T {
  if (ar.compare(ar.resolution, ar.roundoff) <= 0) return ar.from(TOLERANCE);
  return typeof ar.toOutput(ar.zero) === "number" ? ar.resolution : ar.mul(ar.resolution, size);
}
