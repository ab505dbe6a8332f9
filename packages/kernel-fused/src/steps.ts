// What the generated loops call. Each step rounds as the same step does in the block evaluator of `expression`.
import { planOfPower } from "@overlap-minmax/expression/internal";

/** A constant exponent, with the products and roots that `lower` would make of it. */
export interface Power {
  readonly exponent: number;
  /** Both are 0 if it stays a power. */
  readonly whole: number;
  readonly parts: number;
  readonly squareRoots: number;
  readonly hasCubeRoot: boolean;
}

export function powerOf(exponent: number): Power {
  const { whole = 0, parts = 0, roots = [] } = planOfPower(exponent) ?? {};
  const hasCubeRoot = roots.includes("cbrt");
  return { exponent, whole, parts, squareRoots: roots.length - +hasCubeRoot, hasCubeRoot };
}

/** base^n by squaring, from the leading bit of n down. */
function wholePower(base: number, n: number): number {
  if (n === 0) return 1;
  let value = base;
  for (let bit = 30 - Math.clz32(n); bit >= 0; bit--) value = (n >> bit) & 1 ? value * value * base : value * value;
  return value;
}

function byPlan(base: number, { exponent, whole, parts, squareRoots, hasCubeRoot }: Power): number {
  if (whole + parts === 0) return base ** exponent;
  let root = base;
  for (let k = 0; k < squareRoots; k++) root = Math.sqrt(root);
  const value = wholePower(base, whole) * wholePower(hasCubeRoot ? Math.cbrt(root) : root, parts);
  return exponent < 0 ? 1 / value : value;
}

/** Whole powers and square roots cost so little that a look through the plan would outweigh them. */
export function raise(base: number, power: Power): number {
  const { exponent, whole } = power;
  if (exponent === whole) return whole === 2 ? base * base : wholePower(base, whole);
  return exponent === 0.5 ? Math.sqrt(base) : byPlan(base, power);
}

/**
 * Whether a computed term can be kept as it is: it is in [0, 1], and it is 0 if a or x is. The product tests the latter
 * with no branch to mispredict. It also doubts some terms of tiny arguments, which only costs time.
 */
export function isSound(term: number, a: number, x: number): boolean {
  return term >= 0 && term <= 1 && term <= a * x * 1e300;
}

/** What a loop needs of one function. */
export interface Given {
  readonly constants: Float64Array;
  /** Each constant, as an exponent. */
  readonly powers: readonly Power[];
  /** Unset if every term is known to be sound. */
  readonly checks: boolean;
  /** The value for a term that is not. */
  settle(term: number, a: number, x: number): number;
}

/** In place of a pair: the terms are wanted one by one. */
export const NO_PAIR = -1;

/**
 * Computes O(entries[start + k], values[k·stride]) for k < count, where the stride is 0 or 1. It adds the terms to the
 * total and the shed errors at out[pair] and out[pair + 1]; or, with `NO_PAIR`, sets out[k] to each.
 */
export type FusedLoop = (
  given: Given,
  entries: Float64Array,
  start: number,
  count: number,
  values: Float64Array,
  stride: number,
  out: Float64Array,
  pair: number,
) => void;
