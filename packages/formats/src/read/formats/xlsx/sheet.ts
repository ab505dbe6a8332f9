import { describe } from "@overlap-minmax/arithmetic";
import { refuse } from "../../advice.js";
import { Grid } from "../../cells/grid.js";
import { NUMBER, POINTED_THOUSANDS, SPELLED, UNCALCULATED } from "../../cells/kinds.js";
import { refuseCount } from "../../limits.js";
import { MAX_SHEET_CELLS } from "./limits.js";
import { isTrue, walkXml } from "./xml.js";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  /** For each style, whether it shows a number as a date or a time. */
  readonly dates: readonly boolean[];
  /** Whether days are counted from 1904, as on old Macs, and not from 1900. */
  readonly from1904: boolean;
}

function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

function columnOf(reference: string): number {
  let column = 0;
  for (let k = 0; k < reference.length && reference[k] > "9"; k++)
    column = 26 * column + (reference.charCodeAt(k) & 31);
  return column - 1;
}

/** Days to 1970 from day 0 of each of the two calendars. */
const [DAYS_FROM_1900, DAYS_FROM_1904] = [25_569, 24_107];

/** A workbook writes a control character as `_x000D_`, and the start of such a text itself as `_x005F_`. */
const unescaped = (text: string): string =>
  text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, "\n");

interface OpenCell {
  type?: string;
  style?: string;
  formula?: boolean;
  /** The text of its `v`, and that of its `is`. Some writers give both. */
  v: string;
  t: string;
}

/** A number of days as a date, with its time to the second unless that is midnight. Less than a day is a time alone. */
function dateOf(days: number, from1904: boolean): string {
  const seconds = Math.round((days - (from1904 ? DAYS_FROM_1904 : DAYS_FROM_1900)) * 86_400);
  const [date, time = ""] = String(new Date(1000 * seconds).toJSON()).split(/T|(?::00)?\.000Z/);
  return days < 1 ? `the time ${time}` : `the date ${date}${time === "00:00" ? "" : ` ${time}`}`;
}

function textOf({ type = "n", style, formula, v, t }: OpenCell, { strings, dates, from1904 }: Shared): string {
  const value = type === "inlineStr" ? t || v : v || t;
  if (value === "") return formula && type !== "str" ? UNCALCULATED : type === "e" ? "#N/A" : "";
  if (type === "s") return unescaped(strings[Number(value)] ?? "#REF!");
  if (type === "b") return value === "0" ? "FALSE" : "TRUE";
  if (type !== "n" || !Number.isFinite(Number(value))) return unescaped(value);
  // Typing 1/3 into a spreadsheet makes a date, whose number must not pass for an entry.
  if (dates[Number(style)]) return dateOf(Number(value), from1904);
  // Writers print 17 digits of a float64, which say no more than its shortest form.
  return value.length > 15 ? String(Number(value)) : value;
}

/** A merged range holds its value in its first cell. A number stands for all of the range, and a name for all its rows. */
function withMergedCells(grid: Grid, ranges: readonly string[], widest: number): Grid {
  const rowOf = new Map(Array.from({ length: grid.rows }, (_, r) => [grid.line(r), r]));
  /** For each row that a range touches, the cells that its own are copied from. */
  const changed = new Map<number, [r: number, c: number][]>();
  const filled = new Grid(grid.origin);
  for (const range of ranges) {
    const [start, end = start] = range.split(":");
    const [top, bottom] = [start, end].map((reference) => Number(reference.replace(/\D/g, "")));
    const [first, left] = [rowOf.get(top), columnOf(start)];
    if (first === undefined) continue;
    const isNumber = (grid.kind(first, left) & NUMBER) !== 0;
    const right = isNumber ? Math.min(columnOf(end), widest - 1) : left;
    for (let r = first; r < grid.rows && grid.line(r) <= bottom; r++) {
      // Text that reaches down over other text is a heading, which is not repeated.
      if (!grid.holds(r, NUMBER)) continue;
      const cells = changed.get(r) ?? [];
      for (let c = left; c <= right; c++) cells[c] = [first, left];
      changed.set(r, cells);
    }
    if (isNumber) filled.remarks.push({ kind: "merged", line: top, column: left });
  }
  if (changed.size === 0) return grid;
  for (const remark of grid.remarks) filled.remarks.push(remark);
  for (let r = 0; r < grid.rows; r++) {
    const cells = changed.get(r) ?? [];
    for (let c = 0; c < Math.max(cells.length, grid.width(r)); c++) filled.addCopy(grid, ...(cells[c] ?? [r, c]));
    filled.endRow(grid.line(r));
  }
  return filled;
}

/** The filled cells of one worksheet. A cell or a row with no reference follows the one before it. */
export function sheetGrid(xml: string, sheet: string, shared: Shared, name: string): Grid {
  const where = `${name}, sheet ${describe(sheet)}`;
  const place = (line: number, column: number): string => `${where}, cell ${columnLetters(column)}${line}`;
  const grid = new Grid({ name, format: `.xlsx, sheet ${describe(sheet)}`, place });
  const tooLarge = (): never => refuseCount(where, MAX_SHEET_CELLS, "cells in its span; save the sheet as CSV");
  let filled = 0;
  for (let at = xml.length > 8 * MAX_SHEET_CELLS ? xml.indexOf("</v>") : -1; at >= 0; at = xml.indexOf("</v>", at + 4))
    if (++filled > MAX_SHEET_CELLS) tooLarge();

  let [line, column, widest] = [0, -1, 0];
  let cell: OpenCell = { v: "", t: "" };
  const merged: string[] = [];
  const hiddenColumns: [first: number, last: number][] = [];
  walkXml(xml, {
    open(tag, attribute) {
      if (tag === "c") {
        const reference = attribute("r");
        column = reference ? columnOf(reference) : column + 1;
        cell = { type: attribute("t"), style: attribute("s"), v: "", t: "" };
      } else if (tag === "row") {
        [line, column] = [Number(attribute("r") ?? line + 1), -1];
        if (isTrue(attribute("hidden"))) grid.remarks.push({ kind: "hidden", line });
      } else if (tag === "col" && isTrue(attribute("hidden")))
        hiddenColumns.push([Number(attribute("min")) - 1, Number(attribute("max")) - 1]);
      else if (tag === "mergeCell") merged.push(attribute("ref") ?? "");
      else if (tag === "f") cell.formula = true;
    },
    text(text, tag) {
      if (tag === "v" || tag === "t") cell[tag] += text;
    },
    close(tag) {
      if (tag === "row") grid.endRow(line);
      const text = tag === "c" ? textOf(cell, shared).trim() : "";
      if (text === "") return;
      widest = Math.max(widest, column + 1);
      if (!(line * widest <= MAX_SHEET_CELLS)) tooLarge();
      if (column < grid.pending) refuse(place(line, Math.max(0, column)), "the cells of this row are out of order");
      while (grid.pending < column) grid.addText("");
      // A number that is stored as text was typed, so its point may part thousands.
      if ((cell.type ?? "n") !== "n" && POINTED_THOUSANDS.test(text)) grid.addKnown(text, SPELLED, Number(text));
      else grid.addText(text);
    },
  });
  const isHidden = (c: number): boolean => hiddenColumns.some(([first, last]) => c >= first && c <= last);
  for (let c = 0; c < widest; c++) if (isHidden(c)) grid.remarks.push({ kind: "hidden", column: c });
  return merged.length > 0 ? withMergedCells(grid, merged, widest) : grid;
}
