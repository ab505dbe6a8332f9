// Tells what one line is by its own cells: a rule, a sentence, a setting or data.

import { confirm, remedy } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { FAULT, FILLED, isNumeric, marksThatRead, NAME, NUMBER, TEXT, WHOLE } from "../cells/kinds.js";
import { SETTINGS, type Setting } from "../cells/settings.js";
import type { Header } from "../layout/layout.js";
import { countAmongNumbers, type Shape } from "./shape.js";
import type { Sniffer } from "./sniffer.js";
import { unitsIn } from "./units.js";
import { isIdHeading, isProse } from "./words.js";

const CAPTION = /^(?:table|tab\.|example)$/i;

export function isRule(grid: Grid, r: number): boolean {
  if (grid.holds(r, NUMBER)) return false;
  const cells = grid.cells(r);
  // Single dashes stand for missing values, except in Markdown.
  return (
    cells.every((cell) => /^[-=_+:~─━═┼]*$/.test(cell)) &&
    (cells.some((cell) => cell !== "-") || grid.origin.format === "Markdown")
  );
}

/** Where spaces part the cells, a title or a footnote with a year in it is many cells. */
export function isSentence(grid: Grid, { width }: Shape, r: number): boolean {
  if (!grid.origin.spaced || !grid.holds(r, TEXT)) return false;
  const words = grid.cells(r);
  // The only decimal of a sentence is the number in a caption, as in "Example 4.1" and "in 2024."
  const isCaption = (c: number): boolean =>
    CAPTION.test(words[c - 1] ?? "") || (grid.kind(r, c - 1) === TEXT && c > 1 && /^\d+\.$/.test(words[c]));
  if (words.some((_, c) => grid.kind(r, c) & NUMBER & ~WHOLE && !isCaption(c))) return false;
  if (words.some((word) => word.includes("="))) return !grid.holds(r, NUMBER);
  const fewestWords = CAPTION.test(words[0]) ? 1 : 2;
  if (grid.count(r, TEXT) < Math.max(fewestWords, grid.count(r, NUMBER))) return false;
  return isProse(words) || grid.fields(r) > width || grid.fields(r) < width - 1;
}

/** `scale`, `faults` or `overlap`, for a row that has that label and one value. */
export function settingOf(grid: Grid, { left, width }: Shape, r: number): Setting | undefined {
  if (!grid.holds(r, TEXT) || width - left <= 2 || grid.width(r) > left + 2 || grid.count(r, FILLED) !== 2)
    return undefined;
  return SETTINGS.find((key) => key === grid.text(r, grid.first(r, FILLED)).toLowerCase());
}

/** Whether a row holds a number, or nothing but faults where the numbers belong. */
export function isData(grid: Grid, shape: Shape, r: number): boolean {
  if (isSentence(grid, shape, r)) return false;
  if (grid.holds(r, NUMBER)) return true;
  if (shape.numeric.some((is, c) => is && marksThatRead(grid.text(r, c)).length > 0)) return true;
  const faults = shape.sample.length === 0 ? grid.count(r, FAULT) : countAmongNumbers(grid, shape, r, FAULT);
  if (faults === 0 || countAmongNumbers(grid, shape, r, NAME) > 0) return false;
  // A lone cell of several words is a numbered title, such as "2.1 Rates by site".
  return faults > 1 || !/\s\p{L}{2}.*\s/u.test(grid.text(r, grid.first(r, FAULT)));
}

/** Whether a row with no number starts with a name, and so is a damaged constraint if it touches the table. */
export function isNamedRow(grid: Grid, shape: Shape, r: number): boolean {
  const { left, numeric } = shape;
  const name = grid.text(r, left);
  if (numeric[left] || isSentence(grid, shape, r)) return false;
  if (isIdHeading(name) || /^units?\b|^[*†([]|:|\.$/i.test(name)) return false;
  // Three words are a footnote, unless something other than a unit stands in the place of every number.
  const isFull = countAmongNumbers(grid, shape, r, FILLED) === numeric.filter(Boolean).length;
  if (/\s.*\s/.test(name) && (!isFull || unitsIn(grid.cells(r)).length > 0)) return false;
  return grid.fields(r) > left + 1 || grid.origin.text === undefined || grid.origin.spaced === true;
}

/** A line that was set aside as text may be a row like the `usual` one, or its header, with another separator. */
export function checkSeparators(sniffer: Sniffer, notes: readonly number[], usual: number, header?: Header): void {
  const { grid } = sniffer;
  for (const r of notes.filter((note) => !grid.marked.has(note) && !sniffer.ignoresLine(note))) {
    const [cells, line] = [grid.cells(r), sniffer.lineName(r)];
    for (const separator of cells.length < grid.width(usual) ? [";", "\t", "|", ",", / +/] : []) {
      const parts = cells.join(" ").split(separator);
      const numbers = parts.filter((part) => isNumeric(part.trim()));
      // A year is part of a title.
      const isRow = numbers.length >= grid.count(usual, NUMBER) && !/^\s*(?:19|20)\d\d$/.test(numbers.join());
      const isHeader = !header && r < usual && typeof separator === "string" && !/, /.test(cells.join());
      // A name of two words, a note or an empty last cell gives a row another width.
      const fits = parts.length === grid.width(usual);
      if (fits ? !isRow && !isHeader : !isRow || 2 * numbers.length < Math.max(3, parts.length)) continue;
      const finding = `${line} has another separator than line ${grid.line(usual)}; use one throughout`;
      if (isRow && fits && numbers.length > 1) grid.refuse(r, 0, finding, remedy("ignore", [line], "if it is text"));
      sniffer.guess(r, 0, `${finding}. It was set aside`, confirm("ignore", [line]));
    }
  }
}
