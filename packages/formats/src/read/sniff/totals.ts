// Totals that are labelled so and add up are set aside. Whatever else may be a summary is read, with a warning.
import { describe } from "@overlap-minmax/arithmetic";
import { remedy, someOf, warn } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { BLANK } from "../cells/kinds.js";
import { valueColumns } from "../layout/layout.js";
import type { Body } from "./body.js";
import type { Sniffer } from "./sniffer.js";
import { isDemandHeading, isMean, isTotal, mentionsSummary } from "./words.js";

/** Whether two sums agree, within the last digits that a spreadsheet keeps. */
export const agree = (sum: number, stated: number, tolerance = 1e-9): boolean =>
  Math.abs(sum - stated) <= tolerance * Math.abs(stated);

/** How far a figure that is printed with two digits may be from its value. */
const PRINTED = 0.03;

/** Whether a column is the sum of others, or their mean if it is headed so. */
function sumsUp(body: Body, total: number, columns: readonly number[], tolerance?: number): boolean {
  const { grid, rows } = body;
  const divisor = isMean(body.heading(total)) ? columns.length : 1;
  const sumOf = (r: number): number => columns.reduce((sum, c) => sum + (c === total ? 0 : grid.value(r, c) || 0), 0);
  return columns.length > 1 && rows.every((r) => agree(sumOf(r) / divisor, grid.value(r, total), tolerance));
}

/** The columns that are headed as a total or a mean, and are one. `named` is the column that the user named as b. */
export function totalColumns(body: Body, numbers: readonly number[], named?: number): number[] {
  const isHeaded = (c: number): boolean => c !== named && (isTotal(body.heading(c)) || isMean(body.heading(c)));
  const headed = numbers.filter(isHeaded);
  if (headed.length === 0) return [];
  const rest = numbers.filter((c) => !headed.includes(c));
  const groups = [rest, rest.slice(0, -1), rest.filter((c) => c !== named && !isDemandHeading(body.heading(c)))];
  return headed.filter((c) => groups.some((group) => sumsUp(body, c, group, PRINTED)));
}

/** Whether a row holds the sums of others in these columns. */
export function isTotalRow(grid: Grid, total: number, rows: Int32Array, columns: readonly number[]): boolean {
  const sumOf = (c: number): number => rows.reduce((sum, r) => sum + (grid.value(r, c) || 0), 0);
  return columns.every((c) => grid.kind(total, c) === BLANK || agree(sumOf(c), grid.value(total, c)));
}

/**
 * The rows that are the sum of those above them, back to the last such row; and the last row, if it is the sum of all.
 * Few cells, or 0s and 1s, agree by chance.
 */
export function sumRows(body: Body, columns: readonly number[]): number[] {
  const { grid, rows, largest } = body;
  if (rows.length < 4 || columns.length < 3 || columns.slice(0, -1).every((c) => largest[c] === +(largest[c] > 0)))
    return [];
  const found: number[] = [];
  let start = 0;
  for (const [n, r] of body.sample.entries()) {
    if (n - start < 2 || !isTotalRow(grid, r, rows.subarray(start, n), columns)) continue;
    found.push(r);
    start = n + 1;
  }
  const last = rows[rows.length - 1];
  return isTotalRow(grid, last, rows.subarray(0, -1), columns) ? [...found, last] : found;
}

/** The columns that may be summaries, by their headings or because they are the sum of the others. */
export function doubtfulColumns(body: Body, entries: readonly number[], demands?: number): number[] {
  const all = valueColumns({ entries, demands });
  const isSum = (c: number): boolean =>
    body.rows.length > 2 &&
    all.length > 2 &&
    !isDemandHeading(body.heading(c)) &&
    !body.isInSeries(c) &&
    body.numbers(c).some((value) => value !== 0 && value !== 1) &&
    [entries, all, entries.slice(0, -1)].some((group) => sumsUp(body, c, group));
  const ends = new Set([entries[0], entries[entries.length - 1], demands]);
  return all.filter((c) => (c !== demands && mentionsSummary(body.heading(c))) || (ends.has(c) && isSum(c)));
}

/** Warns of rows and columns, each with its name and its place, that were read as data. */
export function guessSummaries(sniffer: Sniffer, given: readonly (readonly [name: string, place: string])[]): void {
  const places = new Map(given.filter(([name]) => !sniffer.ignores(name)));
  const names = [...places.keys()];
  const finding = `${someOf(names, describe)} may sum up other rows or columns, but ${names.length > 1 ? "were" : "was"} read as data`;
  if (names.length > 0)
    warn(sniffer.options, places.get(names[0]) ?? "", finding, remedy("ignore", names, "to leave totals out"));
}
