import { type Generated, type Result, solve } from "overlap-minmax";
import { findFault, REFERENCE } from "./checker.js";

export type Row = Record<string, string | number>;

export interface Section {
  readonly name: string;
  readonly title: string;
  run(full: boolean): Iterable<Row> | AsyncIterable<Row>;
}

export function time(task: () => unknown): number {
  const start = performance.now();
  task();
  return performance.now() - start;
}

export async function timeAsync<Value>(task: () => Promise<Value>): Promise<{ ms: number; value: Value }> {
  const start = performance.now();
  const value = await task();
  return { ms: performance.now() - start, value };
}

export const middle = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** The median time in milliseconds, over at least three runs and about half a second; one run if it takes seconds. */
export function median(task: () => unknown): number {
  const times: number[] = [];
  for (let total = 0; total < 500 || (times.length < 3 && total < 4000); total += times[times.length - 1])
    times.push(time(task));
  return middle(times);
}

function sumRange(values: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum += values[k];
  return sum;
}

/** The floor. Summing by blocks gets it fully optimised; one long loop is slower, and would flatter every ratio. */
function plainSum(values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k += 2000) sum += sumRange(values, k, Math.min(values.length, k + 2000));
  return sum;
}

export const plainSumTime = (values: Float64Array): number => median(() => plainSum(values));

/** A task's median time, and the median of its ratio to a plain sum timed just before, since a machine's speed drifts. */
export function againstPlainSum(values: Float64Array, task: () => unknown): Row {
  const pairs = Array.from({ length: values.length > 5e6 ? 5 : 21 }, () => {
    const sum = middle([0, 1, 2].map(() => time(() => plainSum(values))));
    const ms = time(task);
    return { ms, ratio: ms / sum };
  });
  return { ms: middle(pairs.map(({ ms }) => ms)), "plain sums": middle(pairs.map(({ ratio }) => ratio)) };
}

const overlapOf = (problem: Generated): string => String(problem.overlap ?? "min-shifted");

/** Refuses to time a wrong answer. Returns y*. */
export function check(problem: Generated, result: Result = solve(problem), O = REFERENCE[overlapOf(problem)]): number {
  if (result.status !== "optimal") throw new Error("a generated problem was found infeasible");
  const fault = findFault(problem, O, Number(result.objective), result.x.map(Number));
  if (fault) throw new Error(`wrong answer: ${fault}`);
  return Number(result.objective);
}
