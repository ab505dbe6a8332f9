// Gives every row of a grid its role: the header, data, a setting, or a note. Only text is ever set aside.

import type { Grid } from "../cells/grid.js";
import { BLANK, FAULT, isNumeric, NUMBER, TEXT, WHOLE } from "../cells/kinds.js";
import { refuse } from "../places.js";
import { demandRank, isIdHeading, isNameHeading, isProse, unguard } from "./words.js";

export interface Header {
  readonly row: number;
  /** By column of the data. */
  readonly labels: readonly string[];
}

export interface Frame {
  readonly header?: Header;
  /** The rows of data. Any of them may still hold a fault. */
  readonly body: Int32Array;
  /** Titles, comments, units and footnotes. */
  readonly notes: readonly number[];
  /** The rows `scale` and `overlap`, of one value each. */
  readonly settings: ReadonlyMap<string, number>;
}

const FILLED = NUMBER | TEXT | FAULT;
const SAMPLE_ROWS = 200;
const withoutMark = (cell: string): string => cell.replace(/^(?:#+|%+|\/\/)\s*/, "");

/** Whether numbers count up by one from 0 or 1. */
export const isRun = (values: ArrayLike<number>): boolean =>
  values[0] <= 1 && Array.prototype.every.call(values, (value, k) => value === values[0] + k);

class RowSorter {
  /** The cells in a row of data, the first column that any fills, and the columns that hold numbers. */
  private width = 0;
  private left = 0;
  private numeric: boolean[] = [];
  private sample: number[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly scaled: boolean,
  ) {}

  sort(): Frame {
    const { grid } = this;
    this.measure();
    let first = 0;
    while (first < grid.rows && !this.isData(first, true)) first++;
    if (first === grid.rows)
      refuse(grid.origin.name, "it holds no rows of numbers; expected one row for each constraint");
    let last = grid.rows - 1;
    while (last > first && !this.isData(last, true)) last--;
    let header = this.headerAbove(first);
    if (!header && first < last && this.isNumberedHeader(first))
      header = { row: first, labels: this.labelsOf(first++) };
    while (header && first < last && !this.isData(first, true)) first++;
    // A row that touches the table and starts with a name belongs to it, whatever its other cells hold.
    while (header && first - 1 > header.row && this.isNamedRow(first - 1)) first--;
    while (last + 1 < grid.rows && grid.line(last + 1) === grid.line(last) + 1 && this.isNamedRow(last + 1)) last++;

    const body = new Int32Array(last - first + 1);
    const notes: number[] = [];
    const settings = new Map<string, number>();
    let count = 0;
    for (let r = 0; r < grid.rows; r++) {
      const setting = this.settingOf(r);
      if (setting && settings.has(setting)) grid.refuse(r, 0, `there is already a row of ${setting}`);
      if (setting) settings.set(setting, r);
      else if (r >= first && r <= last && (grid.marked.has(r) ? this.isData(r, false) : !this.isRule(r)))
        body[count++] = r;
      else if (r !== header?.row) notes.push(r);
    }
    return { header, body: body.subarray(0, count), notes, settings };
  }

  /** Takes the table's shape from rows all over it, each counting by its numbers. */
  private measure(): void {
    const { grid } = this;
    const all: number[] = [];
    for (let r = 0, stride = Math.ceil(grid.rows / SAMPLE_ROWS); r < grid.rows; r++) {
      if (!grid.holds(r, NUMBER)) continue;
      all.push(r);
      r += stride - 1;
    }
    const unmarked = all.filter((r) => !grid.marked.has(r));
    const rows = unmarked.length > 0 ? unmarked : all.filter((r) => grid.count(r, NUMBER) >= grid.count(r, TEXT));
    const votes = new Map<number, number>();
    for (const r of rows) votes.set(grid.fields(r), (votes.get(grid.fields(r)) ?? 0) + grid.count(r, NUMBER));
    const fields = [...votes].reduce((best, next) => (next[1] >= best[1] ? next : best), [0, 0])[0];
    this.sample = rows.filter((r) => grid.fields(r) === fields);
    this.width = Math.max(0, ...this.sample.map((r) => grid.width(r)));
    this.left = Math.min(this.width, ...this.sample.map((r) => grid.first(r, FILLED)));
    // The first row may be a header that numbers some columns.
    const voters = this.sample.length > 1 ? this.sample.slice(1) : this.sample;
    this.numeric = Array.from({ length: this.width }, (_, c) => {
      let [numbers, texts] = [0, 0];
      for (const r of voters) {
        numbers += +((grid.kind(r, c) & NUMBER) !== 0);
        texts += +(grid.kind(r, c) === TEXT);
      }
      return numbers >= texts && (numbers > 0 || c > this.left);
    });
  }

  /** The cells of these kinds that a row has in the columns of numbers. */
  private among(r: number, kinds: number, from = 0): number {
    let count = 0;
    for (let c = from; c < Math.min(this.width, this.grid.fields(r)); c++)
      count += +(this.numeric[c] && (this.grid.kind(r, c) & kinds) !== 0);
    return count;
  }

  private settingOf(r: number): string | undefined {
    const { grid } = this;
    if (
      !grid.holds(r, TEXT) ||
      grid.width(r) > this.left + 2 ||
      this.width - this.left <= 2 ||
      grid.count(r, FILLED) !== 2
    )
      return undefined;
    return /^(?:scale|overlap)$/.exec(grid.text(r, grid.first(r, FILLED)).toLowerCase())?.[0];
  }

  private isRule(r: number): boolean {
    const { grid } = this;
    if (grid.holds(r, NUMBER)) return false;
    const cells = grid.cells(r);
    return (
      cells.every((cell) => /^[-=_+:~─━═┼]*$/.test(cell)) &&
      (cells.some((cell) => cell !== "-") || grid.origin.format === "Markdown")
    );
  }

  /** Where spaces part the cells, a title or a footnote with a year in it is many cells. */
  private isSentence(r: number): boolean {
    const { grid } = this;
    if (!grid.origin.spaced || grid.holds(r, NUMBER & ~WHOLE)) return false;
    const words = grid.cells(r);
    if (words.some((word) => word.includes("="))) return false;
    if (grid.count(r, TEXT) < Math.max(/^(?:table|tab\.|example)$/i.test(words[0]) ? 1 : 2, grid.count(r, NUMBER)))
      return false;
    return isProse(words) || grid.fields(r) > this.width || grid.fields(r) < this.width - 1;
  }

  private isData(r: number, atEdge: boolean): boolean {
    const { grid } = this;
    if (grid.marked.has(r)) {
      // A line with the table's fields belongs to it, whatever it starts with. With one more or less it is damaged.
      const numbers = this.among(r, NUMBER | FAULT, 1);
      const off = Math.min(Math.abs(grid.fields(r) - this.width), Math.abs(grid.width(r) - this.width));
      const start = !this.numeric[0] || isNumeric(withoutMark(grid.text(r, 0)));
      const shaped = off <= 1 || grid.fields(r) === grid.fields(this.sample[0] ?? r);
      return start && shaped && numbers > Math.min(1, off) && numbers >= this.among(r, TEXT, 1) - +!grid.origin.spaced;
    }
    if (this.settingOf(r) || this.isRule(r) || (atEdge && this.isSentence(r))) return false;
    if (grid.holds(r, NUMBER)) return true;
    const faults = this.sample.length === 0 ? grid.count(r, FAULT) : this.among(r, FAULT);
    return (
      faults > 0 &&
      this.among(r, TEXT) === 0 &&
      (faults > 1 || !/\s\p{L}{2}.*\s/u.test(grid.text(r, grid.first(r, FAULT))))
    );
  }

  private isNamedRow(r: number): boolean {
    const { grid, left } = this;
    if (grid.marked.has(r) || this.settingOf(r) || this.isRule(r) || this.isSentence(r)) return false;
    const name = grid.text(r, left);
    if (this.numeric[left] || name === "" || isIdHeading(name) || /^units?\b|^[*†([]|:|\.$|\s.*\s/i.test(name))
      return false;
    return grid.fields(r) > left + 1 || grid.origin.text === undefined || grid.origin.spaced === true;
  }

  /** A row's cells by column of the data. R and pandas leave out the corner above the names. */
  private labelsOf(r: number): string[] {
    const { grid, left, sample } = this;
    const labels = grid.cells(r).map(unguard);
    if (grid.marked.has(r)) labels[0] = withoutMark(labels[0]);
    if (labels.length !== this.width - 1 || isNameHeading(labels[left])) return labels;
    const firsts = sample
      .filter((other) => other > r)
      .map((other) => (grid.kind(other, left) === WHOLE ? grid.value(other, left) : Number.NaN));
    const headsDemands = demandRank(labels[labels.length - 1]) >= 0;
    const numbered = headsDemands
      ? !firsts.includes(Number.NaN)
      : isRun(firsts) && (firsts.length > 2 || grid.holds(r, NUMBER));
    const named = !this.numeric[left] || (numbered && !grid.marked.has(r));
    return named ? ["", ...labels] : labels;
  }

  /** Of the rows of text that span the numbers, the one whose labels differ. Units repeat, and comments come second. */
  private headerAbove(first: number): Header | undefined {
    const { grid } = this;
    const columns = this.numeric.flatMap((is, c) => (is ? [c] : []));
    const found: (Header & { score: number })[] = [];
    for (let row = Math.max(0, first - SAMPLE_ROWS); row < first; row++) {
      if (this.settingOf(row) || this.isRule(row)) continue;
      const marked = grid.marked.has(row);
      const labels = this.labelsOf(row);
      if (this.isSentence(row)) {
        if (row === first - 1 && !marked && !isProse(labels) && labels.some((label) => demandRank(label) >= 0))
          grid.refuse(
            row,
            0,
            `this header has ${grid.fields(row)} words for ${this.width} columns; put quotes round names that hold a space`,
          );
        continue;
      }
      const over = columns.map((c) => labels[c] ?? "").filter((label) => label !== "");
      const demand = over.some((label) => demandRank(label) >= 0);
      const distinct = new Set(over).size === over.length;
      const lone = grid.count(row, FILLED) === 1 && this.width - this.left > 1 && labels[this.left] !== "";
      if (lone || over.length === 0 || (2 * over.length < columns.length && !demand)) continue;
      if (marked && (!distinct || labels.length !== this.width || labels.some((label) => isProse(label.split(" ")))))
        continue;
      found.push({
        row,
        labels,
        score:
          8 * +(2 * over.length >= columns.length) +
          4 * +distinct +
          2 * +!marked +
          1.5 * +(demand && over.length === columns.length),
      });
    }
    const best = found.reduce((most, next) => (next.score >= most.score ? next : most), found[0]);
    if (!best) return undefined;
    // A heading of a table with two rows of them may stand in either.
    const labels = [...best.labels];
    for (const c of columns) {
      const demand = found.find((other) => !grid.marked.has(other.row) && demandRank(other.labels[c] ?? "") >= 0);
      if (demand && !labels.some((label) => demandRank(label) >= 0)) labels[c] = demand.labels[c];
    }
    return { row: best.row, labels: Array.from(labels, (label = "") => label) };
  }

  /** Whether a first row of whole numbers only numbers the columns, as pandas does. */
  private isNumberedHeader(r: number): boolean {
    const { grid, left } = this;
    if (grid.holds(r, (NUMBER & ~WHOLE) | FAULT) || grid.marked.has(r)) return false;
    const labels = this.labelsOf(r);
    if (labels.some((label, c) => this.numeric[c] && demandRank(label) >= 0)) return true;
    const numbers = labels.filter((label) => /^\d+$/.test(label)).map(Number);
    if (new Set(numbers).size < numbers.length) return false;
    if (isIdHeading(labels[left] ?? "") && (grid.kind(r + 1, left) & (TEXT | WHOLE | FAULT)) !== 0) {
      const fits = isRun(numbers) && (numbers.length !== 2 || labels[left] !== "");
      return fits || (!this.numeric[left] && numbers.every((value) => value > 1));
    }
    if (grid.holds(r, TEXT) || grid.kind(r, left) === BLANK || numbers.length < 3 || !isRun(numbers)) return false;
    const decimals = this.sample.some((other) => grid.holds(other, NUMBER & ~WHOLE));
    if (numbers.length === 3) return numbers[0] === 0 && decimals && !this.scaled;
    if (!this.scaled || (numbers[0] === 0 && decimals)) return true;
    return grid.refuse(
      r,
      left,
      "this row may number the columns, or be a constraint; remove it, or put a header such as x1,x2,b above it",
    );
  }
}

/** `scaled` says whether entries may be above 1. */
export function frameOf(grid: Grid, scaled: boolean): Frame {
  if (!grid.origin.bare) return new RowSorter(grid, scaled).sort();
  if (grid.rows === 0) refuse(grid.origin.name, "the matrix is empty");
  const body = new Int32Array(grid.rows);
  for (let r = 0; r < grid.rows; r++) body[r] = r;
  return { body, notes: [], settings: new Map() };
}

/** What the "Read" line says of the rows that were set aside. */
export function notesFact(grid: Grid, notes: readonly number[]): string[] {
  const shown = notes.filter((r) => !grid.cells(r).every((cell) => /^[-=_+:~]*$/.test(cell)) || notes.length > 50);
  const lines =
    shown
      .slice(0, 5)
      .map((r) => grid.line(r))
      .join(", ") + (shown.length > 5 ? ` and ${shown.length - 5} more` : "");
  return shown.length === 0 ? [] : [`text set aside on ${shown.length === 1 ? "line" : "lines"} ${lines}`];
}
