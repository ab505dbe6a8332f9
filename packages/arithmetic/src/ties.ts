/**
 * The tie rule. A least inverse jumps across a plateau, and a tight row sits exactly on that jump, so one rounding
 * error would move a variable from one end of the plateau to the other. Every tolerance is therefore set here, as a
 * multiple of the backend's unit roundoff u. On an exact backend all of them are zero.
 *
 * A term O(a, x) carries the rounding of a and of x and of about six operations: 8u of its value. Sums are compensated
 * and terms are not negative, so a sum near b carries 8u·b, and b adds u·b. A slack also inherits the error of the level
 * it was taken at, and of the steps before it, which is as much again for each. 32u·b covers the three.
 */
import type { Arithmetic } from "./arithmetic.js";
import { Bisection } from "./bisection.js";
import { MinmaxError } from "./error.js";
import { float64 } from "./float64.js";

/** Two values tie when they differ by at most this many roundoffs. */
export const TIE_ROUNDOFFS = 32;

/** Below 1 the margin is up to this many times wider, since a function like a + x − 1 errs by u, not by u·value. */
export const SMALL_VALUE_FACTOR = 8;

/** A finished solution may miss a demand by this many margins: one for the level, one for the row, and its terms' own. */
export const CHECK_MARGINS = 2 + SMALL_VALUE_FACTOR;

/** How far a computed value may lie from `value` and still tie with it. */
export function tieMargin<T>(ar: Arithmetic<T>, value: T): T {
  if (ar.exact) return ar.zero;
  // Most calls are on float64, perhaps with a wider roundoff, where seven indirect calls would cost more than the rest.
  if (ar.mul === float64.mul) return floatTieMargin(value as number, ar.roundoff as number) as T;
  const scale = ar.max(value, ar.min(ar.one, ar.mul(value, ar.from(SMALL_VALUE_FACTOR))));
  return ar.mul(ar.mul(ar.from(TIE_ROUNDOFFS), ar.roundoff), scale);
}

/** `tieMargin` on float64, free of indirect calls, for the inner loops. */
export function floatTieMargin(value: number, roundoff = 2 ** -53): number {
  return TIE_ROUNDOFFS * roundoff * Math.max(value, Math.min(1, value * SMALL_VALUE_FACTOR));
}

/** The tie test: −1, 0 or 1 as a difference is below a margin, within it, or above it. */
export function sideOf<T>(ar: Arithmetic<T>, difference: T, margin: T): -1 | 0 | 1 {
  if (ar.compare(difference, margin) > 0) return 1;
  return ar.compare(ar.abs(difference), margin) <= 0 ? 0 : -1;
}

/** The tie test for a difference between values of a given size, such as a row's residual against its demand. */
export function tieSide<T>(ar: Arithmetic<T>, difference: T, size: T): -1 | 0 | 1 {
  return sideOf(ar, difference, tieMargin(ar, size));
}

/** `sideOf` on float64. It has no branch, since tight and loose rows come in no order. */
export function floatTieSide(difference: number, margin: number): -1 | 0 | 1 {
  return (+(difference > margin) - +(difference < -margin)) as -1 | 0 | 1;
}

/** The least value that ties with x. A variable that ties with the right end of a plateau is on that plateau. */
export function justBelow<T>(ar: Arithmetic<T>, x: T): T {
  return ar.sub(x, tieMargin(ar, x));
}

/** A non-decreasing function, as the tie rule needs it. */
export interface Rising<T> {
  at(t: T): T;
  /** The least t in [low, high] with at(t) ≥ target; `high` if there is none. */
  least(target: T, low: T, high: T): T;
}

/** Gives a function its least inverse by bisection. */
export function bisected<T>(ar: Arithmetic<T>, f: (t: T) => T): Rising<T> {
  return new Bisection(ar, f);
}

/** A tiny root that misses its target by this many margins is no root: some step of the function has flushed to 0. */
const UNDERFLOW_MARGINS = 1e7;

/** Refuses a target that is near the end of the backend's range, if the search for it has left that range. */
export function checkUnderflow<T>(ar: Arithmetic<T>, curve: Rising<T>, target: T, margin: T, low: T, high: T): void {
  if (ar.compare(ar.mul(margin, margin), ar.zero) > 0) return;
  const below = ar.sub(target, margin);
  const first = curve.least(below, low, high);
  if (ar.compare(first, ar.roundoff) >= 0) return;
  const excess = ar.sub(curve.at(first), below);
  const missed = ar.compare(first, low) > 0 ? ar.abs(excess) : ar.sub(ar.zero, excess);
  if (ar.compare(missed, ar.mul(margin, ar.from(UNDERFLOW_MARGINS))) <= 0) return;
  const reason = `a demand is so small that ${ar.name} underflows on the way to it${ar.name === "decimal" ? "" : "; use the decimal backend"}`;
  throw new MinmaxError("underflow", `backend ${ar.name}`, reason);
}

/** `leastWithinMargin` for a continuous curve, on which a leap over a tiny target can only be an underflow. */
export function leastReaching<T>(
  ar: Arithmetic<T>,
  curve: Rising<T>,
  target: T,
  margin: T,
  low: T,
  high: T,
  preferred?: T,
): T {
  if (!ar.exact) checkUnderflow(ar, curve, target, margin, low, high);
  return leastWithinMargin(ar, curve, target, margin, low, high, preferred);
}

/**
 * The least t in [low, high] at which `curve` reaches `target`, where a value within `margin` of the target is a tie.
 * The margin decides which side of a plateau the answer is on, and is not spent otherwise. Among answers that tie, it
 * takes `high`, then `preferred`, then a simple value, then the computed root.
 */
export function leastWithinMargin<T>(
  ar: Arithmetic<T>,
  curve: Rising<T>,
  target: T,
  margin: T,
  low: T,
  high: T,
  preferred?: T,
): T {
  if (ar.exact) return curve.least(target, low, high);
  const below = ar.sub(target, margin);
  const first = curve.least(below, low, high);
  if (ar.compare(first, low) === 0) return low;

  // The slope on the left says how far the ties reach. Whatever ties beyond that is a plateau.
  const run = ar.sub(first, curve.least(ar.sub(below, margin), low, first));
  const four = ar.add(ar.two, ar.two);
  const lastPlaces = ar.mul(ar.mul(four, ar.roundoff), ar.abs(first));
  const reach = ar.min(high, ar.add(first, ar.mul(four, ar.add(run, lastPlaces))));
  const last = curve.least(ar.add(target, margin), first, reach);

  const from = ar.max(low, ar.sub(first, lastPlaces));
  const to = ar.add(last, lastPlaces);
  if (ar.compare(high, to) <= 0) return high;
  if (preferred !== undefined && ar.compare(from, preferred) <= 0 && ar.compare(preferred, to) <= 0) return preferred;
  const simple = ar.simplest(first, to);
  if (simple !== undefined) return simple;
  const root = curve.least(target, first, last);
  return ar.compare(root, last) < 0 ? root : curve.least(ar.min(target, curve.at(last)), first, last);
}

/** A simple value that ties with `value`, whose error is that of a number of the given size: 0.3 for 0.1 + 0.2. */
export function tidy<T>(ar: Arithmetic<T>, value: T, size: T): T {
  if (ar.exact || ar.compare(value, ar.zero) === 0) return value;
  if (ar.compare(value, ar.zero) < 0) return ar.sub(ar.zero, tidy(ar, ar.sub(ar.zero, value), size));
  const margin = tieMargin(ar, size);
  return ar.simplest(ar.sub(value, margin), ar.add(value, margin)) ?? value;
}
