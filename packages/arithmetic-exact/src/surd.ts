import { MinmaxError } from "@overlap-minmax/arithmetic";
import { extractSquare, gcd, integerSqrt, signOf } from "./integers.js";

/**
 * The number (p + q·√d) / r, with r > 0 and d not a square; q = d = 0 for a rational. Sums keep a common denominator
 * and are not reduced, since finding that long numbers share no factor is what costs the most.
 */
export interface Surd {
  readonly p: bigint;
  readonly q: bigint;
  readonly d: bigint;
  readonly r: bigint;
}

export function surd(p: bigint, q: bigint, d: bigint, r: bigint): Surd {
  if (q === 0n) return { p: r < 0n ? -p : p, q, d: 0n, r: p === 0n ? 1n : r < 0n ? -r : r };
  return r < 0n ? { p: -p, q: -q, d, r: -r } : { p, q, d, r };
}

/** The same number in lowest terms. */
export function reduce({ p, q, d, r }: Surd): Surd {
  const common = gcd(gcd(r, p), q);
  return { p: p / common, q: q / common, d, r: r / common };
}

export function notExact(reason: string): MinmaxError {
  return new MinmaxError("not-exact", "backend exact", `${reason}; use the decimal backend, at any precision`);
}

/** b written over a's root, if the two lie in one field. */
function inFieldOf(a: Surd, b: Surd): Surd | undefined {
  if (a.q === 0n || b.q === 0n || a.d === b.d) return b;
  const root = integerSqrt(a.d * b.d);
  return root * root === a.d * b.d ? surd(b.p * a.d, b.q * root, a.d, b.r * a.d) : undefined;
}

export const inOneField = (a: Surd, b: Surd): boolean => inFieldOf(a, b) !== undefined;

function aligned(a: Surd, b: Surd): Surd {
  const same = inFieldOf(a, b);
  if (same) return same;
  throw notExact("the answer mixes two different square roots, so it leaves the field Q(√d)");
}

export function negate({ p, q, d, r }: Surd): Surd {
  return { p: -p, q: -q, d, r };
}

export function add(a: Surd, other: Surd): Surd {
  const b = aligned(a, other);
  if (a.r === b.r) return surd(a.p + b.p, a.q + b.q, a.d || b.d, a.r);
  const common = gcd(a.r, b.r);
  const [forA, forB] = [b.r / common, a.r / common];
  return surd(a.p * forA + b.p * forB, a.q * forA + b.q * forB, a.d || b.d, a.r * forA);
}

/** a times the rational b, cancelling crosswise: cheap when b is short. */
function scale(a: Surd, b: Surd): Surd {
  const [up, down] = [gcd(b.p, a.r), gcd(gcd(b.r, a.p), a.q)];
  return surd((a.p / down) * (b.p / up), (a.q / down) * (b.p / up), a.d, (a.r / up) * (b.r / down));
}

export function multiply(a: Surd, other: Surd): Surd {
  const b = aligned(a, other);
  if (b.q === 0n) return scale(a, b);
  if (a.q === 0n) return scale(b, a);
  return reduce(surd(a.p * b.p + a.q * b.q * a.d, a.p * b.q + a.q * b.p, a.d, a.r * b.r));
}

export function reciprocal({ p, q, d, r }: Surd): Surd {
  if (q !== 0n) return reduce(surd(r * p, -r * q, d, p * p - q * q * d));
  if (p === 0n) throw new MinmaxError("undefined-value", "backend exact", "division by zero");
  return surd(r, 0n, 0n, p);
}

/** The sign of p + q·√d, decided by squaring. */
export function sign({ p, q, d }: Pick<Surd, "p" | "q" | "d">): number {
  const [left, right] = [signOf(p), signOf(q)];
  if (left * right >= 0) return left || right;
  return left * signOf(p * p - q * q * d);
}

export function compare(a: Surd, b: Surd): number {
  if (a === b) return 0;
  const same = inFieldOf(a, b);
  if (same) return sign({ p: a.p * same.r - same.p * a.r, q: a.q * same.r - same.q * a.r, d: a.d || same.d });
  // Across fields, a − b = rest − root, and one more squaring removes the second root.
  const rest = add(a, surd(-b.p, 0n, 0n, b.r));
  const [left, right] = [sign(rest), signOf(b.q)];
  if (left !== right) return left;
  return left * compare(multiply(rest, rest), surd(b.q * b.q * b.d, 0n, 0n, b.r * b.r));
}

export function rationalSqrt(value: Surd): Surd {
  const { p, r } = reduce(value);
  if (p === 0n) return value;
  const [top, bottom] = [extractSquare(p), extractSquare(r)];
  const [d, denominator] = [top.inside * bottom.inside, bottom.outside * bottom.inside];
  return reduce(d === 1n ? surd(top.outside, 0n, 0n, denominator) : surd(0n, top.outside, d, denominator));
}

/** The square root of a rational, or of a surd that is a square in its own field. The value must not be negative. */
export function sqrt(value: Surd): Surd | undefined {
  const { p, q, d, r } = value;
  if (q === 0n) return rationalSqrt(value);
  // (s + t·√d)² = value needs the norm to be a square n², and then s² = (p ± n) / 2r.
  const norm = p * p - q * q * d;
  const n = norm < 0n ? 0n : integerSqrt(norm);
  for (const twice of n * n === norm ? [p + n, p - n] : []) {
    const s = rationalSqrt(surd(twice, 0n, 0n, 2n * r));
    if (s.q !== 0n || s.p === 0n) continue;
    const root = add(s, multiply(surd(0n, q, d, 2n * r), reciprocal(s)));
    return sign(root) < 0 ? negate(root) : root;
  }
  return undefined;
}
