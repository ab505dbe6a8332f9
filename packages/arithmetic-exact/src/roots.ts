import {
  type Arithmetic,
  bracketRoot,
  horner,
  lowDegreeRoots,
  minus,
  type Polynomial,
  trim,
} from "@overlap-minmax/arithmetic";

/** The quotient and the remainder of p over q, whose leading coefficient is not 0. */
export function divide<T>(ar: Arithmetic<T>, p: Polynomial<T>, q: Polynomial<T>): [Polynomial<T>, Polynomial<T>] {
  const rest = [...p];
  const whole: T[] = [];
  for (let shift = p.length - q.length; shift >= 0; shift--) {
    const factor = ar.div(rest[shift + q.length - 1], q[q.length - 1]);
    whole.unshift(factor);
    for (const [k, c] of q.entries()) rest[shift + k] = ar.sub(rest[shift + k], ar.mul(factor, c));
  }
  return [whole, trim(ar, rest)];
}

export function commonFactor<T>(ar: Arithmetic<T>, p: Polynomial<T>, q: Polynomial<T>): Polynomial<T> {
  return q.length === 0 ? p : commonFactor(ar, q, divide(ar, p, q)[1]);
}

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
  if (p.length <= 3) return lowDegreeRoots(ar, p, low, high);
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
  return others && [...others, ...lowDegreeRoots(ar, [ar.sub(ar.zero, root), ar.one], low, high)].sort(ar.compare);
}
