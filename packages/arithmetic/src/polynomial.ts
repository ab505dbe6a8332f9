import type { Arithmetic } from "./arithmetic.js";

/** Coefficients, from the constant term up. */
export type Polynomial<T> = readonly T[];

/** A quotient of polynomials in one unknown. */
export interface Quotient<T> {
  readonly numerator: Polynomial<T>;
  readonly denominator: Polynomial<T>;
}

/** @internal */
export function trim<T>(ar: Arithmetic<T>, p: Polynomial<T>): Polynomial<T> {
  return p.slice(0, p.findLastIndex((c) => ar.compare(c, ar.zero) !== 0) + 1);
}

/** @internal */
export function plus<T>(ar: Arithmetic<T>, p: Polynomial<T>, q: Polynomial<T>): Polynomial<T> {
  return p.length < q.length ? plus(ar, q, p) : p.map((c, k) => (k < q.length ? ar.add(c, q[k]) : c));
}

/** @internal */
export function times<T>(ar: Arithmetic<T>, p: Polynomial<T>, q: Polynomial<T>): Polynomial<T> {
  if (p.length > q.length && q.length > 0) return times(ar, q, p);
  const shifted = (c: T, k: number): T[] => [...new Array<T>(k).fill(ar.zero), ...q.map((d) => ar.mul(c, d))];
  return p.reduce<Polynomial<T>>((sum, c, k) => plus(ar, sum, shifted(c, k)), []);
}

/** @internal */
export function minus<T>(ar: Arithmetic<T>, p: Polynomial<T>, q: Polynomial<T>): Polynomial<T> {
  return trim(
    ar,
    plus(
      ar,
      p,
      q.map((c) => ar.sub(ar.zero, c)),
    ),
  );
}

/** @internal */
export function horner<T>(ar: Arithmetic<T>, p: Polynomial<T>, x: T): T {
  return p.reduceRight((sum, c) => ar.add(ar.mul(sum, x), c), ar.zero);
}

export function valueAt<T>(ar: Arithmetic<T>, { numerator, denominator }: Quotient<T>, x: T): T {
  return ar.div(horner(ar, numerator, x), horner(ar, denominator, x));
}

/** The quotient with x replaced by factor·x. */
export function stretch<T>(ar: Arithmetic<T>, { numerator, denominator }: Quotient<T>, factor: T): Quotient<T> {
  const apply = (p: Polynomial<T>): T[] => p.map((c, k) => p.slice(0, k).reduce((d) => ar.mul(d, factor), c));
  return { numerator: apply(numerator), denominator: apply(denominator) };
}

/** The sum of the terms over one denominator; undefined if that would take more than `most` different ones. */
export function sumQuotients<T>(
  ar: Arithmetic<T>,
  terms: Iterable<Quotient<T>>,
  most: number,
): Quotient<T> | undefined {
  const groups: { numerator: Polynomial<T>; denominator: Polynomial<T> }[] = [];
  for (const term of terms) {
    const bottom = trim(ar, term.denominator);
    const [numerator, denominator] = [term.numerator, bottom].map((p) =>
      p.map((c) => ar.div(c, bottom[bottom.length - 1])),
    );
    const group = groups.find(
      ({ denominator: other }) =>
        other.length === denominator.length && other.every((c, k) => ar.compare(c, denominator[k]) === 0),
    );
    if (group) group.numerator = plus(ar, group.numerator, numerator);
    else if (groups.push({ numerator, denominator }) > most) return undefined;
  }
  return groups.reduce(
    (sum, term) => ({
      numerator: plus(ar, times(ar, sum.numerator, term.denominator), times(ar, term.numerator, sum.denominator)),
      denominator: times(ar, sum.denominator, term.denominator),
    }),
    { numerator: [], denominator: [ar.one] },
  );
}

/** A quotient of polynomials, from the end of the piece before, or from 0. */
export interface RationalPiece<T> extends Quotient<T> {
  readonly end: T;
}

/** Computes with functions of x on [0, 1] that are quotients in pieces. It refuses a step that leads out of them. */
export interface PiecewiseAlgebra<T> {
  /** The roots in (low, high], in rising order; undefined if one of them has no closed form. */
  roots(p: Polynomial<T>, low: T, high: T): T[] | undefined;
  whole(numerator: Polynomial<T>): RationalPiece<T>[];
  apply(operation: string, left: readonly RationalPiece<T>[], right: readonly RationalPiece<T>[]): RationalPiece<T>[];
  /** `negative` where the test is below 0, and else `otherwise`. A case that is never taken is not asked for. */
  select?(
    negative: () => readonly RationalPiece<T>[],
    otherwise: () => readonly RationalPiece<T>[],
    test: readonly RationalPiece<T>[],
  ): RationalPiece<T>[];
}
