// Polynomials in algebraic roots, with whole coefficients. Nothing here divides, so nothing needs a common divisor.
import { bitLength, gcd, magnitude } from "./integers.js";
import type { Root } from "./root.js";

/** A polynomial of degree 1 or more in one root, constant term first. Its coefficients hold only earlier roots. */
export interface InRoot {
  readonly root: Root;
  readonly terms: readonly Ring[];
}

export type Ring = bigint | InRoot;

const rankOf = (p: Ring): number => (typeof p === "bigint" ? -1 : p.root.rank);

/** The coefficients of p in a root that is not earlier than its own. */
const termsIn = (p: Ring, root: Root): readonly Ring[] => (typeof p !== "bigint" && p.root === root ? p.terms : [p]);

export function inRoot(root: Root, terms: readonly Ring[]): Ring {
  const length = terms.findLastIndex((term) => term !== 0n) + 1;
  return length <= 1 ? (terms[0] ?? 0n) : { root, terms: length < terms.length ? terms.slice(0, length) : terms };
}

export function plus(p: Ring, q: Ring): Ring {
  if (typeof p === "bigint" && typeof q === "bigint") return p + q;
  if (p === 0n || q === 0n) return p === 0n ? q : p;
  const { root } = (rankOf(p) >= rankOf(q) ? p : q) as InRoot;
  const [left, right] = [termsIn(p, root), termsIn(q, root)];
  const [long, short] = left.length >= right.length ? [left, right] : [right, left];
  return inRoot(
    root,
    long.map((term, k) => (k < short.length ? plus(term, short[k]) : term)),
  );
}

export function times(p: Ring, q: Ring): Ring {
  if (typeof p === "bigint" && typeof q === "bigint") return p * q;
  if (rankOf(p) < rankOf(q)) return times(q, p);
  const { root, terms } = p as InRoot;
  if (q === 0n || q === 1n) return q === 0n ? q : p;
  const others = termsIn(q, root);
  const product = new Array<Ring>(terms.length + others.length - 1).fill(0n);
  for (let k = 0; k < terms.length; k++)
    for (let l = 0; l < others.length; l++) product[k + l] = plus(product[k + l], times(terms[k], others[l]));
  return { root, terms: product };
}

export function isSame(p: Ring, q: Ring): boolean {
  if (p === q || typeof p === "bigint" || typeof q === "bigint") return p === q;
  return p.root === q.root && p.terms.length === q.terms.length && p.terms.every((term, k) => isSame(term, q.terms[k]));
}

/** Every whole coefficient, from the constant term up. */
export function integersOf(p: Ring, into: bigint[] = []): bigint[] {
  if (typeof p === "bigint") into.push(p);
  else for (const term of p.terms) integersOf(term, into);
  return into;
}

/** The bits of the sum of the coefficients' sizes, or a few more. */
export function sizeOf(polynomials: readonly Ring[]): number {
  const integers = polynomials.flatMap((p) => integersOf(p));
  return bitLength(integers.reduce((sum, integer) => sum + magnitude(integer), 0n));
}

/** The polynomials, less the whole factor that they all share. */
export function withoutContent(polynomials: readonly Ring[]): Ring[] {
  const content = polynomials
    .flatMap((p) => integersOf(p))
    .reduce((common, one) => (common === 1n ? common : gcd(common, one)), 0n);
  const divided = (p: Ring): Ring =>
    typeof p === "bigint" ? p / content : { root: p.root, terms: p.terms.map(divided) };
  return content > 1n ? polynomials.map(divided) : [...polynomials];
}

/** For each root that some of the polynomials hold, their highest degree in it. */
export function degreesOf(polynomials: readonly Ring[], into = new Map<Root, number>()): Map<Root, number> {
  for (const p of polynomials) {
    if (typeof p === "bigint") continue;
    into.set(p.root, Math.max(into.get(p.root) ?? 0, p.terms.length - 1));
    degreesOf(p.terms, into);
  }
  return into;
}

/** The roots that the polynomials hold, and those that these are defined by, from the earliest on. */
export function rootsOf(polynomials: readonly Ring[]): Root[] {
  const roots = new Set(degreesOf(polynomials).keys());
  for (const root of roots) for (const earlier of degreesOf(root.polynomial).keys()) roots.add(earlier);
  return [...roots].sort((p, q) => p.rank - q.rank);
}

/** p times the root's leading coefficient to the power `steps`, less a multiple of the root's polynomial. */
function pseudoRemainder(p: Ring, root: Root, steps: number): Ring {
  if (rankOf(p) > root.rank)
    return inRoot(
      (p as InRoot).root,
      (p as InRoot).terms.map((term) => pseudoRemainder(term, root, steps)),
    );
  const { polynomial, degree } = root;
  let terms = termsIn(p, root);
  for (let step = 0; step < steps; step++) {
    const shift = terms.length - 1 - degree;
    const top = shift < 0 ? 0n : times(terms[terms.length - 1], -1n);
    terms = (shift < 0 ? terms : terms.slice(0, -1)).map((term, k) =>
      plus(times(term, polynomial[degree]), shift < 0 || k < shift ? 0n : times(top, polynomial[k - shift])),
    );
  }
  return inRoot(root, terms);
}

/**
 * Polynomials whose values are those of the given ones times one number that is not 0, and whose degree in each root is
 * below that root's own. `check` sees them as they grow, and may throw.
 */
export function reduced(given: readonly Ring[], check: (polynomials: readonly Ring[]) => void): readonly Ring[] {
  let polynomials = given;
  for (;;) {
    // The latest root goes first, since reducing by it multiplies by earlier ones.
    const [latest] = [...degreesOf(polynomials)]
      .filter(([root, degree]) => degree >= root.degree)
      .sort(([p], [q]) => q.rank - p.rank);
    check(polynomials);
    if (!latest) return polynomials;
    polynomials = polynomials.map((p) => pseudoRemainder(p, latest[0], latest[1] - latest[0].degree + 1));
  }
}
