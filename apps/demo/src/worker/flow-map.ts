import { constraintName, flows, type Numeric, type Problem, variableName } from "overlap-minmax";
import { type Draft, parse } from "../document/draft.js";

/** The most variables, and constraints, that a picture can tell apart. */
const MOST_DRAWN = 80;

/** As in the grid, `row` counts along the constraints that are drawn, and `column` along the variables. */
export interface FlowCell {
  readonly row: number;
  readonly column: number;
  readonly entry: number;
  readonly flow: number;
}

export interface FlowMap {
  readonly totals: number[];
  /** Those that are drawn: the busiest. */
  readonly variables: number[];
  readonly constraints: number[];
  readonly cells: FlowCell[];
}

const busiest = (loads: readonly number[]): number[] =>
  [...loads.keys()].sort((p, q) => loads[q] - loads[p]).slice(0, MOST_DRAWN);

export function flowMap({ draft, x }: { draft: Draft; x: readonly Numeric[] }): FlowMap {
  const { problem } = parse(draft);
  const { flows: all, totals } = flows(problem, x.map(Number));
  const received = Array.from(problem.b, () => 0);
  for (const { constraint, flow } of all) received[constraint] += flow;
  // The picture follows the grid. With no grid it goes by name, which brings related nodes together.
  const { compare } = new Intl.Collator("en", { numeric: true });
  const ordered = (indices: number[], nameOf: (names: Problem, index: number) => string): number[] =>
    indices.sort((p, q) => (draft.large ? compare(nameOf(problem, p), nameOf(problem, q)) : p - q));
  const [variables, constraints] = [ordered(busiest(totals), variableName), ordered(busiest(received), constraintName)];
  const [rows, columns] = [constraints, variables].map((list) => new Map(list.map((index, place) => [index, place])));
  const cells = all.flatMap(({ variable, constraint, entry, flow }) => {
    const [row, column] = [rows.get(constraint), columns.get(variable)];
    return row === undefined || column === undefined || flow === 0 ? [] : [{ row, column, entry, flow }];
  });
  return { totals, variables, constraints, cells: cells.sort((p, q) => p.row - q.row || p.column - q.column) };
}
