import type { Arithmetic, Vector } from "@overlap-minmax/arithmetic";

/** Weights and bounds. At level z, variable j stands at clamp(z / weights[j], lower[j], upper[j]). */
export interface Box<T> {
  readonly weights?: Vector<T>;
  readonly lower?: Vector<T>;
  readonly upper?: Vector<T>;
}

/** Whether every variable simply stands at the level. */
export function isPlain<T>(box: Box<T>): boolean {
  return !box.weights && !box.lower && !box.upper;
}

export function lowerOf<T>(ar: Arithmetic<T>, box: Box<T>, j: number): T {
  return box.lower ? box.lower[j] : ar.zero;
}

export function upperOf<T>(ar: Arithmetic<T>, box: Box<T>, j: number): T {
  return box.upper ? box.upper[j] : ar.one;
}

/** The level at which variable j would stand at `value`. */
export function levelOf<T>(ar: Arithmetic<T>, box: Box<T>, j: number, value: T): T {
  return box.weights ? ar.mul(box.weights[j], value) : value;
}

/**
 * @internal How far apart two levels may be and still be one, as 3 × 0.1 and 1 × 0.3 are. Each carries three roundings:
 * of its weight, of its bound and of their product. Comparing them adds two more, which makes eight.
 */
export function levelTie<T>(ar: Arithmetic<T>, level: T): T {
  return ar.exact ? ar.zero : ar.mul(level, ar.mul(ar.roundoff, ar.from(8)));
}

/** Where variable j stands at a level. */
export function valueAtLevel<T>(ar: Arithmetic<T>, box: Box<T>, j: number, level: T): T {
  const [lower, upper] = [lowerOf(ar, box, j), upperOf(ar, box, j)];
  // Comparing levels, and dividing last, keeps a variable exactly on its bound.
  const tie = box.weights ? levelTie(ar, level) : ar.zero;
  if (ar.compare(ar.add(level, tie), levelOf(ar, box, j, upper)) >= 0) return upper;
  if (ar.compare(ar.sub(level, tie), levelOf(ar, box, j, lower)) <= 0) return lower;
  return box.weights ? ar.div(level, box.weights[j]) : level;
}

/** `valueAtLevel` on float64, free of indirect calls, for the inner loops. `tie` is the level's, if there are weights. */
export function floatValueAtLevel(
  { weights, lower, upper }: Box<number>,
  j: number,
  level: number,
  tie: number,
): number {
  const weight = weights ? weights[j] : 1;
  const low = lower ? lower[j] : 0;
  const high = upper ? upper[j] : 1;
  return level + tie >= weight * high ? high : level - tie <= weight * low ? low : level / weight;
}

/** @internal The short number that a product or a quotient with a weight stands for, if there is one. */
export function cleanLevel<T>(ar: Arithmetic<T>, value: T): T {
  const tie = ar.div(levelTie(ar, value), ar.two);
  return ar.simplest(ar.sub(value, tie), ar.add(value, tie)) ?? value;
}

/** The largest weighted value: the objective at x. */
export function objectiveOf<T>(ar: Arithmetic<T>, box: Box<T>, x: Vector<T>): T {
  let largest = ar.zero;
  for (let j = 0; j < x.length; j++) largest = ar.max(largest, levelOf(ar, box, j, x[j]));
  return box.weights ? cleanLevel(ar, largest) : largest;
}
