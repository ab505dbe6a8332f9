// The sign and the digits of a polynomial in roots. Narrowing intervals decides every sign but 0. Most zeros are the
// polynomial 0 already. Any other is decided by Liouville's inequality: an algebraic number of degree D and height h is 0,
// or at least 2^(−D·h) in size. So no polynomial needs factoring.
import { magnitude, signOf } from "./integers.js";
import type { Limit } from "./limit.js";
import { type Ring, rootsOf } from "./ring.js";
import { enclose, heightOf } from "./root.js";

/** The value is near `scaled` / 2^bits. */
export interface Approximation {
  readonly scaled: bigint;
  readonly bits: number;
}

const FIRST_BITS = 128;

/** The value of p with at least `good` bits right; exactly 0 if it is 0. */
export function approximate(p: Ring, good: number, limit: Limit): Approximation {
  if (typeof p === "bigint") return { scaled: p, bits: 0 };
  let zeroBits: number | undefined;
  for (let bits = FIRST_BITS + good; ; bits *= 2) {
    limit.checkPrecision(bits);
    const [low, high] = enclose(p, bits);
    if ((low > 0n || high < 0n) && (high - low) << BigInt(good) <= magnitude(low))
      return { scaled: (low + high) >> 1n, bits };
    zeroBits ??= rootsOf([p]).reduce((bound, root) => bound * root.degree, heightOf([p]));
    if (bits > zeroBits && (magnitude(low) + magnitude(high)) >> BigInt(bits - zeroBits) === 0n)
      return { scaled: 0n, bits };
  }
}

export function signOfRing(p: Ring, limit: Limit): number {
  return signOf(approximate(p, 0, limit).scaled);
}
