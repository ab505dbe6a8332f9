import type { Arithmetic, Numeric } from "@overlap-minmax/arithmetic";
import type { MonitorOptions } from "./monitor.js";

/** A number as typed, or a value of the backend. */
export type Value<T = number> = Numeric | T;

/** The constraints row(i, x) ≥ b[i]. A row may have steps, but must not fall as a variable rises. */
export interface System<T = number> {
  /** The number of variables. */
  readonly columns: number;
  /** The demands, one for each row. */
  readonly b: ArrayLike<Value<T>>;
  /** The value of row i at x. Both are values of the backend `ar`, which on float64 are plain numbers. */
  row(i: number, x: T[], ar: Arithmetic<T>): T;
  /** One bound for each variable, or one for all. Default 0. */
  readonly lower?: ArrayLike<Value<T>> | Value<T>;
  /** One bound for each variable, or one for all. Default 1. */
  readonly upper?: ArrayLike<Value<T>> | Value<T>;
}

/** The options of every search in a function of your own. */
export interface SearchOptions<T = number> extends MonitorOptions {
  /** An adapter, such as `decimal(50)`. Default float64. */
  readonly backend?: Arithmetic<T>;
  /** A search ends when it is this near, on the side where the target is met. An exact backend needs it. */
  readonly tolerance?: Value<T>;
}
