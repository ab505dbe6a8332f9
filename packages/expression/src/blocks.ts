import { A, type Expression, isOperation, type Operation, X } from "./graph.js";

/** Entries evaluated at a time: a few such blocks fit the first-level cache. */
const BLOCK = 256;

interface Step {
  readonly op: Operation;
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly out: Float64Array;
}

function execute({ op, left, right, out }: Step, count: number): void {
  switch (op) {
    case "add":
      for (let k = 0; k < count; k++) out[k] = left[k] + right[k];
      return;
    case "sub":
      for (let k = 0; k < count; k++) out[k] = left[k] - right[k];
      return;
    case "mul":
      for (let k = 0; k < count; k++) out[k] = left[k] * right[k];
      return;
    case "div":
      for (let k = 0; k < count; k++) out[k] = left[k] / right[k];
      return;
    case "min":
    case "max": {
      // Selecting by multiplication has no branch to mispredict. An infinity gives NaN, which the caller redoes.
      const flip = op === "min" ? 0 : 1;
      for (let k = 0; k < count; k++) {
        const first = +(left[k] < right[k]) ^ flip;
        out[k] = first * left[k] + (1 - first) * right[k];
      }
      return;
    }
    case "sqrt":
      for (let k = 0; k < count; k++) out[k] = Math.sqrt(left[k]);
      return;
    case "abs":
      for (let k = 0; k < count; k++) out[k] = Math.abs(left[k]);
      return;
    case "sin":
      for (let k = 0; k < count; k++) out[k] = Math.sin(left[k]);
      return;
    default: {
      const apply: (left: number, right: number) => number = Math[op];
      for (let k = 0; k < count; k++) out[k] = apply(left[k], right[k]);
    }
  }
}

/** Fill the first places of `a` and `x`, call `run`, and read `result`. */
export interface Blocks {
  readonly a: Float64Array;
  readonly x: Float64Array;
  readonly result: Float64Array;
  run(count: number): void;
}

/** Runs a lowered expression a block at a time, which costs no call and no allocation for each entry. */
export function blockEvaluator({ nodes, result }: Expression): Blocks {
  const memory = new Float64Array(BLOCK * nodes.length);
  const blocks = nodes.map(({ value = 0 }, k) => memory.subarray(k * BLOCK, (k + 1) * BLOCK).fill(Number(value)));
  const steps = nodes.flatMap(({ op, left, right }, k) =>
    isOperation(op) ? [{ op, left: blocks[left], right: blocks[right], out: blocks[k] }] : [],
  );
  const run = (count: number): void => {
    for (const step of steps) execute(step, count);
  };
  return { a: blocks[A], x: blocks[X], result: blocks[result], run };
}
