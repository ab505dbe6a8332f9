// The single tables of results, each with one header.
import type { Numeric } from "@overlap-minmax/arithmetic";
import {
  constraintName,
  type Flows,
  type Infeasible,
  numberAt,
  type Optimal,
  type Problem,
  type Result,
  type Sensitivity,
  variableName,
} from "@overlap-minmax/problem";
import { type Cell, ledBy, num, type Table, tableOf } from "./document.js";
import { lossNamer, shortfalls } from "./phrases.js";

export type Totals = Flows["totals"];
type BestEffort = NonNullable<Infeasible["bestEffort"]>;

const busiest = (problem: Problem, x: readonly Numeric[], table: Table): Table =>
  ledBy(table, "busiest", (j) => -Number(x[j]) * (problem.weights?.values[j] ?? 1));

/** The one table of a result: each variable's value. */
export function solutionTable(problem: Problem, result: Optimal, withForms = false): Table {
  const binding = new Set(result.binding);
  const forms = withForms ? result.exact?.x : undefined;
  const table = tableOf(["variable", "x", "uniform", "binding", ...(forms ? ["exact"] : [])], result.x, (value, j) => [
    variableName(problem, j),
    num(value),
    num(result.uniform[j]),
    binding.has(j) ? "yes" : "no",
    ...(forms ? [{ form: forms[j], roots: result.exact }] : []),
  ]);
  return busiest(problem, result.x, table);
}

export function bestEffortTable(problem: Problem, { x }: BestEffort): Table {
  return busiest(
    problem,
    x,
    tableOf(["variable", "x"], x, (value, j) => [variableName(problem, j), num(value)]),
  );
}

/** A table of the variables, with each one's total flow at its end. */
export function withTotals(table: Table, totals?: Totals): Table {
  return totals
    ? { ...table, head: [...table.head, "total flow"], row: (j) => [...table.row(j), num(totals[j])] }
    : table;
}

export function constraintTable(problem: Problem, { slack, critical, worstLosses, prices }: Optimal): Table {
  const isCritical = new Set(critical);
  const lost = new Map(worstLosses?.map((loss) => [loss.constraint, loss]));
  const nameLoss = lossNamer(problem);
  const head = [
    "constraint",
    "demand",
    "slack",
    "critical",
    ...(worstLosses ? ["worst loss"] : []),
    ...(prices ? ["price"] : []),
  ];
  const table = tableOf(head, slack, (value, i) => [
    constraintName(problem, i),
    num(numberAt(problem.b, i)),
    num(value),
    isCritical.has(i) ? "yes" : "no",
    ...(worstLosses ? [nameLoss(lost.get(i)?.variables, lost.get(i)?.groups)] : []),
    ...(prices ? [num(prices[i])] : []),
  ]);
  return ledBy(table, "tightest", (i) => (isCritical.has(i) ? -1 : Number(slack[i])));
}

/** A result's table of variables and of constraints. An infeasible one has only its shortfalls, and any best effort. */
export function resultTables(
  problem: Problem,
  result: Result,
  totals?: Totals,
): { variables: Table; constraints: Table } {
  if (result.status === "optimal")
    return {
      variables: withTotals(solutionTable(problem, result, true), totals),
      constraints: constraintTable(problem, result),
    };
  const variables = result.bestEffort
    ? withTotals(bestEffortTable(problem, result.bestEffort), totals)
    : tableOf(["variable", "x"], [], () => []);
  return { variables, constraints: shortfalls(problem, result.violated) };
}

export function sensitivityTables(
  problem: Problem,
  { ranges, headroom }: Sensitivity,
): { variables: Table; constraints: Table } {
  const variables = tableOf(["variable", "least", "greatest"], ranges, ({ min, max }, j) => [
    variableName(problem, j),
    num(min),
    num(max),
  ]);
  const constraints = tableOf(["constraint", "demand", "headroom"], headroom, (room, i) => [
    constraintName(problem, i),
    num(numberAt(problem.b, i)),
    num(room),
  ]);
  return {
    variables: ledBy(variables, "that must stay highest", (j) => -Number(ranges[j].min)),
    constraints: ledBy(constraints, "with the least headroom", (i) => Number(headroom[i])),
  };
}

export function flowTable(problem: Problem, { flows }: Pick<Flows, "flows">): Table {
  const table = tableOf(["variable", "constraint", "entry", "flow"], flows, ({ variable, constraint, entry, flow }) => [
    variableName(problem, variable),
    constraintName(problem, constraint),
    num(entry),
    num(flow),
  ]);
  return ledBy(table, "largest", (k) => -Number(flows[k].flow));
}

/** Results of one problem under several functions, side by side: y*, the total of x, any cost, and then x. */
export function comparisonTable(problem: Problem, results: readonly Result[]): Table {
  const across = (value: (result: Optimal) => Numeric): Cell[] =>
    results.map((result) => (result.status === "optimal" ? num(value(result)) : ""));
  const sum = (x: readonly Numeric[], costs?: Float64Array): number =>
    Number(x.reduce<number>((total, value, j) => total + Number(value) * (costs?.[j] ?? 1), 0).toPrecision(15));
  const isMet = results.map(({ status }) => (status === "optimal" ? "yes" : "no"));
  const summary = [
    [
      "y*",
      ...results.map(({ objective, optimum = objective }) =>
        optimum === undefined || optimum === null ? "infeasible" : num(optimum),
      ),
    ],
    ...(results.some(({ level }) => level !== undefined) ? [["feasible at the level", ...isMet]] : []),
    ["total", ...across(({ x }) => sum(x))],
    ...(problem.cost ? [["cost", ...across(({ x }) => sum(x, problem.cost?.values))]] : []),
  ];
  return {
    head: ["quantity", ...results.map(({ overlap }) => overlap)],
    length: summary.length + problem.matrix.columns,
    row: (k) => summary[k] ?? [variableName(problem, k - summary.length), ...across(({ x }) => x[k - summary.length])],
  };
}

/** A result as JSON holds it for other programs: with the problem's own names, which its indices count. */
export function withNames<Data extends object>(
  { variables, constraints }: Problem,
  data: Data,
): Data & Pick<Problem, "variables" | "constraints"> {
  return { ...data, ...(variables && { variables }), ...(constraints && { constraints }) };
}
