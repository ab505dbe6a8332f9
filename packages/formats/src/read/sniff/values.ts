// Doubts about what the values mean, which tables, edge lists and lists share.
import { describe } from "@overlap-minmax/arithmetic";
import { DECIMAL, LONG, SPELLED, WHOLE } from "../cells/kinds.js";
import { SAMPLE_ROWS, type Sniffer } from "./sniffer.js";

/** The decimal mark is a point, unless every point stands where a German spreadsheet puts one between thousands. */
function doubtDecimalMark(sniffer: Sniffer, rows: Int32Array, columns: readonly number[]): void {
  const { grid, options } = sniffer;
  if (options.decimal !== undefined || !grid.isTyped) return;
  let example: string | undefined;
  let seen = 0;
  for (let n = 0; n < rows.length && seen < SAMPLE_ROWS; n++) {
    if (!grid.holds(rows[n], DECIMAL | LONG | SPELLED)) continue;
    for (const c of columns) {
      if (!(grid.kind(rows[n], c) & (DECIMAL | LONG | SPELLED))) continue;
      example = grid.text(rows[n], c);
      if (!/^[1-9]\d{0,2}\.\d{3}$/.test(example)) return;
      seen++;
    }
  }
  // A program that prints three decimals prints them for every number.
  const isWhole = (r: number): boolean => grid.holds(r, WHOLE) && columns.some((c) => grid.kind(r, c) === WHOLE);
  if (example === undefined || !(grid.origin.format.includes("semicolons") || rows.some(isWhole))) return;
  sniffer.guess(
    "decimal",
    `the point in ${describe(example)} was read as a decimal mark; confirm that with ${sniffer.option("decimal", ".")}, or give ${sniffer.option("decimal", ",")} if it parts thousands`,
  );
}

/** Says which of the cells that are read were hidden or merged in their file. */
function doubtRemarks(sniffer: Sniffer, rows: Int32Array, columns: readonly number[]): void {
  const { grid } = sniffer;
  if (grid.remarks.length === 0) return;
  const lines = new Set(rows.map((r) => grid.line(r)));
  const read = grid.remarks.filter(
    ({ line, column }) => (line === undefined || lines.has(line)) && (column === undefined || columns.includes(column)),
  );
  const hidden = read.flatMap(({ kind, line, column = 0 }) =>
    kind === "hidden" ? [line === undefined ? `column ${column + 1}` : `line ${line}`] : [],
  );
  if (hidden.length > 0)
    sniffer.guess(
      "ignore",
      `hidden cells were read like any other; leave them out with ${sniffer.option("ignore", hidden.slice(0, 20).join(","))}, or show them`,
    );
  const merged = read.find(({ kind }) => kind === "merged");
  if (merged)
    sniffer.guess(
      undefined,
      `the merged cell on line ${merged.line} gave its value to each cell that it spans; split it to say otherwise`,
    );
}

/** Warns of what is only likely about the values in these rows and columns. */
export function doubtValues(sniffer: Sniffer, rows: Int32Array, columns: readonly number[]): void {
  doubtDecimalMark(sniffer, rows, columns);
  doubtRemarks(sniffer, rows, columns);
}
