// Roots in closed form, on an exact backend.
import type { Arithmetic } from "./arithmetic.js";
import { MinmaxError } from "./error.js";
import { minus, type Polynomial, type Quotient, sumQuotients, times } from "./polynomial.js";

/** @internal The roots in (low, high] of a polynomial of degree 2 at most, in rising order. */
export function lowDegreeRoots<T>(ar: Arithmetic<T>, p: Polynomial<T>, low: T, high: T): T[] {
  const inside = (roots: T[]): T[] =>
    roots.filter((x) => ar.compare(low, x) < 0 && ar.compare(x, high) <= 0).sort(ar.compare);
  if (p.length < 3) return p.length < 2 ? [] : inside([ar.div(ar.sub(ar.zero, p[0]), p[1])]);
  const vertex = ar.div(ar.sub(ar.zero, p[1]), ar.mul(ar.two, p[2]));
  const square = ar.sub(ar.mul(vertex, vertex), ar.div(p[0], p[2]));
  const side = ar.compare(square, ar.zero);
  return side < 0
    ? []
    : inside(side === 0 ? [vertex] : [ar.sub(vertex, ar.sqrt(square)), ar.add(vertex, ar.sqrt(square))]);
}

/** The x in (low, high] at which the terms sum to `target`, in closed form. The sum must rise through it there. */
export function solveQuotients<T>(ar: Arithmetic<T>, terms: Iterable<Quotient<T>>, target: T, low: T, high: T): T {
  const sum = sumQuotients(ar, terms, Number.POSITIVE_INFINITY) as Quotient<T>;
  const equation = minus(ar, sum.numerator, times(ar, [target], sum.denominator));
  if (!ar.rootBetween && equation.length > 3) {
    const reason = `it has no rootBetween for an equation of degree ${equation.length - 1}; use the exact or the decimal backend`;
    throw new MinmaxError("not-exact", `backend ${ar.name}`, reason);
  }
  const root = ar.rootBetween ? ar.rootBetween(equation, low, high) : lowDegreeRoots(ar, equation, low, high)[0];
  if (root !== undefined) return root;
  throw new MinmaxError("invalid-overlap", "overlap", "its declared pieces disagree with its evaluate");
}
