// Roots in closed form, on an exact backend.
import { type Arithmetic, bracketRoot, MinmaxError } from "@overlap-minmax/arithmetic";
import {
  commonFactor,
  divide,
  horner,
  minus,
  type Polynomial,
  type Quotient,
  sumQuotients,
  times,
} from "./polynomial.js";

const LARGEST_DENOMINATOR = 1e7;

const derivative = <T>(ar: Arithmetic<T>, p: Polynomial<T>): T[] => p.slice(1).map((c, k) => ar.mul(c, ar.from(k + 1)));

/** Counts the roots in (low, high] of a polynomial with no repeated root, by Sturm's theorem. */
function rootCounter<T>(ar: Arithmetic<T>, p: Polynomial<T>): (low: T, high: T) => number {
  const chain = [p, derivative(ar, p)];
  for (let k = 1; chain[k].length > 1; k++) chain.push(minus(ar, [], divide(ar, chain[k - 1], chain[k])[1]));
  const changes = (x: T): number => {
    const signs = chain.map((q) => Math.sign(ar.compare(horner(ar, q, x), ar.zero))).filter((sign) => sign !== 0);
    return signs.filter((sign, k) => sign === -signs[k - 1]).length;
  };
  return (low, high) => changes(low) - changes(high);
}

/** The convergents of a number's continued fraction. A short fraction near it is one of them. */
function convergents(value: number): string[] {
  const found: string[] = [];
  for (let [rest, p, q, pBefore, qBefore] = [value, Math.floor(value), 1, 1, 0]; q <= LARGEST_DENOMINATOR; ) {
    found.push(`${p}/${q}`);
    rest = 1 / (rest % 1);
    [p, q, pBefore, qBefore] = [Math.floor(rest) * p + pBefore, Math.floor(rest) * q + qBefore, p, q];
  }
  return found;
}

/**
 * The roots in (low, high], for 0 ≤ low, in rising order. Above degree 2 it finds those that are short fractions or
 * among the `guesses`, and gives undefined if there is another.
 */
export function rootsIn<T>(
  ar: Arithmetic<T>,
  p: Polynomial<T>,
  low: T,
  high: T,
  guesses: readonly T[] = [],
): T[] | undefined {
  const inside = (roots: T[]): T[] =>
    roots.filter((x) => ar.compare(low, x) < 0 && ar.compare(x, high) <= 0).sort(ar.compare);
  if (p.length < 3) return p.length < 2 ? [] : inside([ar.div(ar.sub(ar.zero, p[0]), p[1])]);
  if (p.length === 3) {
    const vertex = ar.div(ar.sub(ar.zero, p[1]), ar.mul(ar.two, p[2]));
    const square = ar.sub(ar.mul(vertex, vertex), ar.div(p[0], p[2]));
    const side = ar.compare(square, ar.zero);
    return side < 0
      ? []
      : inside(side === 0 ? [vertex] : [ar.sub(vertex, ar.sqrt(square)), ar.add(vertex, ar.sqrt(square))]);
  }
  const [simple] = divide(ar, p, commonFactor(ar, p, derivative(ar, p)));
  if (simple.length < p.length) return rootsIn(ar, simple, low, high, guesses);
  const isRoot = (x: T): boolean => ar.compare(horner(ar, p, x), ar.zero) === 0;
  let root = [ar.zero, low, high, ...guesses].find(isRoot);
  if (root === undefined) {
    const count = rootCounter(ar, p);
    if (count(low, high) === 0) return [];
    const { above } = bracketRoot(ar, (x) => ar.from(count(low, x) - 1), high);
    root = convergents(ar.toNumber(above))
      .map((text) => ar.from(text))
      .find(isRoot);
  }
  if (root === undefined) return undefined;
  const others = rootsIn(ar, divide(ar, p, [ar.sub(ar.zero, root), ar.one])[0], low, high, guesses);
  return others && inside([...others, root]);
}

/** The x in (low, high] at which the terms sum to `target`, in closed form. The sum must rise through it there. */
export function solveQuotients<T>(ar: Arithmetic<T>, terms: Iterable<Quotient<T>>, target: T, low: T, high: T): T {
  const sum = sumQuotients(ar, terms, 3);
  const roots = sum && rootsIn(ar, minus(ar, sum.numerator, times(ar, [target], sum.denominator)), low, high);
  if (!roots) {
    const reason =
      "a row meets its demand at the root of an equation of degree above 2; use the decimal backend, at any precision";
    throw new MinmaxError("not-exact", `backend ${ar.name}`, reason);
  }
  if (roots.length > 0) return roots[0];
  throw new MinmaxError("invalid-overlap", "overlap", "its declared pieces disagree with its evaluate");
}
