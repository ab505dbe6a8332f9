import { type Arithmetic, tieMargin } from "@overlap-minmax/arithmetic";
import type { Compensated } from "@overlap-minmax/arithmetic/internal";
import { type Need, TINY_DEMAND_ROUNDOFFS } from "./kernel.js";
import type { Model } from "./model.js";

/**
 * The target rule: what a row needs from a variable whose term is `term`.
 *
 * A loose row needs the term less its `slack`. That carries the rounding of the whole row, and so has the row's margin.
 * The slack is taken off in its two parts, since their rounded sum would lose a demand that is small beside the term.
 * A row with no slack needs the term as it is, within that term's own margin. Otherwise a long row could spend its
 * margin again on every variable.
 */
export function needOf<T>({ ar, b }: Model<T>, row: number, a: T, term: T, slack?: Compensated<T>): Need<T> {
  if (!slack) return { row, a, target: term, margin: tieMargin(ar, term) };
  return { row, a, target: ar.sub(ar.sub(term, slack[0]), slack[1]), margin: tieMargin(ar, b[row]) };
}

/** A demand below this could drown in a running sum, so its row is summed afresh before it sets a floor. */
export function tinyDemandOn<T>(ar: Arithmetic<T>): T {
  return ar.mul(ar.roundoff, ar.from(TINY_DEMAND_ROUNDOFFS));
}
