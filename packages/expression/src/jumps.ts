// A graph can jump only at an `if`, or where a step has no limit: a division by 0, or 0^0. A steep root is no jump.
import { float64 } from "@overlap-minmax/arithmetic";
import { type Branch, branchesOf } from "./branch.js";
import { enclose, encloseNodes } from "./enclose.js";
import { A, Builder, type Expression, X } from "./graph.js";
import { holdsZero, type Interval, isBounded } from "./interval.js";
import { cutAtKinks, type Segment } from "./kinks.js";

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

const distance = (p: Interval, q: Interval): number => Math.max(q[0] - p[1], p[0] - q[1]);

/** Whether a tiny box may hold a jump: the cases at two corners do not meet in it, or one has a step with no limit. */
export function mayJumpWithin(expression: Expression, a: Interval, x: Interval): boolean {
  const leaves = [0, 1].map((corner) => branchesOf(expression).leafAt(a[corner], x[corner], float64).expression);
  const isSingular = (smooth: Expression): boolean => {
    const ranges = encloseNodes(smooth, a, x);
    return smooth.nodes.some(
      ({ op, left, right }, k) =>
        !isBounded(ranges[k]) ||
        (op === "div" && holdsZero(ranges[right])) ||
        (op === "pow" && holdsZero(ranges[left]) && holdsZero(ranges[right])),
    );
  };
  return leaves.some(isSingular) || distance(enclose(leaves[0], a, x), enclose(leaves[1], a, x)) > 0;
}

/** The cases that O(a, ·) takes, from left to right, each with a point at which it is taken. */
function casesTaken(expression: Expression, a: number): (Segment & { leaf: Branch; taken: number })[] {
  const root = branchesOf(expression);
  return cutAtKinks(expression, a).flatMap(({ start, end, leaf }) => {
    const taken = [(start + end) / 2, start, end].find((x) => root.leafAt(a, x, float64) === leaf);
    return leaf && taken !== undefined ? { start, end, leaf, taken } : [];
  });
}

/** The kinks of O(a, ·) at which the cases on the two sides are proved not to meet. */
export function jumpsOf(expression: Expression, a: number): Jump[] {
  const cases = casesTaken(expression, a);
  return cases.slice(1).flatMap((after, k) => {
    const before = cases[k];
    const around: Interval = [Math.max(0, before.end - AROUND), Math.min(1, after.start + AROUND)];
    const [left, right] = [before, after].map(({ leaf }) => enclose(leaf.expression, [a, a], around));
    const height = distance(left, right);
    // A case may hold at one point only, and the jump then ends there.
    const between: Interval = [Math.max(around[0], before.taken), Math.min(around[1], after.taken)];
    return height > 0 ? { between, height } : [];
  });
}
