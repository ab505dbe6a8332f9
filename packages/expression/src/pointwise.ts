// The derived expressions at a single point, for programs that study a function.
import { type Arithmetic, float64 } from "@overlap-minmax/arithmetic";
import { type Branch, branchesOf } from "./branch.js";
import { derivativeOf } from "./derivative.js";
import { evaluator } from "./evaluate.js";
import type { Expression } from "./graph.js";
import { roundingOf } from "./rounding.js";

/** O(a, x) with its derivatives in x, and the way that every min, max, abs and if went. */
export interface Slopes {
  readonly value: number;
  readonly first: number;
  readonly second: number;
  /** Between two kinks it does not change. */
  readonly branches: number;
}

/** The derivatives on float64, for a > 0 and x > 0. */
export function slopesOf(expression: Expression): (a: number, x: number) => Slopes {
  const seen = new Map<Branch, (a: number, x: number) => Slopes>();
  return (a, x) => {
    const leaf = branchesOf(expression).leafAt(a, x, float64);
    let slopes = seen.get(leaf);
    if (!slopes) {
      const [branches, slope] = [seen.size, derivativeOf(leaf.expression)];
      const [value, first, second] = [leaf.expression, slope, derivativeOf(slope)].map((one) =>
        evaluator(one, float64),
      );
      slopes = (a, x) => ({ value: value(a, x), first: first(a, x), second: second(a, x), branches });
      seen.set(leaf, slopes);
    }
    return slopes(a, x);
  };
}

export interface Rounded<T> {
  readonly value: T;
  /** A first-order bound on the value's error, in unit roundoffs. */
  readonly error: number;
}

/** O(a, x), with the error that the rounding of a, of x and of every step can give it. */
export function withRounding<T>(expression: Expression, ar: Arithmetic<T>, a: T, x: T): Rounded<T> {
  return { value: evaluator(expression, ar)(a, x), error: ar.toNumber(evaluator(roundingOf(expression), ar)(a, x)) };
}
