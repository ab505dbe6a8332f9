// How far rounding can move a function's value, to first order, in unit roundoffs.
import { encloseNodes } from "./enclose.js";
import { argumentsOf, type Expression, isOperation, remembered, X } from "./graph.js";
import { type Interval, magnitude } from "./interval.js";
import { roundoffsOf } from "./lower.js";
import { OPERATIONS } from "./operations.js";
import { Symbolic } from "./symbolic.js";

/**
 * The error of O(a, x), as an expression. Each step adds its own rounding to the errors of its arguments times its
 * partial derivatives. A whole number is exact, as are a = 1 and x = 1.
 */
export const roundingOf = /* @__PURE__ */ remembered((expression: Expression): Expression => {
  const graph = new Symbolic(expression);
  const g = graph.symbols;
  const zero = g.of(0);
  const errors: number[] = [];
  // An exact argument passes nothing on, even where the slope is infinite.
  const passed = (partial: number, error: number): number =>
    graph.nodes[partial].depends === 0
      ? g.mul(g.abs(partial), error)
      : g.select(g.mul(g.abs(partial), error), zero, g.sub(zero, error));
  const errorOf = (k: number): number => {
    const node = graph.nodes[k];
    if (k <= X) return g.select(k, zero, g.sub(k, g.of(1)));
    if (Number.isInteger(graph.constantAt(k))) return zero;
    if (!isOperation(node.op)) return g.abs(k);
    const [p, q, test] = argumentsOf(node);
    const { partials, cases } = OPERATIONS[node.op];
    if (partials)
      return partials(g, k, p, q).reduce(
        (sum, partial, side) => g.add(sum, passed(partial, errors[side ? q : p])),
        g.mul(g.abs(k), g.of(roundoffsOf(node.op, graph.constantAt(q)))),
      );
    if (node.op === "abs") return errors[p];
    const [negative, otherwise, side] = cases(g, p, q, test);
    // At a kink of min or max, either argument may be the true one.
    const atKink = node.op === "select" ? errors[otherwise] : g.max(errors[negative], errors[otherwise]);
    return g.select(errors[negative], g.select(errors[otherwise], atKink, g.sub(zero, side)), side);
  };
  for (let k = 0; k <= graph.result; k++) errors.push(errorOf(k));
  return graph.finish(errors[graph.result]);
});

/** Bounds on a function's error relative to its value, over all of [0, 1]². */
export interface Condition {
  /** The roundoffs that it errs by. */
  readonly roundoffs: number;
  /** The factor by which it magnifies a relative error of x. */
  readonly elasticity: number;
}

const UNIT: Interval = [0, 1];

/** Undefined unless the graph shows that nothing cancels, as it does for products, roots and sums of one sign. */
export const conditionOf = /* @__PURE__ */ remembered((expression: Expression): Condition | undefined => {
  const { nodes, result } = expression;
  const ranges = encloseNodes(expression, UNIT, UNIT);
  /** The relative error of node k, without its own rounding, given those of its arguments. */
  const passedOn = (k: number, p: number, q: number): number => {
    const { op, left, right } = nodes[k];
    if (op === "mul" || op === "div") return p + q;
    if (op === "min" || op === "max") return Math.max(p, q);
    if (op === "sqrt" || op === "cbrt") return p / 2;
    if (op === "pow" && !nodes[right].depends) return Math.abs(ranges[right][0]) * p;
    if (op === "add" && ranges[left][0] >= 0 && ranges[right][0] >= 0) return Math.max(p, q);
    if (op !== "add" && op !== "sub") return Number.NaN;
    return (magnitude(ranges[left])[1] * p + magnitude(ranges[right])[1] * q) / magnitude(ranges[k])[0];
  };
  const roundoffs = [1, 1];
  const elasticities = [0, 1];
  for (let k = X + 1; k <= result; k++) {
    const { op, left, right, depends } = nodes[k];
    const constantRight = nodes[right].depends ? undefined : ranges[right][0];
    const own = isOperation(op) && !OPERATIONS[op].cases ? roundoffsOf(op, constantRight) : 0;
    roundoffs[k] = depends ? own + passedOn(k, roundoffs[left], roundoffs[right]) : +!Number.isInteger(ranges[k][0]);
    elasticities[k] = depends ? passedOn(k, elasticities[left], elasticities[right]) : 0;
  }
  return Number.isFinite(roundoffs[result])
    ? { roundoffs: roundoffs[result], elasticity: elasticities[result] }
    : undefined;
});
