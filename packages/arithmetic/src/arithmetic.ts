import { MinmaxError } from "./error.js";
import type { ClosedForms } from "./forms.js";
import type { PiecewiseAlgebra, Polynomial } from "./polynomial.js";

/** A number as people give it. It means the decimal that was typed: 0.1 is 1/10. Strings may be fractions. */
export type Numeric = number | string;

/** A list of raw values: a Float64Array on float64, an array elsewhere. */
export interface Vector<T> extends Iterable<T> {
  [index: number]: T;
  readonly length: number;
  slice(): Vector<T>;
}

/** The functions of one argument that a backend may offer. */
export const ELEMENTARY = [
  "sqrt",
  "cbrt",
  "exp",
  "log",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
] as const;
export type Elementary = (typeof ELEMENTARY)[number];

/** What a backend must supply. Operations never change their arguments. */
export interface ArithmeticCore<T> {
  readonly name: string;
  /** The largest relative error of one operation. Zero declares the backend exact. */
  readonly roundoff: T;
  /** Whether this is a finite value of the backend. */
  is(value: unknown): value is T;
  from(value: Numeric): T;
  toNumber(value: T): number;
  /** The value as results and JSON hold it. */
  toOutput(value: T): Numeric;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  /** Negative, zero or positive as a is below, at or above b. */
  compare(a: T, b: T): number;
}

/** A method, so that any backend is an `Arithmetic<unknown>`. */
interface Unary<T> {
  apply(value: T): T;
}

/** A frozen object of operations on raw values. An operation that the backend lacks throws `unsupported`. */
export interface Arithmetic<T> extends ArithmeticCore<T>, Readonly<Record<Elementary, Unary<T>["apply"]>> {
  readonly zero: T;
  readonly one: T;
  readonly two: T;
  readonly exact: boolean;
  /** The largest relative error that `toOutput` adds. */
  readonly resolution: T;
  min(a: T, b: T): T;
  max(a: T, b: T): T;
  abs(value: T): T;
  pow(base: T, exponent: T): T;
  pi(): T;
  /** A value strictly between the two, or undefined when they cannot be split. */
  midpoint(low: T, high: T): T | undefined;
  /** A value in [low, high] that is too short to be there by chance, such as 0.25; else undefined. */
  simplest(low: T, high: T): T | undefined;
  /** A new vector, filled with one value. */
  vector(length: number, fill: T): Vector<T>;
  /** The value with nothing rounded, on exact backends. */
  closedForm?(value: T): string;
  /** On exact backends: the closed forms of several values, with the roots that they share written once. */
  closedForms?(values: readonly T[]): ClosedForms;
  /** On exact backends: the root in (low, high] of an equation that has at most one there. Without it, `sqrt` serves. */
  rootBetween?(equation: Polynomial<T>, low: T, high: T): T | undefined;
  /** On exact backends: the algebra in which O(a, ·) is worked out for one entry. Without it, pieces must be declared. */
  piecewise?(a: T): PiecewiseAlgebra<T>;
}

/** Completes a backend: whatever `core` leaves out is derived from the rest, or marked as unsupported. */
export function defineArithmetic<T>(core: ArithmeticCore<T> & Partial<Arithmetic<T>>): Arithmetic<T> {
  const [zero, one, two] = [core.from(0), core.from(1), core.from(2)];
  const lacks = (operation: string) => (): never => {
    const reason = `it has no ${operation}; the decimal backend has, at any precision`;
    throw new MinmaxError("unsupported", `backend ${core.name}`, reason);
  };
  const elementary = Object.fromEntries(ELEMENTARY.map((name) => [name, lacks(name)]));
  return Object.freeze({
    ...(elementary as Record<Elementary, () => never>),
    zero,
    one,
    two,
    exact: core.compare(core.roundoff, zero) === 0,
    resolution: core.roundoff,
    min: (a: T, b: T): T => (core.compare(a, b) <= 0 ? a : b),
    max: (a: T, b: T): T => (core.compare(a, b) >= 0 ? a : b),
    abs: (value: T): T => (core.compare(value, zero) < 0 ? core.sub(zero, value) : value),
    pow: lacks("powers"),
    pi: lacks("pi"),
    midpoint(low: T, high: T): T | undefined {
      const width = core.sub(high, low);
      // A width can overflow only between ends of opposite signs, whose sum cannot.
      const middle = core.is(width) ? core.add(low, core.div(width, two)) : core.div(core.add(low, high), two);
      return core.compare(low, middle) < 0 && core.compare(middle, high) < 0 ? middle : undefined;
    },
    simplest: (): undefined => undefined,
    vector: (length: number, fill: T): Vector<T> => new Array<T>(length).fill(fill),
    ...core,
  });
}
