import { MinmaxError, type Numeric, parseRatio } from "@overlap-minmax/arithmetic";
import { bitLength, integerSqrt, magnitude } from "./integers.js";
import { add, multiply, negate, rationalSqrt, reduce, type Surd, sign, surd } from "./surd.js";

const WITH_ROOT = /^\((-?\d+) ?([+-]) ?(\d+)\*sqrt\((\d+)\)\)\/(0*[1-9]\d*)$/;
const FRACTION = /^(-?\d+)(?:\/(0*[1-9]\d*))?$/;

/** `P`, `P/R` or `(P + Q*sqrt(D))/R`, in lowest terms. */
export function toClosedForm(value: Surd): string {
  const { p, q, d, r } = reduce(value);
  if (q === 0n) return r === 1n ? `${p}` : `${p}/${r}`;
  return `(${p} ${q < 0n ? "-" : "+"} ${magnitude(q)}*sqrt(${d}))/${r}`;
}

/** Reads a number as typed, or a closed form whose integers have up to `maxDigits` digits. */
export function parseSurd(value: Numeric, maxDigits: number): Surd {
  const text = String(value).trim();
  if (text.length > 4 * maxDigits + 20) {
    throw new MinmaxError("too-large", "number", `a closed form holds integers of at most ${maxDigits} digits`);
  }
  const root = WITH_ROOT.exec(text);
  if (root) {
    const [p, q, d, r] = [root[1], root[2] + root[3], root[4], root[5]].map(BigInt);
    return add(surd(p, 0n, 0n, r), multiply(surd(q, 0n, 0n, r), rationalSqrt(surd(d, 0n, 0n, 1n))));
  }
  const fraction = FRACTION.exec(text);
  if (fraction) return reduce(surd(BigInt(fraction[1]), 0n, 0n, BigInt(fraction[2] ?? 1)));
  const { numerator, denominator } = parseRatio(text);
  return reduce(surd(numerator, 0n, 0n, denominator));
}

/** The integer part of value · 10^places, for a positive value. */
function scaledFloor({ p, q, d, r }: Surd, places: number): bigint {
  const power = 10n ** BigInt(places);
  const root = integerSqrt(q * q * d * power * power);
  return (p * power + (q < 0n ? -root - 1n : root)) / r;
}

/** The value in plain decimal notation, correctly rounded to `digits` significant digits. */
export function toDecimal(value: Surd, digits: number): string {
  const side = sign(value);
  if (side <= 0) return side === 0 ? "0" : `-${toDecimal(negate(value), digits)}`;
  let places = digits + 4;
  let scaled = scaledFloor(value, places);
  while (scaled.toString().length <= digits) {
    places += scaled === 0n ? Math.max(places, bitLength(value.r) >> 4) : digits + 1;
    scaled = scaledFloor(value, places);
  }
  const unit = 10n ** BigInt(scaled.toString().length - digits);
  const text = (((scaled + unit / 2n) / unit) * unit).toString().padStart(places + 1, "0");
  let end = text.length;
  while (end > text.length - places && text[end - 1] === "0") end--;
  const fraction = text.slice(-places, end);
  return text.slice(0, -places) + (fraction && `.${fraction}`);
}
