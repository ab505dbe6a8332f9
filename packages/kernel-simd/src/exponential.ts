// Exponentials and logarithms on two lanes, each within ELEMENTARY_ROUNDOFFS. Zero and infinity are handled in line,
// since formulas meet them at every zero argument. Other unusual arguments go to the engine.
import { ROUNDER, withLeadingWord } from "./elementary.js";
import { bits, type Code, i32, lanes } from "./wasm.js";
import type { Writer } from "./writer.js";

const { add, sub, mul, div } = lanes;
const INFINITY = Number.POSITIVE_INFINITY;
const LEAST_NORMAL = 2 ** -1022;

/** ln 2 in two parts, the first of 32 bits, so that its multiples are exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** Within this, e^t and the power of two that scales it are normal numbers. */
export const LARGEST_EXPONENT = 708;

/** Below this, e^t rounds to 0. */
const VANISHES = -746;

/** (e^r − 1 − r)/r² by Taylor's series. The term after r¹³ is 4e-18 at |r| = ½·ln 2. */
const EXP_SERIES = Array.from(
  { length: 12 },
  (_, k) => 1 / Array.from({ length: k + 2 }).reduce<number>((p, _, n) => p * (n + 1), 1),
);

/** The first terms of (log((1 + s)/(1 − s)) − 2s)/s³, as a series in s². */
export const logSeries = (length: number): number[] => Array.from({ length }, (_, k) => 2 / (2 * k + 3));

/** The term after s¹⁹ is 2e-17 of the whole at s = 0.172. */
const LOG_SERIES = logSeries(9);

/** 2^n for a whole n that has ROUNDER added, which leaves it in the last bits. */
export function powerOfTwo(w: Writer, rounded: Code): Code {
  return w.keep(bits.add(bits.left(rounded, i32.of(52)), w.of(1)));
}

/** e^r − 1, for |r| ≤ ½·ln 2. */
export function smallExpm1(w: Writer, given: Code): Code {
  const r = w.keep(given);
  return add(r, mul(mul(r, r), w.polynomial(r, EXP_SERIES)));
}

/** e^t as scale·(1 + rest), from t = n·ln 2 + r. */
function splitExp(w: Writer, t: Code): { scale: Code; rest: Code } {
  const rounded = w.keep(add(mul(t, w.of(Math.LOG2E)), w.of(ROUNDER)));
  const n = w.keep(sub(rounded, w.of(ROUNDER)));
  const r = sub(sub(t, mul(n, w.of(LN2_HIGH))), mul(n, w.of(LN2_LOW)));
  return { scale: powerOfTwo(w, rounded), rest: smallExpm1(w, r) };
}

export function exp(w: Writer, t: Code): Code {
  const { scale, rest } = splitExp(w, t);
  const vanishes = w.keep(lanes.below(t, w.of(VANISHES)));
  const unusual = lanes.andNot(lanes.below(w.of(LARGEST_EXPONENT), lanes.abs(t)), vanishes);
  return w.unless(unusual, lanes.andNot(mul(scale, add(w.of(1), rest)), vanishes), "exp", t);
}

export function expm1(w: Writer, t: Code): Code {
  const { scale, rest } = splitExp(w, w.keep(lanes.max(t, w.of(-LARGEST_EXPONENT))));
  return w.unless(lanes.below(w.of(LARGEST_EXPONENT), t), add(mul(scale, rest), sub(scale, w.of(1))), "expm1", t);
}

/** The least mantissa that `splitMantissa` gives: just under √½. */
const LEAST_MANTISSA = withLeadingWord(0x3fe6a09e);

/** A normal t as 2^n·(1 + f) with a small f, and s = f/(2 + f), for which 1 + f = (1 + s)/(1 − s). */
export function splitMantissa(w: Writer, t: Code): { n: Code; f: Code; s: Code } {
  // Adding 1 − √½ in bits carries into the exponent just where the mantissa passes √2.
  const biased = w.keep(bits.right(bits.add(t, bits.sub(w.of(1), w.of(LEAST_MANTISSA))), i32.of(52)));
  const n = w.keep(sub(lanes.or(biased, w.of(2 ** 52)), w.of(2 ** 52 + 1023)));
  const f = w.keep(sub(bits.sub(bits.add(t, w.of(1)), bits.left(biased, i32.of(52))), w.of(1)));
  return { n, f, s: w.keep(div(f, add(w.of(2), f))) };
}

/** Masks for a t that is 0 or +∞, and for one that is neither that nor a positive normal number. */
export function classify(w: Writer, t: Code): { isEnd: Code; unusual: Code } {
  const isEnd = w.keep(lanes.or(lanes.equals(t, w.of(0)), lanes.equals(t, w.of(INFINITY))));
  return { isEnd, unusual: lanes.andNot(lanes.or(lanes.below(t, w.of(LEAST_NORMAL)), lanes.differs(t, t)), isEnd) };
}

/** log t + correction, and the lanes in which that is not so. */
function logPlus(w: Writer, t: Code, correction?: Code): [unusual: Code, value: Code] {
  const { n, f, s } = splitMantissa(w, t);
  // log(1 + f) = 2s + s·tail, and 2s = f − s·f.
  const square = w.keep(mul(s, s));
  const logOfMantissa = sub(f, mul(s, sub(f, mul(square, w.polynomial(square, LOG_SERIES)))));
  const { isEnd, unusual } = classify(w, t);
  const low = mul(n, w.of(LN2_LOW));
  const value = add(mul(n, w.of(LN2_HIGH)), add(logOfMantissa, correction ? add(low, correction) : low));
  // At the two ends n is −1023 and 1024.
  return [unusual, lanes.blend(mul(n, w.of(INFINITY)), value, isEnd)];
}

export function log(w: Writer, t: Code): Code {
  // Adding 0 turns −0 into 0.
  return w.unless(...logPlus(w, w.keep(add(t, w.of(0)))), "log", t);
}

export function log1p(w: Writer, t: Code): Code {
  const sum = w.keep(add(w.of(1), t));
  return w.unless(...logPlus(w, sum, div(sub(t, sub(sum, w.of(1))), sum)), "log1p", t);
}
