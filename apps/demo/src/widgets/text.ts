import type { Numeric } from "overlap-minmax";

const DIGITS = 7;
const MOST_NAMED = 3;

/** Seven digits, or the whole part of a larger number. From five whole digits on, they are grouped. */
export function short(value: Numeric): string {
  const number = Number(value);
  const rounded = Math.abs(number) >= 10 ** DIGITS ? Math.round(number) : Number(number.toPrecision(DIGITS));
  return Math.abs(rounded) >= 1e4 && Math.abs(rounded) < 1e21 ? rounded.toLocaleString("en") : String(rounded);
}

/** "a, b and c", or "a, b, c and 7 more". */
export function inWords(indices: readonly number[], nameOf: (index: number) => string): string {
  const names = indices.slice(0, MOST_NAMED).map(nameOf);
  if (indices.length > MOST_NAMED) names.push(`${indices.length - MOST_NAMED} more`);
  return new Intl.ListFormat("en-GB").format(names);
}
