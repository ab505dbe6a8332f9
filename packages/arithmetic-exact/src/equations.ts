// The root of an equation in an interval that holds just one, in the simplest form that it has.
import { type Arithmetic, horner, lowDegreeRoots, type Polynomial } from "@overlap-minmax/arithmetic";
import { type ExactNumber, type Field, isSurd } from "./field.js";
import { bitLength, gcd, magnitude } from "./integers.js";
import { integersOf, isSame, type Ring, reduced, sizeOf, times, withoutContent } from "./ring.js";
import type { Root } from "./root.js";
import { surd } from "./surd.js";

type Exact = Arithmetic<ExactNumber>;

const rational = (p: bigint, r = 1n): ExactNumber => surd(p, 0n, 0n, r);

/** The equation times its denominators, with its last whole coefficient above 0. */
export function cleared(field: Field, equation: Polynomial<ExactNumber>): Ring[] {
  const parts = equation.map((coefficient) => field.lift(coefficient));
  const multiple = parts.reduce(
    (common, { r }) => field.limit.surd(surd(1n, 0n, 0n, (common / gcd(common, r)) * r)).r,
    1n,
  );
  const bottoms = parts
    .map(({ bottom }) => bottom)
    .filter((one, k, all) => all.findIndex((other) => isSame(one, other)) === k);
  const whole = parts.map(({ top, bottom, r }) =>
    bottoms.reduce(
      (product, other) => (isSame(bottom, other) ? product : times(product, other)),
      times(top, multiple / r),
    ),
  );
  const polynomial = withoutContent(reduced(whole, field.limit.polynomials));
  const isNegative = (integersOf(polynomial[polynomial.length - 1]).at(-1) ?? 0n) < 0n;
  return isNegative ? polynomial.map((term) => times(term, -1n)) : polynomial;
}

/** The polynomial's one root strictly between two numbers that are not negative; undefined if it keeps its sign there. */
export function adjoin(
  ar: Exact,
  field: Field,
  polynomial: readonly Ring[],
  low: ExactNumber,
  high: ExactNumber,
): Root | undefined {
  const coefficients = polynomial.map(
    (top): ExactNumber => (typeof top === "bigint" ? rational(top) : { top, bottom: 1n, r: 1n }),
  );
  const signAt = (point: ExactNumber): number => Math.sign(ar.compare(horner(ar, coefficients, point), ar.zero));
  for (let bits = 16; bits < field.limit.maxDigits; bits *= 2) {
    // Fractions just inside the two ends, which may themselves be irrational.
    const [from, to] = [low, high].map((end, k) => {
      const { p, r } = field.near(end, bits + 4 + bitLength(field.near(end, 4).p / field.near(end, 4).r));
      return (p << BigInt(bits)) / r + (k === 0 ? 2n : -1n);
    });
    if (from >= to) continue;
    const [below, above] = [from, to].map((end) => signAt(rational(end, 1n << BigInt(bits))));
    if (below * above < 0) return field.rootOf(polynomial, [from, to], bits, above);
  }
  return signAt(low) * signAt(high) < 0 ? field.limit.refuse() : undefined;
}

/** The last convergent of top/bottom whose denominator is at most `most`, and the inverse of its numerator modulo that. */
function convergent(top: bigint, bottom: bigint, most: bigint): { p: bigint; q: bigint; inverse: bigint } {
  let [p, q, pBefore, qBefore, sign] = [top / bottom, 1n, 1n, 0n, -1n];
  for (let [u, v] = [bottom, top % bottom]; v > 0n && (u / v) * q + qBefore <= most; [u, v] = [v, u % v])
    [p, q, pBefore, qBefore, sign] = [(u / v) * p + pBefore, (u / v) * q + qBefore, p, q, -sign];
  // p·qBefore − pBefore·q = sign.
  return { p, q, inverse: sign * qBefore };
}

/**
 * The equations of degree 1 and 2 that a root of a polynomial with whole coefficients may solve. With L the leading
 * coefficient, s = L·t is an algebraic integer. So it is whole if it is rational, and if it is quadratic then
 * s² + b·s + c = 0 for whole b and c, with |b| at most twice the bound on the roots. A convergent p/q of s with a far larger
 * q makes q·s² + b·p all but a multiple of q, which gives b.
 */
function shortEquations(root: Root, lead: bigint): bigint[][] {
  const size = sizeOf(root.polynomial) + 4;
  const bits = 6 * size + 16;
  const one = 1n << BigInt(bits);
  const s = lead * root.enclose(bits)[0];
  const round = (scaled: bigint): bigint => (scaled + (one >> 1n)) >> BigInt(bits);
  const square = (s * s) >> BigInt(bits);
  const { q, inverse } = convergent(s, one, 1n << BigInt(2 * size + 4));
  const rest = (-round(q * square) * inverse) % q;
  const b = 2n * magnitude(rest) > q ? rest - (rest > 0n ? q : -q) : rest;
  const linear = [-round(s), lead];
  return bitLength(b) > size + 4 ? [linear] : [linear, [-round(square + b * s), b * lead, lead * lead]];
}

/** Over a tower there is no such bound, so only a fraction as short as typed numbers give is looked for. */
const SHORT_DENOMINATOR = 10n ** 7n;

/** Whether a polynomial with whole coefficients is a multiple of another, which has no content. */
function divides(factor: readonly bigint[], polynomial: readonly bigint[]): boolean {
  const rest = [...polynomial];
  const lead = factor[factor.length - 1];
  for (let shift = rest.length - factor.length; shift >= 0; shift--) {
    const top = rest[shift + factor.length - 1];
    if (top % lead !== 0n) return false;
    for (const [k, term] of factor.entries()) rest[shift + k] -= (top / lead) * term;
  }
  return rest.every((term) => term === 0n);
}

/** A root as a rational or a surd, if it is one. */
function asSurd(
  ar: Exact,
  root: Root,
  equation: Polynomial<ExactNumber>,
  low: ExactNumber,
  high: ExactNumber,
): ExactNumber | undefined {
  const { polynomial } = root;
  if (polynomial.every((term) => typeof term === "bigint")) {
    for (const candidate of shortEquations(root, polynomial[root.degree])) {
      const factor = withoutContent(candidate) as bigint[];
      const [found] = divides(factor, polynomial)
        ? lowDegreeRoots(
            ar,
            factor.map((term) => rational(term)),
            low,
            high,
          )
        : [];
      if (found) return found;
    }
    return undefined;
  }
  const [from, to] = root.enclose(128);
  const { p, q } = convergent(from, 1n << 128n, SHORT_DENOMINATOR);
  const isNear = from * q <= p << 128n && p << 128n <= to * q;
  return isNear && ar.compare(horner(ar, equation, rational(p, q)), ar.zero) === 0 ? rational(p, q) : undefined;
}

/** The root in (low, high] of an equation that has at most one there. */
export function rootBetween(
  ar: Exact,
  field: Field,
  equation: Polynomial<ExactNumber>,
  low: ExactNumber,
  high: ExactNumber,
): ExactNumber | undefined {
  if (equation.length <= 2 || (equation.length === 3 && equation.every(isSurd)))
    return lowDegreeRoots(ar, equation, low, high)[0];
  if (ar.compare(horner(ar, equation, high), ar.zero) === 0) return high;
  const root = adjoin(ar, field, cleared(field, equation), low, high);
  return root && (asSurd(ar, root, equation, low, high) ?? field.numberOf(root));
}
