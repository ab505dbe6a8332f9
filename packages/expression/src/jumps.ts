// A graph can jump only at an `if`, or where a step has no limit: a division by 0, or 0^0. A steep root is no jump.
import { float64 } from "@overlap-minmax/arithmetic";
import { branchesOf } from "./branch.js";
import { enclose, encloseNodes } from "./enclose.js";
import { A, Builder, type Expression, X } from "./graph.js";
import { holdsZero, type Interval, isBounded } from "./interval.js";
import { cutAtKinks } from "./kinks.js";

/** A kink is known to within a few roundings of its test, and the two sides are compared this far around it. */
const AROUND = 2 ** -44;

/** The least and the greatest x that a jump lies between, and the least that its height can be. */
export interface Jump {
  readonly between: Interval;
  readonly height: number;
}

export const hasCases = ({ nodes }: Expression): boolean => nodes.some(({ op }) => op === "select");

/** The same function with a and x exchanged. */
export function transposed(expression: Expression): Expression {
  const builder = new Builder();
  return builder.finish(builder.insert(expression, X, A));
}

/** Whether some step that a corner of the box takes may have no limit within it. */
export function mayBeSingular(expression: Expression, a: Interval, x: Interval): boolean {
  return [0, 1].some((corner) => {
    const smooth = branchesOf(expression).leafAt(a[corner], x[corner], float64).expression;
    const ranges = encloseNodes(smooth, a, x);
    return smooth.nodes.some(
      ({ op, left, right }, k) =>
        !isBounded(ranges[k]) ||
        (op === "div" && holdsZero(ranges[right])) ||
        (op === "pow" && holdsZero(ranges[left]) && holdsZero(ranges[right])),
    );
  });
}

/** The kinks of O(a, ·) at which the cases on the two sides are proved not to meet. */
export function jumpsOf(expression: Expression, a: number): Jump[] {
  const segments = cutAtKinks(expression, a).filter(({ leaf }) => leaf);
  return segments.slice(1).flatMap((after, k) => {
    const between: Interval = [Math.max(0, segments[k].end - AROUND), Math.min(1, after.start + AROUND)];
    const [left, right] = [segments[k], after].map(({ leaf }) =>
      enclose(leaf?.expression ?? expression, [a, a], between),
    );
    const height = Math.max(right[0] - left[1], left[0] - right[1]);
    return height > 0 ? { between, height } : [];
  });
}
