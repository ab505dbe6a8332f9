// Cube roots and sines on two lanes, each within ELEMENTARY_ROUNDOFFS. Unusual arguments go to the engine.
import { bits, type Code, i32, lanes, words } from "./wasm.js";
import type { Writer } from "./writer.js";

const { add, sub, mul } = lanes;

/** The float64 that has this leading word. */
export const withLeadingWord = (word: number): number => new Float64Array(Uint32Array.of(0, word).buffer)[0];

/** Less a third of the leading word of t, this is the leading word of t^(−1/3), within 6%. */
const INVERSE_CUBE_ROOT = 0x553ee900;

export function cubeRoot(w: Writer, t: Code): Code {
  const { of, keep } = w;
  /** (1 − e)^(−1/3) − 1, to the fifth power of e, in three short chains. */
  const correction = (e: Code): Code => {
    const c = [1 / 3];
    for (let k = 1; k < 5; k++) c.push((c[k - 1] * (1 / 3 + k)) / (k + 1));
    const square = keep(mul(e, e));
    const pair = (k: number): Code => add(of(c[k]), mul(e, of(c[k + 1])));
    return add(add(mul(e, of(c[0])), mul(square, pair(1))), mul(mul(square, square), pair(3)));
  };
  const size = keep(lanes.abs(t));
  const third = words.mul(words.right(size, i32.of(16)), of(withLeadingWord(Math.floor(2 ** 16 / 3))));
  const guess = keep(words.sub(of(withLeadingWord(INVERSE_CUBE_ROOT)), third));
  // With e = 1 − t·r³, the inverse root is r·(1 − e)^(−1/3), and the root is t·r²·(1 − e)^(−2/3).
  const r = keep(add(guess, mul(guess, correction(keep(sub(of(1), mul(mul(size, guess), mul(guess, guess))))))));
  const square = keep(mul(r, r));
  const [root, e] = [keep(mul(t, square)), keep(sub(of(1), mul(mul(size, r), square)))];
  const isTiny = lanes.and(lanes.below(size, of(2 ** -1000)), lanes.below(of(0), size));
  const step = add(mul(e, of(2 / 3)), mul(mul(e, e), add(of(5 / 9), mul(e, of(40 / 81)))));
  return w.unless(lanes.or(isTiny, lanes.below(of(2 ** 1000), size)), add(root, mul(root, step)), "cbrt", t);
}

/** π in three parts, the first two of 33 bits, so that their multiples are exact. */
const PI_PARTS = [3.1415926534682512, 1.2154201012607932e-10, 4.044532497591901e-21];
const LARGEST_ANGLE = 2 ** 20;

/** Adding this rounds to a whole number, and leaves that in the last bits. */
export const ROUNDER = 1.5 * 2 ** 52;

/** Taylor's series to r²¹ leaves 1e-18 at r = π/2. */
const SERIES_TERMS = 10;

export function sine(w: Writer, t: Code): Code {
  const { of, keep } = w;
  const rounded = keep(add(mul(t, of(1 / Math.PI)), of(ROUNDER)));
  const turns = keep(sub(rounded, of(ROUNDER)));
  const r = keep(PI_PARTS.reduce((rest, part) => sub(rest, mul(turns, of(part))), t));
  const square = keep(mul(r, r));
  const coefficients = [-1 / 6];
  for (let k = 2; k <= SERIES_TERMS; k++) coefficients.push(-coefficients[k - 2] / (2 * k * (2 * k + 1)));
  const series = coefficients.map(of).reduceRight((sum, coefficient) => add(mul(sum, square), coefficient));
  const value = lanes.max(lanes.min(add(r, mul(mul(r, square), series)), of(1)), of(-1));
  const isLarge = lanes.below(of(LARGEST_ANGLE), lanes.abs(t));
  return w.unless(isLarge, lanes.xor(value, bits.left(rounded, i32.of(63))), "sin", t);
}
