import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { Grid } from "../../cells/grid.js";
import { UNCALCULATED } from "../../cells/kinds.js";
import { refuse } from "../../places.js";
import { MAX_SHEET_CELLS } from "./limits.js";
import { walkXml } from "./xml.js";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  /** For each style, whether it shows a number as a date or a time. */
  readonly dates: readonly boolean[];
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

/** Days from the spreadsheets' day 0 to 1970. */
const EPOCH_DAYS = 25_569;

interface OpenCell {
  type?: string;
  style?: string;
  formula?: boolean;
  value: string;
}

function textOf({ type = "n", style, formula, value }: OpenCell, { strings, dates }: Shared): string {
  if (value === "") return formula && type !== "str" ? UNCALCULATED : type === "e" ? "#N/A" : "";
  if (type === "s") return strings[Number(value)] ?? "#REF!";
  if (type === "b") return value === "0" ? "FALSE" : "TRUE";
  if (type !== "n" || !Number.isFinite(Number(value))) return value;
  // Typing 1/3 into a spreadsheet makes a date, whose number must not pass for an entry.
  if (dates[Number(style)]) return `the date ${new Date((Number(value) - EPOCH_DAYS) * 864e5).toJSON()?.slice(0, 10)}`;
  // Writers print 17 digits of a float64, which say no more than its shortest form.
  return value.length > 15 ? String(Number(value)) : value;
}

/** The filled cells of one worksheet. A cell or a row with no reference follows the one before it. */
export function sheetGrid(xml: string, sheet: string, shared: Shared, name: string): Grid {
  const where = `${name}, sheet ${describe(sheet)}`;
  const place = (line: number, column: number): string => `${where}, cell ${columnLetters(column)}${line}`;
  const grid = new Grid({ name, format: `.xlsx, sheet ${describe(sheet)}`, place });
  const tooLarge = new MinmaxError(
    "too-large",
    where,
    `it spans more than the limit of ${MAX_SHEET_CELLS} cells; save the sheet as CSV`,
  );
  let filled = 0;
  for (let at = xml.length > 8 * MAX_SHEET_CELLS ? xml.indexOf("</v>") : -1; at >= 0; at = xml.indexOf("</v>", at + 4))
    if (++filled > MAX_SHEET_CELLS) throw tooLarge;

  let [line, column, widest] = [0, -1, 0];
  let cell: OpenCell = { value: "" };
  let [inValue, inReading] = [false, false];
  walkXml(xml, {
    open(tag, attribute) {
      if (tag === "c") {
        const reference = attribute("r");
        column = reference ? columnOf(reference) : column + 1;
        cell = { type: attribute("t"), style: attribute("s"), value: "" };
      } else if (tag === "row") [line, column] = [Number(attribute("r") ?? line + 1), -1];
      else if (tag === "f") cell.formula = true;
      else if (tag === "rPh") inReading = true;
      inValue = (tag === "v" || tag === "t") && !inReading;
    },
    text(text) {
      if (inValue) cell.value += text;
    },
    close(tag) {
      inValue = false;
      if (tag === "rPh") inReading = false;
      if (tag === "row") grid.endRow(line);
      const text = tag === "c" ? textOf(cell, shared).trim() : "";
      if (text === "") return;
      widest = Math.max(widest, column + 1);
      if (!(line * widest <= MAX_SHEET_CELLS)) throw tooLarge;
      if (column < grid.pending) refuse(place(line, Math.max(0, column)), "the cells of this row are out of order");
      while (grid.pending < column) grid.addText("");
      grid.addText(text);
    },
  });
  return grid;
}
