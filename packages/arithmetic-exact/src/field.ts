// Real algebraic numbers, as quotients of polynomials in roots. A root may be defined over earlier ones, so the field grows
// as a tower. Whatever is rational or in one Q(√d) stays a surd, whose arithmetic is far quicker.
import { MinmaxError } from "@overlap-minmax/arithmetic";
import { gcd, integerSqrt, magnitude } from "./integers.js";
import type { Limit } from "./limit.js";
import { inRoot, integersOf, isSame, plus, type Ring, reduced, times } from "./ring.js";
import { type Enclosure, Root, ratioOf } from "./root.js";
import { approximate, signOfRing } from "./sign.js";
import { reduce, type Surd, surd } from "./surd.js";

/**
 * The number top / (r·bottom), with r > 0. It is not brought to lowest terms: an inverse in the field, and the common
 * divisors after it, would cost more than the longer numbers do. `r` is apart so that equal bottoms can be recognised.
 */
export interface Algebraic {
  readonly top: Ring;
  readonly bottom: Ring;
  readonly r: bigint;
  readonly p?: undefined;
  readonly q?: undefined;
  readonly d?: undefined;
}

export type ExactNumber = Surd | Algebraic;

export const isSurd = (value: ExactNumber): value is Surd => value.p !== undefined;

/** The roots that one backend has met, and arithmetic in them. */
export class Field {
  private readonly roots: Root[] = [];

  constructor(readonly limit: Limit) {}

  /** The root of a polynomial in an interval, as for `new Root`. One that is known already is given again. */
  rootOf(polynomial: readonly Ring[], ends: Enclosure, bits: number, side: number): Root {
    const isInside = ({ ends: [low, high], bits: own }: Root["isolated"], root: Root): boolean => {
      const finer = Math.max(bits, own) + 8;
      const [from, to] = root.enclose(finer);
      return low << BigInt(finer - own) <= from && to <= high << BigInt(finer - own);
    };
    const fresh = new Root(this.roots.length, polynomial, ends, bits, side, this.limit.checkTime);
    const known = this.roots.find(
      (root) =>
        root.degree === fresh.degree &&
        root.polynomial.every((term, k) => isSame(term, polynomial[k])) &&
        (isInside(root.isolated, fresh) || isInside(fresh.isolated, root)),
    );
    if (!known) this.roots.push(fresh);
    return known ?? fresh;
  }

  /** A root as a number. A saved result has y* in the user's units, so a multiple of an earlier root is written in that. */
  numberOf(root: Root): Algebraic {
    for (const earlier of this.roots.slice(0, root.rank)) {
      const ratio = ratioOf(root, earlier);
      if (ratio) return { top: inRoot(earlier, [0n, ratio.p]), bottom: 1n, r: ratio.r };
    }
    return { top: inRoot(root, [0n, 1n]), bottom: 1n, r: 1n };
  }

  /** A surd as a polynomial in its square root. */
  lift(value: ExactNumber): Algebraic {
    if (!isSurd(value)) return value;
    const { p, q, d, r } = value;
    if (q === 0n) return { top: p, bottom: 1n, r };
    const whole = integerSqrt(d);
    return { top: inRoot(this.rootOf([-d, 0n, 1n], [whole, whole + 1n], 0, 1), [p, q]), bottom: 1n, r };
  }

  add(first: ExactNumber, second: ExactNumber): ExactNumber {
    const [a, b] = [this.lift(first), this.lift(second)];
    const common = gcd(a.r, b.r);
    const [left, right, r] = [times(a.top, b.r / common), times(b.top, a.r / common), (a.r / common) * b.r];
    if (isSame(a.bottom, b.bottom)) return this.quotient(plus(left, right), a.bottom, r);
    return this.quotient(plus(times(left, b.bottom), times(right, a.bottom)), times(a.bottom, b.bottom), r);
  }

  multiply(first: ExactNumber, second: ExactNumber): ExactNumber {
    const [a, b] = [this.lift(first), this.lift(second)];
    return this.quotient(times(a.top, b.top), times(a.bottom, b.bottom), a.r * b.r);
  }

  divide(first: ExactNumber, second: ExactNumber): ExactNumber {
    const [a, b] = [this.lift(first), this.lift(second)];
    if (signOfRing(b.top, this.limit) === 0)
      throw new MinmaxError("undefined-value", "backend exact", "division by zero");
    const top = times(a.top, b.r);
    if (isSame(a.bottom, b.bottom)) return this.quotient(top, b.top, a.r);
    if (typeof b.top !== "bigint") return this.quotient(times(top, b.bottom), times(a.bottom, b.top), a.r);
    return this.quotient(times(top, times(b.bottom, b.top < 0n ? -1n : 1n)), a.bottom, a.r * magnitude(b.top));
  }

  negate({ top, bottom, r }: Algebraic): Algebraic {
    return { top: times(top, -1n), bottom, r };
  }

  /** Most numbers differ in their first digits, which costs no multiplication to see. */
  compare(first: ExactNumber, second: ExactNumber): number {
    if (first === second) return 0;
    const [a, b] = [this.near(first, QUICK_BITS), this.near(second, QUICK_BITS)];
    const [left, right] = [a.p * b.r, b.p * a.r];
    const error = (magnitude(left) + magnitude(right)) >> BigInt(QUICK_BITS - 2);
    if (left - right > error || right - left > error) return left > right ? 1 : -1;
    const { top, bottom } = this.lift(this.add(first, this.negate(this.lift(second))));
    return signOfRing(top, this.limit) * signOfRing(bottom, this.limit);
  }

  /** A rational that has the first `bits` bits of a number right, give or take two. */
  near(value: ExactNumber, bits: number): Surd {
    if (isSurd(value) && value.q === 0n) return value;
    const known = nearValues.get(value);
    if (known && known.bits >= bits) return known.near;
    const { top, bottom, r } = this.lift(value);
    const [above, below] = [top, bottom].map((p) => approximate(p, bits + 2, this.limit));
    const near = surd(above.scaled << BigInt(below.bits), 0n, 0n, (r * below.scaled) << BigInt(above.bits));
    nearValues.set(value, { near, bits });
    return near;
  }

  /** top / (r·bottom), as a surd if its terms show it to be rational. */
  private quotient(above: Ring, below: Ring, r: bigint): ExactNumber {
    const [top, bottom] = reduced([above, below], this.limit.polynomials);
    if (top === 0n) return surd(0n, 0n, 0n, 1n);
    const [tops, bottoms] = [integersOf(top), integersOf(bottom)];
    const [p, q] = [tops[tops.length - 1], bottoms[bottoms.length - 1]];
    const isRational =
      tops.length === bottoms.length && tops[0] * q === bottoms[0] * p && isSame(times(top, q), times(bottom, p));
    return isRational ? this.limit.surd(reduce(surd(p, 0n, 0n, q * r))) : { top, bottom, r };
  }
}

const QUICK_BITS = 64;

const nearValues = /* @__PURE__ */ new WeakMap<ExactNumber, { readonly near: Surd; readonly bits: number }>();
