import type { Vector } from "@overlap-minmax/arithmetic";
import type { SumPoint } from "@overlap-minmax/problem/internal";

export const NO_ROW = -1;

/** What a selection leaves for the error estimate. */
export interface Stops<T> {
  /** Every variable once, in the order in which they were settled. */
  readonly order: Int32Array;
  /** For each variable, the row whose last slack it took; else `NO_ROW`. Several may go down together to one row. */
  readonly row: Int32Array;
  /** Where each variable stood just before its step, if that is not the uniform solution. */
  readonly from?: Vector<T>;
  /** Rows that stopped the variables going down together, even if none had yet dropped by enough to show. */
  readonly settled?: readonly number[];
}

/** A record in which no row has stopped a variable yet. */
export function emptyStops<T>(order: Int32Array, from?: Vector<T>): Stops<T> {
  return { order, row: new Int32Array(order.length).fill(NO_ROW), from };
}

/** The slacks of a solution. A row that stopped a variable, or that is `critical`, has none, whatever its sum shows. */
export function slacksAfter<T>(
  checked: SumPoint<T>,
  stoppers: Int32Array,
  critical: readonly number[] = [],
): Vector<T> {
  for (const i of critical) checked.tighten(i);
  for (let j = 0; j < stoppers.length; j++) if (stoppers[j] !== NO_ROW) checked.tighten(stoppers[j]);
  return checked.slacks();
}
