import { float64 } from "@overlap-minmax/arithmetic";
import { constantOn } from "./evaluate.js";
import { type Expression, foldNodes, type Node } from "./graph.js";
import { type Interval, span } from "./interval.js";
import { OPERATIONS } from "./operations.js";

const known = /* @__PURE__ */ new WeakMap<Node, Interval>();

function pointOf(node: Node): Interval {
  const point = known.get(node) ?? span(constantOn(float64, node));
  known.set(node, point);
  return point;
}

/** For every node, an interval that holds its values over a box of a and x. */
export function encloseNodes(expression: Expression, a: Interval, x: Interval): Interval[] {
  return foldNodes(expression, [a, x], pointOf, (op, p, q, test) => OPERATIONS[op].interval(p, q, test));
}

/** An interval that holds the function's values over a box of a and x. */
export function enclose(expression: Expression, a: Interval, x: Interval): Interval {
  return encloseNodes(expression, a, x)[expression.result];
}
