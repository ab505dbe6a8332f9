// Whether many numbers are in their range, at about the speed of memory. Finding and naming a fault is left to the caller.

/** Values that are checked in one call. An engine optimises a short loop that is called often better than a long one. */
const BLOCK = 2048;

/** A float64 is two words. The leading one has its sign, its exponent and its first digits; this is its place. */
const LEADING = /* @__PURE__ */ (() => new Int32Array(Float64Array.of(1).buffer).findIndex((word) => word !== 0))();

const wordsOf = ({ buffer, byteOffset, length }: Float64Array): Int32Array =>
  new Int32Array(buffer, byteOffset, 2 * length);

/**
 * Whether the leading words of a block are from 0 to `most`. They are ordered as their values are, and those of NaN and
 * of negative values are outside. So the sign bits of word and of most − word tell, with no branch.
 */
function leadingWordsWithin(words: Int32Array, start: number, most: number): boolean {
  let signs = 0;
  for (let k = 2 * start + LEADING, end = 2 * (start + BLOCK); k < end; k += 8) {
    const a = words[k];
    const b = words[(k + 2) | 0];
    const c = words[(k + 4) | 0];
    const d = words[(k + 6) | 0];
    signs |= a | b | c | d | (most - a) | (most - b) | (most - c) | (most - d);
  }
  return signs >= 0;
}

function blockWithin(values: Float64Array, start: number, least: number, most: number): boolean {
  for (let k = start, end = start + BLOCK; k < end; k += 4) {
    const a = values[k];
    const b = values[(k + 1) | 0];
    const c = values[(k + 2) | 0];
    const d = values[(k + 3) | 0];
    if (!(a >= least && a <= most && b >= least && b <= most && c >= least && c <= most && d >= least && d <= most))
      return false;
  }
  return true;
}

export function allWithin(values: Float64Array, least: number, most: number): boolean {
  const whole = values.length - (values.length % BLOCK);
  let k = 0;
  if (least === 0 && whole > 0) {
    // Leading words cannot vouch for a value at `most` itself. Data that has one has many, so they are not asked again.
    const [words, below] = [wordsOf(values), wordsOf(Float64Array.of(most))[LEADING] - 1];
    while (k < whole && leadingWordsWithin(words, k, below)) k += BLOCK;
  }
  for (; k < whole; k += BLOCK) if (!blockWithin(values, k, least, most)) return false;
  for (; k < values.length; k++) if (!(values[k] >= least && values[k] <= most)) return false;
  return true;
}

/** Copies a list to `start` and on, as far as it holds plain numbers in the range, and counts those. −0 becomes 0. */
export function copyWhileWithin(
  list: ArrayLike<unknown>,
  into: Float64Array,
  start: number,
  least: number,
  most: number,
): number {
  const { length } = list;
  for (let k = 0; k < length; k++) {
    const value = list[k];
    if (!(typeof value === "number" && value >= least && value <= most)) return k;
    into[start + k] = value + 0;
  }
  return length;
}
