import { type Generated, type Result, solve } from "overlap-minmax";
import { findFault, REFERENCE } from "./checker.js";

export type Row = Record<string, string | number>;

export interface Section {
  readonly name: string;
  readonly title: string;
  run(full: boolean): Iterable<Row> | AsyncIterable<Row>;
}

/** The median time in milliseconds, over at least three runs and about half a second; one run if it takes seconds. */
export function median(task: () => unknown): number {
  const times: number[] = [];
  for (let total = 0; total < 500 || (times.length < 3 && total < 4000); total += times[times.length - 1]) {
    const start = performance.now();
    task();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

function sumRange(values: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum += values[k];
  return sum;
}

/** The floor. Summing by blocks gets it fully optimised; one long loop is slower, and would flatter every ratio. */
export function plainSum(values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k += 2000) sum += sumRange(values, k, Math.min(values.length, k + 2000));
  return sum;
}

export const overlapOf = (problem: Generated): string => String(problem.overlap ?? "min-shifted");

/** Refuses to time a wrong answer. Returns y*. */
export function check(problem: Generated, result: Result = solve(problem)): number {
  if (result.status !== "optimal") throw new Error("a generated problem was found infeasible");
  const fault = findFault(problem, REFERENCE[overlapOf(problem)], Number(result.objective), result.x.map(Number));
  if (fault) throw new Error(`wrong answer: ${fault}`);
  return Number(result.objective);
}
