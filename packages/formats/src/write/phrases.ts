import { constraintName, type Problem, type Violation, variableName } from "@overlap-minmax/problem";
import { ledBy, num, type Table, tableOf } from "./document.js";

const MOST_NAMES = 12;

export function listNames(indices: readonly number[], name: (index: number) => string): string {
  const more = indices.length > MOST_NAMES ? `, ... (${indices.length} in all)` : "";
  return indices.length === 0 ? "none" : indices.slice(0, MOST_NAMES).map(name).join(", ") + more;
}

/** For a cell of a table, which another program may read. */
export const allNames = (problem: Problem, variables: readonly number[] = []): string =>
  variables.map((j) => variableName(problem, j)).join(", ");

export function shortfalls(problem: Problem, violated: readonly Violation[]): Table {
  const head = ["constraint", "demand", "reached", "short by", ...(problem.faults ? ["without"] : [])];
  const table = tableOf(head, violated, (row) => [
    constraintName(problem, row.constraint),
    ...[row.required, row.reachable, row.shortfall].map(num),
    ...(problem.faults ? [allNames(problem, row.lost)] : []),
  ]);
  return ledBy(table, "that fall furthest short", (k) => -Number(violated[k].shortfall));
}
