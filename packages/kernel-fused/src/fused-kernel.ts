import { isFloat64 } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import type { Expression } from "@overlap-minmax/expression";
import { encloseNodes, type Interval, isOperation, OPERATIONS, remembered } from "@overlap-minmax/expression/internal";
import { type DenseLoops, FloatKernel, type Kernel, type Model, scalarLoops } from "@overlap-minmax/problem";
import { LOOPS } from "./generated.js";
import { shapeOf } from "./shape.js";
import { type Given, NO_PAIR, powerOf } from "./steps.js";

const UNIT: Interval = [0, 1];
const ZERO: Interval = [0, 0];

/** Whether intervals prove every term sound. They round as the loops do, if no step is more than arithmetic. */
function isAlwaysSound(expression: Expression): boolean {
  const { nodes, result } = expression;
  const ranges = encloseNodes(expression, UNIT, UNIT);
  const isDefined = nodes.every(
    ({ op, right }, k) =>
      ranges[k].every(Number.isFinite) &&
      (!isOperation(op) || OPERATIONS[op].total || (op === "div" && ranges[right][0] > 0)),
  );
  const atZero = [...encloseNodes(expression, ZERO, UNIT)[result], ...encloseNodes(expression, UNIT, ZERO)[result]];
  return isDefined && ranges[result][0] >= 0 && ranges[result][1] <= 1 && atZero.every((end) => end === 0);
}

/** A loop is found by the steps that it takes, and not by a name, so it cannot stand in for a function that differs. */
const programOf = /* @__PURE__ */ remembered((expression) => {
  const { key, constants } = shapeOf(expression);
  if (!Object.hasOwn(LOOPS, key) || !constants.every(Number.isFinite)) return undefined;
  return {
    loop: LOOPS[key],
    constants: Float64Array.from(constants),
    powers: constants.map(powerOf),
    checks: !isAlwaysSound(expression),
  };
});

/** Undefined for a function that has no generated loop. */
export function fusedLoops({ overlap }: Model<number>): Required<DenseLoops> | undefined {
  const program = overlap.expression && programOf(overlap.expression);
  if (!program) return undefined;
  // O(0, x) is 0 by the solver's own rule, and so is 0/0 at x = 0. The guarded `evaluate` judges any other odd term.
  const settle = (term: number, a: number, x: number): number => {
    if (a === 0 || (x === 0 && Number.isNaN(term))) return 0;
    return x > 0 && term >= 0 && term <= 1 ? term : overlap.evaluate(a, x);
  };
  const { loop, constants, powers, checks } = program;
  const given: Given = { constants, powers, checks, settle };
  return {
    ...scalarLoops((a, start, count, x, stride, out) => loop(given, a, start, count, x, stride, out, NO_PAIR)),
    addRows(a, start, rows, x, sums, at) {
      for (let r = 0; r < rows; r++) loop(given, a, start + r * x.length, x.length, x, 1, sums, 2 * (at + r));
    },
  };
}

/**
 * The scalar float64 kernel, with one fused JavaScript loop for a function of the catalogue, or for any other that takes
 * the same steps. It gives the values of the plain scalar kernel, which serves for the rest, and compiles nothing.
 */
export function fusedKernel(model: Model<number>): Kernel<number> {
  if (!isFloat64(model.backend)) throw badOption("kernel", `fused loops run on float64, and not on ${model.ar.name}`);
  return new FloatKernel(model, fusedLoops(model));
}
