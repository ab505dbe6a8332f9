// A real algebraic number: the one root of a polynomial between two fractions. Its interval narrows as digits are needed.

import { bitLength, integerRoot, magnitude } from "./integers.js";
import { degreesOf, type Ring, sizeOf } from "./ring.js";
import { reduce, type Surd, surd } from "./surd.js";

/** Whole numbers between which a value times 2^bits lies. */
export type Enclosure = readonly [low: bigint, high: bigint];

/** Horner's rule on intervals, in fixed point. The point is not negative. */
function horner(terms: readonly Ring[], [from, to]: Enclosure, bits: number): Enclosure {
  const shift = BigInt(bits);
  let [low, high] = [0n, 0n];
  for (let k = terms.length - 1; k >= 0; k--) {
    const term = enclose(terms[k], bits);
    low = ((low * (low < 0n ? to : from)) >> shift) + term[0];
    high = ((high * (high < 0n ? from : to)) >> shift) + 1n + term[1];
  }
  return [low, high];
}

export function enclose(p: Ring, bits: number): Enclosure {
  if (typeof p !== "bigint") return horner(p.terms, p.root.enclose(bits), bits);
  const scaled = p << BigInt(bits);
  return [scaled, scaled];
}

/** Bits beyond an interval's own with which the polynomial is first evaluated at its ends. They double as needed. */
const GUARD_BITS = 64;

export class Root {
  readonly degree: number;
  /** An upper bound on its logarithmic Weil height, in bits: that of its polynomial's coefficients, plus 1. */
  readonly height: number;
  /** The interval that it was given, in which it is the only root. */
  readonly isolated: { readonly ends: Enclosure; readonly bits: number };
  private guard = GUARD_BITS;
  /** The bits that the next secant step tries to gain. */
  private gain = 4;

  /**
   * The polynomial changes its sign once between low/2^bits and high/2^bits, which are not negative, and it has `side`
   * at the upper end. Its coefficients hold only roots of a lower rank.
   */
  constructor(
    readonly rank: number,
    readonly polynomial: readonly Ring[],
    private ends: Enclosure,
    private bits: number,
    private readonly side: number,
    private readonly checkTime: () => void,
  ) {
    this.degree = polynomial.length - 1;
    this.height = 1 + heightOf(polynomial);
    this.isolated = { ends, bits };
  }

  enclose(bits: number): Enclosure {
    while (this.bits < bits || this.ends[1] - this.ends[0] > 2n << BigInt(this.bits - bits)) this.narrow(bits);
    const shift = BigInt(this.bits - bits);
    return [this.ends[0] >> shift, (this.ends[1] >> shift) + 1n];
  }

  /** Abbott's quadratic interval refinement: a secant guesses a narrow interval, and two signs confirm it. */
  private narrow(wanted: number): void {
    this.checkTime();
    const gain = Math.min(this.gain, Math.max(2, wanted - this.bits + 2));
    const bits = this.bits + gain;
    const [low, high] = this.ends.map((end) => end << BigInt(gain));
    const step = this.ends[1] - this.ends[0];
    const [atLow, atHigh] = [this.valueAt(low, bits)[0], this.valueAt(high, bits)[1]];
    const guess = atLow === atHigh ? low : low + ((high - low) * atLow) / (atLow - atHigh);
    const [from, to] = [guess - low > step ? guess - step : low, high - guess > step ? guess + step : high];
    if (from < to && (from === low || this.sideAt(from, bits) < 0) && (to === high || this.sideAt(to, bits) > 0)) {
      [this.ends, this.bits, this.gain] = [[from, to], bits, Math.max(this.gain, 2 * gain)];
      return;
    }
    this.gain = Math.max(2, gain >> 1);
    // Of two points at least one is no root, so enough guard bits show its sign.
    for (const probe of [(low + high) >> 1n, (3n * low + high) >> 2n]) {
      const side = this.sideAt(probe, bits);
      if (side === 0) continue;
      [this.ends, this.bits] = [side > 0 ? [low, probe] : [probe, high], bits];
      return;
    }
    this.guard *= 2;
  }

  private valueAt(point: bigint, bits: number): Enclosure {
    const scaled = point << BigInt(this.guard);
    return horner(this.polynomial, [scaled, scaled], bits + this.guard);
  }

  /** 1 above the root, −1 below it, and 0 if these bits cannot tell. */
  private sideAt(point: bigint, bits: number): number {
    const [low, high] = this.valueAt(point, bits);
    return low > 0n ? this.side : high < 0n ? -this.side : 0;
  }
}

/** The positive rational that one root is of another, if their whole coefficients show one. */
export function ratioOf(root: Root, other: Root): Surd | undefined {
  const [n, own, others] = [root.degree, root.polynomial, other.polynomial];
  const isWhole = (terms: readonly Ring[]): terms is bigint[] => terms.every((term) => typeof term === "bigint");
  if (other.degree !== n || !isWhole(own) || !isWhole(others)) return undefined;
  // Against the leading coefficients, those that lie `gap` places lower are in that ratio to the power `gap`.
  const gap = n - own.slice(0, n).findLastIndex((term) => term !== 0n);
  if (gap > n) return undefined;
  const [up, down] = [own[n - gap] * others[n], own[n] * others[n - gap]];
  if (up * down <= 0n) return undefined;
  const power = reduce(surd(magnitude(up), 0n, 0n, magnitude(down)));
  const ratio = surd(integerRoot(power.p, gap), 0n, 0n, integerRoot(power.r, gap));
  const agrees = (term: bigint, k: number): boolean =>
    term * others[n] * ratio.r ** BigInt(n - k) === others[k] * own[n] * ratio.p ** BigInt(n - k);
  if (!own.every(agrees)) return undefined;
  const { ends, bits } = root.isolated;
  const finer = bits + bitLength(ratio.p) + GUARD_BITS;
  const [low, high] = ends.map((end) => (end * ratio.r) << BigInt(finer - bits));
  const [from, to] = other.enclose(finer);
  return low <= from * ratio.p && to * ratio.p <= high ? ratio : undefined;
}

/** An upper bound on the height of the polynomials' values, in bits. */
export function heightOf(polynomials: readonly Ring[]): number {
  return [...degreesOf(polynomials)].reduce((sum, [root, degree]) => sum + degree * root.height, sizeOf(polynomials));
}
