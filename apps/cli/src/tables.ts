// The one table that --table picks.
import { type CommonOptions, flows, type Optimal, type Result, type ValidatedProblem } from "overlap-minmax";
import { flowTable, resultTables, type Table } from "overlap-minmax/formats";
import type { TableName } from "./flags.js";

const pointOf = (result: Result): Pick<Optimal, "x"> | undefined =>
  result.status === "optimal" ? result : result.bestEffort;

/** Each variable's total flow, to the digits of a float64. Closed forms would only slow that down. */
export function roundedTotals(
  problem: ValidatedProblem<string>,
  result: Result,
  options: CommonOptions,
): number[] | undefined {
  const point = pointOf(result);
  const backend = options.backend === "exact" ? "decimal" : options.backend;
  return (
    point &&
    flows(problem, point.x, { ...options, backend, timeLimit: Number.POSITIVE_INFINITY, totalsOnly: true }).totals.map(
      Number,
    )
  );
}

/** An infeasible result has variables and flows only with a best effort. */
export function resultTable(
  problem: ValidatedProblem<string>,
  result: Result,
  name: TableName,
  options: CommonOptions,
): Table {
  if (name === "constraints") return resultTables(problem, result).constraints;
  const x = (result.status === "optimal" && result.exact) || pointOf(result)?.x;
  const found =
    x && flows(problem, x, { ...options, timeLimit: Number.POSITIVE_INFINITY, totalsOnly: name === "variables" });
  return name === "flows"
    ? flowTable(problem, found ?? { flows: [] })
    : resultTables(problem, result, found?.totals).variables;
}
