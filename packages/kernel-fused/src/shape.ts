import { float64 } from "@overlap-minmax/arithmetic";
import type { Expression, Operation } from "@overlap-minmax/expression";
import { argumentsOf, constantOn, foldNodes, isOperation, OPERATIONS } from "@overlap-minmax/expression/internal";

/** One operation on values that have names: `a`, `x`, `t0` for the first step's result, and `c0` for the first constant. */
export interface Step {
  readonly op: Operation;
  readonly operands: readonly string[];
}

/** A function's steps, with its constants left open. The members of a family that share a formula have one shape. */
export interface Shape {
  readonly steps: readonly Step[];
  /** The steps as text. Functions with one key differ in their constants alone. */
  readonly key: string;
  /** This function's own constants, one for each use. */
  readonly constants: readonly number[];
}

export function shapeOf(expression: Expression): Shape {
  const values = foldNodes(
    expression,
    [Number.NaN, Number.NaN],
    (node) => constantOn(float64, node),
    (op, p, q, test) => OPERATIONS[op].float(p, q, test),
  );
  const names = ["a", "x"];
  const steps: Step[] = [];
  const constants: number[] = [];
  for (const [k, node] of expression.nodes.entries()) {
    if (!node.depends || !isOperation(node.op)) continue;
    const operands = argumentsOf(node)
      .slice(0, OPERATIONS[node.op].arity)
      .map((one) => names[one] ?? `c${constants.push(values[one]) - 1}`);
    names[k] = `t${steps.push({ op: node.op, operands }) - 1}`;
  }
  // Constants are numbered in the order of their use, so the key does without their numbers.
  const key = steps.map(({ op, operands }) => `${op} ${operands.join(" ").replace(/c\d+/g, "c")}`);
  return { steps, key: key.join(", "), constants };
}
