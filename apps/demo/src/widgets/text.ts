import type { Numeric } from "overlap-minmax";

const DIGITS = 7;
const MOST_NAMED = 3;

/** Seven digits, or the whole part of a larger number. */
export function short(value: Numeric): string {
  const number = Number(value);
  return String(Math.abs(number) >= 10 ** DIGITS ? Math.round(number) : Number(number.toPrecision(DIGITS)));
}

/** "a, b and c", or "a, b, c and 7 more". */
export function inWords(indices: readonly number[], nameOf: (index: number) => string): string {
  const names = indices.slice(0, MOST_NAMED).map(nameOf);
  if (indices.length > MOST_NAMED) names.push(`${indices.length - MOST_NAMED} more`);
  return new Intl.ListFormat("en-GB").format(names);
}
