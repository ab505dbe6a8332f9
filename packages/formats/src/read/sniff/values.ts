// Doubts about what the values mean, which tables, edge lists and lists share.
import { describe } from "@overlap-minmax/arithmetic";
import { confirm, remedy, warn } from "../advice.js";
import type { Remark } from "../cells/grid.js";
import { DECIMAL, LONG, POINTED_THOUSANDS, SPELLED, WHOLE } from "../cells/kinds.js";
import { SAMPLE_ROWS, type Sniffer } from "./sniffer.js";

/** The decimal mark is a point, unless every point stands where a German spreadsheet puts one between thousands. */
function doubtDecimalMark(sniffer: Sniffer, rows: Int32Array, columns: readonly number[]): void {
  const { grid, options } = sniffer;
  if (options.decimal !== undefined) return;
  const typed = grid.isTyped ? DECIMAL | LONG | SPELLED : SPELLED;
  const found: [r: number, c: number][] = [];
  for (let n = 0; n < rows.length && found.length < SAMPLE_ROWS; n++) {
    if (!grid.holds(rows[n], typed)) continue;
    for (const c of columns.filter((one) => grid.kind(rows[n], one) & typed)) {
      if (POINTED_THOUSANDS.test(grid.text(rows[n], c))) found.push([rows[n], c]);
      else if (grid.isTyped) return;
    }
  }
  // A program that prints three decimals prints them for every number.
  const isWhole = (r: number): boolean => grid.holds(r, WHOLE) && columns.some((c) => grid.kind(r, c) === WHOLE);
  if (found.length === 0 || (grid.isTyped && !grid.origin.format.includes("semicolons") && !rows.some(isWhole))) return;
  const finding = `the point in ${describe(grid.text(...found[0]))} was read as a decimal mark`;
  const asThousands = remedy("decimal", ",", "if it parts thousands");
  sniffer.guess(...found[0], finding, confirm("decimal", "."), asThousands);
}

/** Says which of the cells that are read were hidden or merged in their file. */
function doubtRemarks(sniffer: Sniffer, rows: Int32Array, columns: readonly number[]): void {
  const { grid } = sniffer;
  if (grid.remarks.length === 0) return;
  const lines = new Set(rows.map((r) => grid.line(r)));
  const read = grid.remarks.filter(
    ({ line, column }) => (line === undefined || lines.has(line)) && (column === undefined || columns.includes(column)),
  );
  const placeOf = ({ line = grid.line(rows[0]), column = 0 }: Remark): string => grid.placeAt(line, column);
  const hidden = read.filter(({ kind }) => kind === "hidden");
  const names = hidden.map(({ line, column = 0 }) => (line === undefined ? `column ${column + 1}` : `line ${line}`));
  const ignore = remedy("ignore", names.slice(0, 20), "to leave them out, or else show them");
  if (hidden.length > 0) warn(sniffer.options, placeOf(hidden[0]), "hidden cells were read like any other", ignore);
  const merged = read.find(({ kind }) => kind === "merged");
  const finding = `the merged cell on line ${merged?.line} gave its value to each cell that it spans`;
  if (merged) warn(sniffer.options, placeOf(merged), `${finding}; split it to say otherwise`);
}

/** Warns of what is only likely about the values in these rows and columns. */
export function doubtValues(sniffer: Sniffer, rows: Int32Array, columns: readonly number[]): void {
  doubtDecimalMark(sniffer, rows, columns);
  doubtRemarks(sniffer, rows, columns);
}
