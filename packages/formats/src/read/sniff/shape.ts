import type { Grid } from "../cells/grid.js";
import { FILLED, NUMBER, TEXT } from "../cells/kinds.js";
import { SAMPLE_ROWS } from "./sniffer.js";

/** What the usual row of data looks like. */
export interface Shape {
  /** Rows of that look, from all over the table. */
  readonly sample: readonly number[];
  /** Its cells as written, and up to the last one that any row fills. */
  readonly fields: number;
  readonly width: number;
  /** The first column that any row fills. */
  readonly left: number;
  /** For each column, whether it is one of numbers. */
  readonly numeric: readonly boolean[];
}

function spreadRows(grid: Grid): number[] {
  const rows: number[] = [];
  const stride = Math.ceil(grid.rows / SAMPLE_ROWS);
  for (let r = 0; r < grid.rows; r += grid.holds(r, NUMBER) ? stride : 1) if (grid.holds(r, NUMBER)) rows.push(r);
  const unmarked = rows.filter((r) => !grid.marked.has(r));
  return unmarked.length > 0 ? unmarked : rows.filter((r) => grid.count(r, NUMBER) >= grid.count(r, TEXT));
}

/** The table is as wide as the rows that hold most of the numbers. */
export function shapeOf(grid: Grid): Shape {
  const rows = spreadRows(grid);
  const numbers = new Map<number, number>();
  for (const r of rows) numbers.set(grid.fields(r), (numbers.get(grid.fields(r)) ?? 0) + grid.count(r, NUMBER));
  const [fields] = [...numbers].reduce((most, next) => (next[1] >= most[1] ? next : most), [0, 0]);
  const sample = rows.filter((r) => grid.fields(r) === fields);
  const width = Math.max(0, ...sample.map((r) => grid.width(r)));
  const left = Math.min(width, ...sample.map((r) => grid.first(r, FILLED)));
  // The first row may be a header that numbers some columns.
  const below = sample.length > 1 ? sample.slice(1) : sample;
  const numeric = Array.from({ length: width }, (_, c) => {
    const count = (kinds: number): number => below.reduce((sum, r) => sum + +((grid.kind(r, c) & kinds) !== 0), 0);
    const found = count(NUMBER);
    return found >= count(TEXT) && (found > 0 || c > left);
  });
  return { sample, fields, width, left, numeric };
}

/** The cells of these kinds that a row has in the columns of numbers. */
export function countAmongNumbers(grid: Grid, { numeric }: Shape, r: number, kinds: number): number {
  return numeric.reduce((count, is, c) => count + +(is && (grid.kind(r, c) & kinds) !== 0), 0);
}
