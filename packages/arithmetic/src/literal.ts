import type { Numeric } from "./arithmetic.js";
import { describe, MinmaxError } from "./error.js";

/** The most characters in one written number. */
export const MAX_LITERAL_LENGTH = 5000;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** A fraction of integers with a positive denominator, not necessarily in lowest terms. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function decimalToRatio(part: string, whole: string): Ratio {
  const match = DECIMAL.exec(part.trim());
  if (!match) {
    const reason = `expected a number such as 0.35, 3.5e-1 or 1/3, got ${describe(whole)}`;
    throw new MinmaxError("invalid-number", "number", reason);
  }
  const [, sign, integer, fraction = "", exponent = "0"] = match;
  const numerator = BigInt(sign + integer + fraction);
  if (numerator === 0n) return { numerator, denominator: 1n };
  const shift = Number(exponent) - fraction.length;
  if (Math.abs(Number(exponent)) > MAX_LITERAL_LENGTH) throw beyondRange(whole);
  const power = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? { numerator, denominator: power } : { numerator: numerator * power, denominator: 1n };
}

function beyondRange(text: string): MinmaxError {
  const reason = `the exponent of ${describe(text)} is beyond the limit: a number is 0, or between 1e-323 and 1e308 in size`;
  return new MinmaxError("too-large", "number", reason);
}

/** The exact value of a number as typed: a decimal, or a fraction of two decimals. */
export function parseRatio(value: Numeric): Ratio {
  const text = String(value);
  if (text.length > MAX_LITERAL_LENGTH) {
    const reason = `a number has at most ${MAX_LITERAL_LENGTH} digits, and this one has ${text.length} characters`;
    throw new MinmaxError("too-large", "number", reason);
  }
  const slash = text.indexOf("/");
  if (slash < 0) return decimalToRatio(text, text);
  const top = decimalToRatio(text.slice(0, slash), text);
  const bottom = decimalToRatio(text.slice(slash + 1), text);
  if (bottom.numerator === 0n) throw new MinmaxError("invalid-number", "number", `${describe(text)} divides by zero`);
  const sign = bottom.numerator < 0n ? -1n : 1n;
  return {
    numerator: sign * top.numerator * bottom.denominator,
    denominator: sign * top.denominator * bottom.numerator,
  };
}

/** The float64 nearest to a number as typed. Refuses one that would overflow, or vanish. */
export function parseFloat64(text: string): number {
  if (text.length <= MAX_LITERAL_LENGTH && DECIMAL.test(text)) {
    const value = Number(text);
    if (value !== 0 && Number.isFinite(value)) return value;
    if (text.length < 4) return 0;
  }
  const { numerator, denominator } = parseRatio(text);
  if (numerator === 0n) return 0;
  const shift = 40 + denominator.toString().length - numerator.toString().length;
  const power = 10n ** BigInt(Math.abs(shift));
  const value = Number(
    `${shift < 0 ? numerator / (denominator * power) : (numerator * power) / denominator}e${-shift}`,
  );
  if (value === 0 || !Number.isFinite(value)) throw beyondRange(text);
  return value;
}

/** Whether `value`, the float64 nearest to `text`, fails to say all that the text says. */
export function losesDigits(text: string, value: number): boolean {
  // Every decimal of up to 15 digits survives the round trip, short of the subnormal range.
  if (text.length <= 15 && !text.includes("/") && (value === 0 || Math.abs(value) > 1e-300)) return false;
  return text !== String(value) && compareLiterals(text, value) !== 0;
}

/** Compares two numbers as typed, with no rounding. */
export function compareLiterals(a: Numeric, b: Numeric): number {
  const [left, right] = [parseRatio(a), parseRatio(b)];
  const difference = left.numerator * right.denominator - right.numerator * left.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}
