import { type Remedy, refuse } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { columnTitle, type Header } from "../layout/layout.js";
import type { Reading } from "../options.js";
import { SAMPLE_ROWS, type Sniffer } from "./sniffer.js";
import { continues } from "./words.js";

/** The rows of a table that are constraints, under their header. */
export class Body {
  readonly grid: Grid;
  readonly options: Reading;
  readonly width: number;
  /** For each column, the kinds of its cells and its largest number. */
  readonly kinds: Uint8Array;
  readonly largest: Float64Array;
  readonly sample: readonly number[];

  constructor(
    readonly sniffer: Sniffer,
    readonly rows: Int32Array,
    readonly header?: Header,
  ) {
    const { grid, options } = sniffer;
    [this.grid, this.options] = [grid, options];
    let width = header?.labels.length ?? 0;
    for (let n = 0; n < rows.length; n++) width = Math.max(width, grid.width(rows[n]));
    this.width = width;
    this.kinds = new Uint8Array(width);
    this.largest = new Float64Array(width);
    this.sample = Array.from(rows.subarray(0, SAMPLE_ROWS));
    for (let n = 0; n < rows.length; n++) this.survey(rows[n]);
  }

  /** Whether it is headed as `problemTable` heads its tables. */
  get isWrittenHere(): boolean {
    return this.heading(0) === "constraint" && /^(?:b|demands?|rhs)$/.test(this.heading(this.width - 1));
  }

  heading(c: number): string {
    return this.header?.labels[c] ?? "";
  }

  /** Columns as the option `ignore` takes them. */
  ignorableNames(columns: readonly number[]): string[] {
    return columns.map((c) => this.heading(c) || `column ${c + 1}`);
  }

  title(c: number): string {
    return columnTitle(this.header, c);
  }

  /** The numbers that the sample has in a column. */
  numbers(c: number): number[] {
    return this.sample.map((r) => this.grid.value(r, c)).filter((value) => !Number.isNaN(value));
  }

  texts(c: number): string[] {
    return this.sample.map((r) => this.grid.text(r, c));
  }

  /** Whether a column's heading continues that of the one before it, as x5 does x4. */
  follows(c: number): boolean {
    return continues(this.heading(c - 1), this.heading(c));
  }

  isInSeries(c: number): boolean {
    return this.follows(c) || this.follows(c + 1);
  }

  /** The place of a whole column, which is that of its heading. */
  place(c: number): string {
    return this.grid.place(this.header?.row ?? this.rows[0], c);
  }

  refuse(c: number, finding: string, ...remedies: Remedy[]): never {
    return refuse(this.place(c), finding, ...remedies);
  }

  guess(c: number, finding: string, ...remedies: Remedy[]): void {
    this.sniffer.guess(this.header?.row ?? this.rows[0], c, finding, ...remedies);
  }

  private survey(r: number): void {
    const { grid, kinds, largest } = this;
    const fields = Math.min(this.width, grid.fields(r));
    for (let c = 0; c < fields; c++) {
      kinds[c] |= grid.kind(r, c);
      const value = grid.value(r, c);
      if (value > largest[c]) largest[c] = value;
    }
  }
}
