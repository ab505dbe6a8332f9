// Sorts the rows of a table by their labels, into constraints, lists and totals.
import { describe } from "@overlap-minmax/arithmetic";
import { checkDimension, VARIABLE_LISTS, type VariableList } from "@overlap-minmax/problem";
import { confirm, counted, refuse, remedy } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { NAME, NUMBER } from "../cells/kinds.js";
import { headingOf } from "../matching.js";
import { SAMPLE_ROWS, type Sniffer } from "./sniffer.js";
import { isTotal, listLabel, mentionsSummary } from "./words.js";

export interface Labelled {
  readonly constraints: Int32Array;
  readonly lists: Map<VariableList, number>;
  /** Rows that are labelled as totals, and constraints whose labels only mention one. */
  readonly totals: number[];
  readonly summaries: number[];
  /** Rows that the user ignores, or replaces with another. */
  readonly ignored: number[];
}

export const labelOf = (grid: Grid, r: number): string =>
  grid.holds(r, NAME) ? grid.text(r, grid.first(r, NAME)) : "";

/** Whether a row with a list's label is that list. It is for certain if it lacks a demand, which constraints have. */
function isListRow(sniffer: Sniffer, rows: Int32Array, r: number, key: VariableList): boolean {
  const { grid, options } = sniffer;
  const label = labelOf(grid, r);
  const usual = Math.max(...rows.subarray(0, SAMPLE_ROWS).map((other) => grid.count(other, NUMBER)));
  if (grid.count(r, NUMBER) < usual) return true;
  if (options.names !== undefined) return false;
  const apart = options.b !== undefined && options.b !== "last" && headingOf(options.b) === undefined;
  // Lists follow the constraints. But "Lower" and "Upper" are names of places, too.
  const isLast = rows.every((other) => other <= r || listLabel(labelOf(grid, other)) !== undefined);
  if (apart && isLast && !/^(?:Lower|Upper|[LU]B)$/.test(label)) return true;
  const c = grid.first(r, NAME);
  const [row, names] = [`the row ${describe(label)} was read as`, counted([c])];
  if (apart) sniffer.guess(r, c, `${row} the list of ${key}`, confirm(key, label), remedy("names", names));
  else sniffer.guess(r, c, `${row} a constraint, as it has a demand`, confirm("names", names), remedy(key, label));
  return apart;
}

/** A subtotal of a table with several columns of names may be labelled in any of them. */
function hasInnerSummary(grid: Grid, r: number): boolean {
  for (let c = grid.first(r, NAME) + 1; c < grid.fields(r) && !(grid.kind(r, c) & NUMBER); c++)
    if (mentionsSummary(grid.text(r, c))) return true;
  return false;
}

export function sniffLabels(sniffer: Sniffer, rows: Int32Array): Labelled {
  const { grid, options } = sniffer;
  const constraints = new Int32Array(rows.length);
  const sorted: Labelled = { constraints, lists: new Map(), totals: [], summaries: [], ignored: [] };
  const asked = VARIABLE_LISTS.filter((key) => headingOf(options[key]) !== undefined);
  const addList = (key: VariableList, r: number): void => {
    if (sorted.lists.has(key)) grid.refuse(r, grid.first(r, NAME), `there is already a row of ${key}`);
    sorted.lists.set(key, r);
  };
  let count = 0;
  for (const r of rows) {
    const label = grid.origin.bare ? "" : labelOf(grid, r);
    if (label === "") {
      constraints[count++] = r;
      continue;
    }
    const named = asked.find((key) => headingOf(options[key])?.toLowerCase() === label.toLowerCase());
    const [key, isSummary] = [listLabel(label), mentionsSummary(label)];
    if (named) addList(named, r);
    else if (sniffer.ignores(label) || (key && asked.includes(key))) sorted.ignored.push(r);
    else if (key && isListRow(sniffer, rows, r, key)) addList(key, r);
    else if (isSummary && isTotal(label)) sorted.totals.push(r);
    else {
      constraints[count++] = r;
      if (isSummary || hasInnerSummary(grid, r)) sorted.summaries.push(r);
    }
  }
  if (count === 0) refuse(grid.origin.name, "it holds no constraint");
  return { ...sorted, constraints: constraints.subarray(0, checkDimension(count, grid.origin.name)) };
}
