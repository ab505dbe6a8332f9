import type { Arithmetic } from "@overlap-minmax/arithmetic";
import { DERIVATIVES } from "./derivatives.js";
import { constantOn } from "./evaluate.js";
import { type Expression, fold, type Operation } from "./graph.js";

export interface Rounded<T> {
  readonly value: T;
  /** A first-order bound on the value's error, in unit roundoffs. */
  readonly error: number;
}

/** How much of each argument's error an operation passes on. */
function gains(op: Operation, p: number, q: number, v: number): readonly [number, number] {
  if (op === "add" || op === "sub") return [1, 1];
  if (op === "mul") return [q, p];
  if (op === "div") return [1 / q, v / q];
  if (op === "pow") return [(q * v) / p, v * Math.log(Math.abs(p))];
  if (op === "min" || op === "max") return v === p ? [1, 0] : [0, 1];
  return [op === "abs" ? 1 : DERIVATIVES[op](p, v)[0], 0];
}

/** O(a, x), with the error that the rounding of a, of x and of every step can give it. */
export function withRounding<T>(expression: Expression, ar: Arithmetic<T>, a: T, x: T): Rounded<T> {
  const given = (value: T): Rounded<T> => ({
    value,
    error: Number.isInteger(ar.toNumber(value)) ? 0 : Math.abs(ar.toNumber(value)),
  });
  return fold(
    expression,
    [given(a), given(x)],
    (node) => given(constantOn(ar, node)),
    (op, left, right) => {
      const value = ar[op](left.value, right.value);
      const v = ar.toNumber(value);
      const [ofLeft, ofRight] = gains(op, ar.toNumber(left.value), ar.toNumber(right.value), v);
      const own = op === "min" || op === "max" || op === "abs" ? 0 : Math.abs(v);
      // An exact argument passes nothing on, even where the slope is infinite.
      return {
        value,
        error: own + (left.error && Math.abs(ofLeft) * left.error) + (right.error && Math.abs(ofRight) * right.error),
      };
    },
  );
}
