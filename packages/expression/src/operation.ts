import type { Arithmetic, Elementary } from "@overlap-minmax/arithmetic";
import type { Interval } from "./interval.js";

/** The steps that both kinds of algebra below can take, on values of their own. */
interface Algebra<V> extends Record<"add" | "sub" | "mul" | "div" | "min" | "max" | "pow", (p: V, q: V) => V> {
  of(value: number): V;
  abs(value: V): V;
  /** `negative` where the test is below 0, and else `otherwise`. */
  select(negative: V, otherwise: V, test: V): V;
}

/** Adds nodes to a graph. A value is the place of a node. */
export type Symbols = Algebra<number> & Record<Elementary, (value: number) => number>;

export type Differences = Pick<Symbols, "of" | "sub">;

/** Writes vector code. */
export type Lanes<V> = Algebra<V> &
  Record<"sqrt" | "cbrt" | "exp" | "expm1" | "log" | "log1p" | "sin", (value: V) => V>;

interface Computed {
  readonly arity: 1 | 2 | 3;
  /** The value on float64, which is the definition. An argument that is NaN gives NaN. */
  float(p: number, q: number, test: number): number;
  /** The value on any backend. By default it is the backend's operation of the same name. */
  on?<T>(ar: Arithmetic<T>, p: T, q: T, test: T): T;
  /** A loop of its own over a block, where a call for each entry would cost more than the work. It may give NaN to pass. */
  block?(out: Float64Array, count: number, p: Float64Array, q: Float64Array, test: Float64Array): void;
  /** The value on two lanes. By default, `float` is called for each. */
  lanes?<V>(v: Lanes<V>, p: V, q: V, test: V): V;
  interval(p: Interval, q: Interval, test: Interval): Interval;
  /** The relative error of its own rounding, in unit roundoffs. Default 1, as IEEE 754 promises for + − × ÷ and √. */
  readonly roundoffs?: number;
  /** Set if finite arguments never give NaN. */
  readonly total?: true;
}

/** An operation that is analytic inside its domain. */
interface Smooth extends Computed {
  /** The derivative in each argument, given the value v. */
  partials(g: Symbols, v: number, p: number, q: number): readonly number[];
  readonly cases?: undefined;
}

/** An operation that has a kink. */
interface Switch extends Computed {
  /** The same operation as the arguments of `select`. */
  cases(
    g: Differences,
    p: number,
    q: number,
    test: number,
  ): readonly [negative: number, otherwise: number, test: number];
  readonly partials?: undefined;
}

/** All that is known of one operation. */
export type Definition = Smooth | Switch;
