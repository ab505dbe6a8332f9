// Tells what one line is by its own cells: a rule, a sentence, a setting or data.
import type { Grid } from "../cells/grid.js";
import { FAULT, FILLED, NAME, NUMBER, TEXT, WHOLE } from "../cells/kinds.js";
import { countAmongNumbers, type Shape } from "./shape.js";
import { isIdHeading, isProse, unitsIn } from "./words.js";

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
  if (!grid.origin.spaced || grid.holds(r, NUMBER & ~WHOLE)) return false;
  const words = grid.cells(r);
  if (words.some((word) => word.includes("="))) return !grid.holds(r, NUMBER);
  const fewestWords = /^(?:table|tab\.|example)$/i.test(words[0]) ? 1 : 2;
  if (grid.count(r, TEXT) < Math.max(fewestWords, grid.count(r, NUMBER))) return false;
  return isProse(words) || grid.fields(r) > width || grid.fields(r) < width - 1;
}

/** `scale`, `faults` or `overlap`, for a row that has that label and one value. */
export function settingOf(grid: Grid, { left, width }: Shape, r: number): string | undefined {
  if (!grid.holds(r, TEXT) || width - left <= 2 || grid.width(r) > left + 2 || grid.count(r, FILLED) !== 2)
    return undefined;
  return /^(?:scale|faults|overlap)$/.exec(grid.text(r, grid.first(r, FILLED)).toLowerCase())?.[0];
}

/** Whether a row holds a number, or nothing but faults where the numbers belong. */
export function isData(grid: Grid, shape: Shape, r: number): boolean {
  if (isSentence(grid, shape, r)) return false;
  if (grid.holds(r, NUMBER)) return true;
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
