import { DECIMAL, LONG, WHOLE } from "./kinds.js";

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const ZERO = 48;
const POINT = 46;

/** Digits that float64 holds exactly, and the further ones that this scanner takes on. */
const EXACT_DIGITS = 15;
const TAIL_DIGITS = 5;
/** Digits that a 32-bit integer holds. */
const FIRST_DIGITS = 9;

/** Veltkamp's constant, which splits a float64 into two halves whose products are exact. */
const SPLIT = 2 ** 27 + 1;

/** The rounding error of product = a·b, by Dekker's method. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLIT - (a * SPLIT - a);
  const bHigh = b * SPLIT - (b * SPLIT - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** (head·shift + tail) / power, correctly rounded; NaN where twice the precision cannot tell which way it rounds. */
function longQuotient(head: number, shift: number, tail: number, power: number): number {
  const high = head * shift;
  const quotient = high / power;
  const back = quotient * power;
  const remainder = high - back - productError(quotient, power, back) + (productError(head, shift, high) + tail);
  const correction = remainder / power;
  const doubt = quotient * 2 ** -90;
  const value = quotient + (correction + doubt);
  return value === quotient + (correction - doubt) ? value : Number.NaN;
}

/**
 * Reads plain numbers, such as 12, 0.35 and 3.5e-1, straight out of a text, with the same result as `Number`. Making a
 * string of each cell, as CSV libraries do, costs more than all the rest of reading and solving.
 */
export class NumberScanner {
  /** Holds the value, which a field would box. */
  readonly out = new Float64Array(1);
  /** `WHOLE`, `DECIMAL` or `LONG`; 0 if no plain number starts here. */
  kind = 0;

  /** Reads the number at `from`, and returns where it ends. */
  scan(text: string, from: number): number {
    // Three small integers, since a chain of float products would take twice as long.
    let first = 0;
    let second = 0;
    let tail = 0;
    let digits = 0;
    let point = -1;
    let k = from;
    for (; k < text.length; k++) {
      const digit = text.charCodeAt(k) - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (digits < FIRST_DIGITS) first = (first * 10 + digit) | 0;
        else if (digits < EXACT_DIGITS) second = (second * 10 + digit) | 0;
        else tail = (tail * 10 + digit) | 0;
        digits += +(first !== 0);
      } else if (digit === POINT - ZERO && point < 0) point = k;
      else break;
    }
    this.kind = 0;
    if (k - from === (point < 0 ? 0 : 1) || k - from > 60) return from;
    let places = point < 0 ? 0 : k - point - 1;
    let whole = point < 0;
    if (k < text.length && (text.charCodeAt(k) | 32) === 101) {
      const sign = text.charCodeAt(k + 1);
      const start = sign === 43 || sign === 45 ? k + 2 : k + 1;
      let exponent = 0;
      for (k = start; k < start + 2 && (text.charCodeAt(k) - ZERO) >>> 0 <= 9 && k < text.length; k++)
        exponent = exponent * 10 + text.charCodeAt(k) - ZERO;
      if (k === start) return from;
      places += sign === 45 ? exponent : -exponent;
      whole = false;
    }
    const head =
      digits <= FIRST_DIGITS ? first : first * POWERS_OF_TEN[Math.min(digits, EXACT_DIGITS) - FIRST_DIGITS] + second;
    let value = Number.NaN;
    if (digits <= EXACT_DIGITS && places >= -22 && places <= 22)
      value = places < 0 ? head * POWERS_OF_TEN[-places] : head / POWERS_OF_TEN[places];
    else if (digits <= EXACT_DIGITS + TAIL_DIGITS && places >= 0 && places <= 22)
      value = longQuotient(head, POWERS_OF_TEN[digits - EXACT_DIGITS], tail, POWERS_OF_TEN[places]);
    this.out[0] = Number.isNaN(value) ? Number(text.slice(from, k)) : value;
    this.kind = digits > EXACT_DIGITS ? LONG : whole ? WHOLE : DECIMAL;
    return k;
  }
}
