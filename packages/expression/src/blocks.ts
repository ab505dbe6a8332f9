import { A, argumentsOf, type Expression, isOperation, X } from "./graph.js";
import type { Definition } from "./operation.js";
import { OPERATIONS } from "./operations.js";

/** Entries evaluated at a time: a few such blocks fit the first-level cache. */
const BLOCK = 256;

/** Fill the first places of `a` and `x`, call `run`, and read `result`. Where that is NaN, evaluate the entry alone. */
export interface Blocks {
  readonly a: Float64Array;
  readonly x: Float64Array;
  readonly result: Float64Array;
  run(count: number): void;
}

function loopOf({ block, float }: Definition): NonNullable<Definition["block"]> {
  if (block) return block;
  return (out, count, p, q, test) => {
    for (let k = 0; k < count; k++) out[k] = float(p[k], q[k], test[k]);
  };
}

/** Runs a lowered expression a block at a time, which costs no call and no allocation for each entry. */
export function blockEvaluator({ nodes, result }: Expression): Blocks {
  const memory = new Float64Array(BLOCK * nodes.length);
  const blocks = nodes.map(({ value = 0 }, k) => memory.subarray(k * BLOCK, (k + 1) * BLOCK).fill(Number(value)));
  const steps = nodes.flatMap((node, k) => {
    const [p, q, test] = argumentsOf(node).map((one) => blocks[one]);
    return isOperation(node.op) ? [{ loop: loopOf(OPERATIONS[node.op]), out: blocks[k], p, q, test }] : [];
  });
  const run = (count: number): void => {
    for (const { loop, out, p, q, test } of steps) loop(out, count, p, q, test);
  };
  return { a: blocks[A], x: blocks[X], result: blocks[result], run };
}

/** Runs blocks over lists of any length, and tells `take` each result with its place. */
export function runBlocks(
  blocks: Blocks,
  a: ArrayLike<number>,
  x: ArrayLike<number>,
  count: number,
  take: (k: number, result: number) => void,
): void {
  for (let first = 0; first < count; first += blocks.result.length) {
    const size = Math.min(blocks.result.length, count - first);
    for (let k = 0; k < size; k++) {
      blocks.a[k] = a[first + k];
      blocks.x[k] = x[first + k];
    }
    blocks.run(size);
    for (let k = 0; k < size; k++) take(first + k, blocks.result[k]);
  }
}
