import { flows, type Numeric } from "overlap-minmax";
import { type Draft, parse } from "../document/draft.js";

/** The most variables, and constraints, that a picture can tell apart. */
const MOST_DRAWN = 80;

export interface FlowMap {
  readonly totals: number[];
  /** Those that are drawn, with the most flow first. */
  readonly variables: number[];
  readonly constraints: number[];
  /** `row` and `column` count along those two lists. */
  readonly cells: { readonly row: number; readonly column: number; readonly flow: number }[];
}

const busiest = (loads: readonly number[]): number[] =>
  [...loads.keys()].sort((p, q) => loads[q] - loads[p]).slice(0, MOST_DRAWN);

export function flowMap({ draft, x }: { draft: Draft; x: readonly Numeric[] }): FlowMap {
  const { problem } = parse(draft);
  const { flows: all, totals } = flows(problem, x.map(Number));
  const received = Array.from(problem.b, () => 0);
  for (const { constraint, flow } of all) received[constraint] += flow;
  const [variables, constraints] = [busiest(totals), busiest(received)];
  const [rows, columns] = [variables, constraints].map((list) => new Map(list.map((index, place) => [index, place])));
  const cells = all.flatMap(({ variable, constraint, flow }) => {
    const [row, column] = [rows.get(variable), columns.get(constraint)];
    return row === undefined || column === undefined || flow === 0 ? [] : [{ row, column, flow }];
  });
  return { totals, variables, constraints, cells: cells.sort((p, q) => p.row - q.row || p.column - q.column) };
}
