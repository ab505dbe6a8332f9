import { constraintName, type Problem, type Violation } from "@overlap-minmax/problem";
import { type Block, num, tableOf } from "./document.js";

const MOST_NAMES = 12;

export function listNames(indices: readonly number[], name: (index: number) => string): string {
  const more = indices.length > MOST_NAMES ? `, ... (${indices.length} in all)` : "";
  return indices.length === 0 ? "none" : indices.slice(0, MOST_NAMES).map(name).join(", ") + more;
}

export function shortfalls(problem: Problem, violated: readonly Violation[]): Block {
  return tableOf(["constraint", "demand", "reached", "short by"], violated, (row) => [
    constraintName(problem, row.constraint),
    ...[row.required, row.reachable, row.shortfall].map(num),
  ]);
}
