import { badOption, describe } from "./error.js";

/** Significant digits in the results of the decimal and exact backends. */
export const DEFAULT_PRECISION = 50;
export const MAX_PRECISION = 1000;

export function checkPrecision(precision: number): void {
  if (Number.isInteger(precision) && precision >= 1 && precision <= MAX_PRECISION) return;
  const reason = `expected a whole number of digits from 1 to ${MAX_PRECISION}, got ${describe(precision)}`;
  throw badOption("precision", reason);
}
