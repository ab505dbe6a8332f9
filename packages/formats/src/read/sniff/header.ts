import { describe } from "@overlap-minmax/arithmetic";
import { confirm, remedy } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { FAULT, FILLED, isNumeric, NAME, NUMBER, WHOLE } from "../cells/kinds.js";
import type { Header } from "../layout/layout.js";
import { isSentence } from "./lines.js";
import { isDistinct, isRun, standsApart } from "./numbering.js";
import type { Shape } from "./shape.js";
import type { Sniffer } from "./sniffer.js";
import { unitsIn } from "./units.js";
import { isDemandHeading, isIdHeading, isNameHeading, isProse, unguard, withoutMark } from "./words.js";

/** Whether a header that is one cell short leaves out the corner above the names, as R and pandas do. */
function lacksCorner({ grid, options, scaled }: Sniffer, shape: Shape, r: number, labels: string[]): boolean {
  const { left, width, numeric, sample } = shape;
  // A header whose last cell is empty may lack that heading instead.
  const isCorner = grid.fields(r) === shape.fields ? isIdHeading : isNameHeading;
  if (labels.length !== width - 1 || isCorner(labels[left])) return false;
  if (!numeric[left] || (Array.isArray(options.names) && options.names.map(Number).includes(left + 1))) return true;
  const below = sample.filter((other) => other > r);
  if (options.names === "none" || grid.marked.has(r) || below.some((other) => grid.kind(other, left) !== WHOLE))
    return false;
  const firsts = below.map((other) => grid.value(other, left));
  return (
    isDemandHeading(labels[labels.length - 1]) ||
    (isRun(firsts) && (firsts.length > 2 || grid.holds(r, NUMBER))) ||
    below.every((other) => grid.isQuoted(other, left) && !grid.isQuoted(other, width - 1)) ||
    (!scaled && firsts.some((value) => value > 1))
  );
}

/** A row's cells as headings, without any comment mark. */
export function plainHeader(grid: Grid, row: number): Header {
  return {
    row,
    labels: grid.cells(row).map((cell, c) => (c === 0 && grid.marked.has(row) ? withoutMark(cell) : cell)),
  };
}

function headerAt(sniffer: Sniffer, shape: Shape, row: number): Header {
  const labels = plainHeader(sniffer.grid, row).labels.map(unguard);
  return { row, labels: lacksCorner(sniffer, shape, row, labels) ? ["", ...labels] : labels };
}

/** The header among the rows of text above the data. The others are titles, comments, groups of columns, or units. */
function textHeader(sniffer: Sniffer, shape: Shape, above: readonly number[]): Header | undefined {
  const { grid } = sniffer;
  const columns = shape.numeric.flatMap((is, c) => (is ? [c] : []));
  const headings = ({ labels }: Header): string[] => columns.flatMap((c) => labels[c] || []);
  const spans = (header: Header): boolean => 2 * headings(header).length >= columns.length;
  const differs = (header: Header): boolean => new Set(headings(header)).size === headings(header).length;
  const isUnmarked = ({ row }: Header): boolean => !grid.marked.has(row);
  const headsDemands = (header: Header): boolean => headings(header).some(isDemandHeading);

  function mayBeHeader(header: Header): boolean {
    const { row, labels } = header;
    const isTitle = grid.count(row, FILLED) === 1 && shape.width - shape.left > 1 && labels[shape.left] !== "";
    if (isTitle || isSentence(grid, shape, row) || headings(header).length === 0) return false;
    if (isUnmarked(header)) return spans(header) || headsDemands(header);
    if (labels.length !== shape.width || labels.some((label) => isProse(label.split(" ")))) return false;
    return differs(header) && (headsDemands(header) || !grid.holds(row, NUMBER));
  }

  const candidates = above.map((row) => headerAt(sniffer, shape, row)).filter(mayBeHeader);
  // Each test in turn narrows the choice, unless no row passes it. Of those that are left, the lowest is the header.
  const isWhole = (header: Header): boolean => headsDemands(header) && headings(header).length === columns.length;
  const header = [spans, differs, isUnmarked, isWhole]
    .reduce((left, test) => (left.some(test) ? left.filter(test) : left), candidates)
    .at(-1);
  if (!header || headsDemands(header)) return header;
  // In a table with two rows of headings, that of the demands may stand in the other.
  const other = candidates.filter(isUnmarked).find(headsDemands)?.labels ?? [];
  const labels = [...header.labels];
  for (const [c, label] of other.entries()) labels[c] = isDemandHeading(label) ? label : (labels[c] ?? "");
  return { row: header.row, labels };
}

type Verdict = "header" | "likely header" | "likely data" | "data";

/** Whether a first row that holds numbers is a header all the same. */
function judgeNumbers(sniffer: Sniffer, shape: Shape, { row, labels }: Header): Verdict {
  const { grid, scaled, options } = sniffer;
  const { left, numeric } = shape;
  if (labels.some((label, c) => numeric[c] && /^\D/.test(label) && isDemandHeading(label))) return "header";
  const corner = labels[left] ?? "";
  const hasCorner = isIdHeading(corner) && (grid.kind(row + 1, left) & (NAME | WHOLE | FAULT)) !== 0;
  const cells = labels.slice(left + +(hasCorner || !numeric[left]));
  if (!cells.every((cell) => /^\d+$/.test(cell))) {
    if (!hasCorner || corner === "") return "data";
    return cells.every(isNumeric) ? "likely data" : "likely header";
  }
  const numbers = cells.map(Number);
  if (!isDistinct(numbers)) return "data";

  const below = shape.sample.filter((r) => r > row);
  const values = below.flatMap((r) => numeric.flatMap((is, c) => (is ? [grid.value(r, c)] : [])));
  const decimals = below.some((r) => grid.holds(r, NUMBER & ~WHOLE));
  // With no scale, only the demand can be above 1.
  const noEntries = !scaled && numbers.filter((value) => value > 1).length > 1;
  if (hasCorner && corner !== "") return noEntries || isRun(numbers) ? "header" : "likely header";
  // An empty corner may also be an empty entry, in a table with no names.
  if (hasCorner && (!numeric[left] || noEntries || (isRun(numbers) && numbers.length !== 2))) return "header";
  if (hasCorner && options.blank === undefined && standsApart(numbers, values)) return "likely header";
  if (below.every((r) => grid.isQuoted(row, shape.width - 1) && !grid.isQuoted(r, shape.width - 1)) && below.length > 0)
    return "likely header";
  if (isRun(numbers) && numeric[left]) {
    const isPandas = numbers[0] === 0 && decimals;
    if (numbers.length > 3) return !scaled || isPandas ? "header" : "likely header";
    if (numbers.length === 3 && numbers[0] === 0) return isPandas && !scaled ? "likely header" : "likely data";
  }
  if (noEntries && values.filter((value) => value > 1).length <= below.length) return "likely header";
  return standsApart(numbers, values) ? "likely data" : "data";
}

/** Warns that a row was taken for the header, or was not, `though` something speaks against that. */
export function guessHeader(sniffer: Sniffer, row: number, taken: "yes" | "no", though: string): void {
  const [role, other] = taken === "yes" ? ["the header", "no"] : ["data", "yes"];
  const finding = `line ${sniffer.grid.line(row)} was read as ${role}, though ${though}`;
  sniffer.guess(row, 0, finding, confirm("header", taken), remedy("header", other));
}

/** The header, which is one of the rows `above` the data, or else the `first` row with numbers, if more follow it. */
export function sniffHeader(sniffer: Sniffer, shape: Shape, above: number[], first?: number): Header | undefined {
  const { grid, options } = sniffer;
  if (options.header === false) return undefined;
  const nearest = above.at(-1);
  if (nearest !== undefined && !grid.marked.has(nearest) && isSentence(grid, shape, nearest)) {
    const words = grid.cells(nearest);
    if (!isProse(words) && !words.includes("=") && words.some(isDemandHeading)) {
      const [unit] = unitsIn(grid.cells(shape.sample[0] ?? nearest).slice(1));
      const advice = unit ? `take ${describe(unit)} out of the rows` : "put quotes round names with spaces";
      const finding = `this header has ${words.length} words for ${shape.width} columns; ${advice}, or save the table as CSV`;
      grid.refuse(nearest, 0, finding, remedy("header", "no", "if it is a title"));
    }
  }
  const text = textHeader(sniffer, shape, above);
  // Any comment of the right number of words would pass for a header.
  const isComment = text && grid.origin.spaced && grid.marked.has(text.row);
  if (isComment && options.header === undefined && !isDemandHeading(text.labels.at(-1) ?? ""))
    guessHeader(sniffer, text.row, "yes", "it is a comment");
  if (text || first === undefined) return text;
  if (options.header !== undefined) return headerAt(sniffer, shape, first);
  const isPlainData = grid.holds(first, NUMBER & ~WHOLE) && !grid.holds(first, NAME);
  if (isPlainData || grid.marked.has(first)) return undefined;
  const own = headerAt(sniffer, shape, first);
  const verdict = judgeNumbers(sniffer, shape, own);
  if (verdict === "likely header") guessHeader(sniffer, own.row, "yes", "it holds numbers");
  if (verdict === "likely data") guessHeader(sniffer, own.row, "no", "it may be a header of numbers");
  return verdict === "header" || verdict === "likely header" ? own : undefined;
}
