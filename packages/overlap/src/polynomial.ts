import { type Arithmetic, MinmaxError } from "@overlap-minmax/arithmetic";
import type { Polynomial } from "./overlap.js";

/** A quotient of polynomials in one unknown. */
export interface Quotient<T> {
  readonly numerator: Polynomial<T>;
  readonly denominator: Polynomial<T>;
}

function trim<T>(ar: Arithmetic<T>, p: Polynomial<T>): Polynomial<T> {
  return p.slice(0, p.findLastIndex((c) => ar.compare(c, ar.zero) !== 0) + 1);
}

function plus<T>(ar: Arithmetic<T>, p: Polynomial<T>, q: Polynomial<T>): Polynomial<T> {
  return p.length < q.length ? plus(ar, q, p) : p.map((c, k) => (k < q.length ? ar.add(c, q[k]) : c));
}

function times<T>(ar: Arithmetic<T>, p: Polynomial<T>, q: Polynomial<T>): Polynomial<T> {
  const shifted = (c: T, k: number): T[] => [...new Array<T>(k).fill(ar.zero), ...q.map((d) => ar.mul(c, d))];
  return p.reduce<Polynomial<T>>((sum, c, k) => plus(ar, sum, shifted(c, k)), []);
}

export function valueAt<T>(ar: Arithmetic<T>, { numerator, denominator }: Quotient<T>, x: T): T {
  const horner = (p: Polynomial<T>): T => p.reduceRight((sum, c) => ar.add(ar.mul(sum, x), c), ar.zero);
  return ar.div(horner(numerator), horner(denominator));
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

function roots<T>(ar: Arithmetic<T>, p: Polynomial<T>): T[] {
  if (p.length === 2) return [ar.div(ar.sub(ar.zero, p[0]), p[1])];
  if (p.length !== 3) return [];
  const vertex = ar.div(ar.sub(ar.zero, p[1]), ar.mul(ar.two, p[2]));
  const offset = ar.sqrt(ar.sub(ar.mul(vertex, vertex), ar.div(p[0], p[2])));
  return [ar.sub(vertex, offset), ar.add(vertex, offset)];
}

/** The x in (low, high] at which the terms sum to `target`, in closed form. The sum must rise through it there. */
export function solveQuotients<T>(ar: Arithmetic<T>, terms: Iterable<Quotient<T>>, target: T, low: T, high: T): T {
  const sum = sumQuotients(ar, terms, 3);
  const equation = sum && trim(ar, plus(ar, sum.numerator, times(ar, [ar.sub(ar.zero, target)], sum.denominator)));
  if (!equation || equation.length > 3) {
    const reason = "the answer solves an equation of degree above 2; use the decimal backend, at any precision";
    throw new MinmaxError("not-exact", `backend ${ar.name}`, reason);
  }
  const root = roots(ar, equation).find((x) => ar.compare(low, x) < 0 && ar.compare(x, high) <= 0);
  if (root !== undefined) return root;
  throw new MinmaxError("invalid-overlap", "overlap", "its declared pieces disagree with its evaluate");
}
