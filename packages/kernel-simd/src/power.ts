// Powers on two lanes, as 2^(exponent·log₂ base), within ELEMENTARY_ROUNDOFFS. That product may be near 1000, and its
// absolute error is the power's relative one. So its large parts are products of short numbers, which are exact.
import { ROUNDER } from "./elementary.js";
import { classify, LARGEST_EXPONENT, logSeries, powerOfTwo, smallExpm1, splitMantissa } from "./exponential.js";
import { bits, type Code, i32, lanes } from "./wasm.js";
import type { Writer } from "./writer.js";

const { add, sub, mul } = lanes;

/** The catalogue's largest exponent is 100. Far beyond, the tail of the logarithm's series would need two parts too. */
export const LARGEST_POWER = 128;

/** The term after s²³ is 1e-20 of the whole at s = 0.172, which the largest power can bear. */
const LOG_SERIES = logSeries(11);

/** Constants are worked out in fixed point, in which this is 1. */
const UNIT = 2 ** 200;
const fixed = (value: number): bigint => BigInt(Math.round(value * UNIT));
const ONE = fixed(1);

/** ln m in fixed point, for m from 1 to 2, by the same series. */
function fixedLog(m: number): bigint {
  const s = ((fixed(m) - ONE) * ONE) / (fixed(m) + ONE);
  let sum = 0n;
  for (let [k, power] = [1n, s]; power > 0n; k += 2n) [sum, power] = [sum + power / k, (power * s * s) / (ONE * ONE)];
  return 2n * sum;
}

/** A constant as its leading 24 bits, and the rest. */
function partsOf(value: bigint): [head: number, rest: number] {
  const head = Math.fround(Number(value) / UNIT);
  return [head, Number(value - fixed(head)) / UNIT];
}

/** The leading 26 bits of t. */
const headOf = (w: Writer, t: Code): Code => w.keep(bits.left(bits.right(t, i32.of(27)), i32.of(27)));

/** 2^(Σ parts), and the mask of the lanes that are out of its range. Only the last part is rounded, and it is small. */
function exp2(w: Writer, given: readonly Code[]): [outOfRange: Code, value: Code] {
  const parts = given.map((part) => w.keep(part));
  const sumFrom = (start: Code, rest: readonly Code[]): Code => rest.reduce((sum, part) => add(sum, part), start);
  const rounded = w.keep(add(sumFrom(parts[0], parts.slice(1)), w.of(ROUNDER)));
  const n = w.keep(sub(rounded, w.of(ROUNDER)));
  const rest = smallExpm1(w, mul(sumFrom(sub(parts[0], n), parts.slice(1)), w.of(Math.LN2)));
  const outOfRange = lanes.or(lanes.below(w.of(LARGEST_EXPONENT * Math.LOG2E), lanes.abs(n)), lanes.differs(n, n));
  return [outOfRange, mul(powerOfTwo(w, rounded), add(w.of(1), rest))];
}

/** For t = 2^n·m: n, and ln m as 2·head + tail, where the head is short and the tail is a hundredth of it at most. */
function logInParts(w: Writer, t: Code): { n: Code; head: Code; tail: Code } {
  const { n, f, s } = splitMantissa(w, t);
  const [head, shortF] = [headOf(w, s), headOf(w, f)];
  // The true s is head + (f − head·(2 + f))/(2 + f), and 2/(2 + f) = 1 − s.
  const remainder = sub(sub(sub(f, add(head, head)), mul(head, shortF)), mul(head, sub(f, shortF)));
  const twiceRest = w.keep(mul(remainder, sub(w.of(1), s)));
  // s³ = head³ + (s − head)·(head² + head·s + s²), in which head² is exact.
  const [square, headSquare] = [w.keep(mul(s, s)), w.keep(mul(head, head))];
  const cube = add(mul(headSquare, head), mul(mul(twiceRest, w.of(1.5)), mul(head, s)));
  return { n, head, tail: add(twiceRest, mul(cube, w.polynomial(square, LOG_SERIES))) };
}

/** t^p = 2^(p·n + (p/ln 2)·ln m), for t = 2^n·m. */
export function powerToConstant(w: Writer, t: Code, p: number): Code {
  const { n, head, tail } = logInParts(w, t);
  const { isEnd, unusual } = classify(w, t);
  const [shortP, restOfP] = partsOf(fixed(p));
  const [factor, restOfFactor] = partsOf((fixed(p) * ONE) / fixedLog(2));
  const small = add(mul(n, w.of(restOfP)), mul(head, w.of(2 * restOfFactor)));
  const [outOfRange, value] = exp2(w, [
    mul(n, w.of(shortP)),
    mul(head, w.of(2 * factor)),
    add(small, mul(tail, w.of(factor + restOfFactor))),
  ]);
  const atEnd = p > 0 ? lanes.abs(t) : lanes.and(lanes.equals(t, w.of(0)), w.of(Number.POSITIVE_INFINITY));
  const passed = lanes.or(unusual, lanes.andNot(outOfRange, isEnd));
  return w.unless(passed, lanes.blend(atEnd, value, isEnd), "pow", t, w.of(p));
}

/** base^t = 2^(t·log₂ base). */
export function powerOfConstant(w: Writer, base: number, t: Code): Code {
  // The mantissa stays at 1 or above, even where the logarithm rounds up to a whole number.
  const whole = Math.floor(Math.log2(base)) - +(base < 2 ** Math.floor(Math.log2(base)));
  const [log, restOfLog] = partsOf(fixed(whole) + (fixedLog(base / 2 ** whole) * ONE) / fixedLog(2));
  const head = headOf(w, t);
  const parts = [mul(head, w.of(log)), add(mul(sub(t, head), w.of(log)), mul(t, w.of(restOfLog)))];
  return w.unless(...exp2(w, parts), "pow", w.of(base), t);
}
