import type { Matrix, Pattern } from "../matrix.js";
import { type Columns, transpose } from "../transpose.js";
import { addTerms, CHUNK, ColumnShifter } from "./loops.js";
import { type Candidates, SAFE_SLACK, type Storage } from "./storage.js";
import type { Terms } from "./terms.js";

const READ_AHEAD = 512;

export class SparseStorage implements Storage {
  readonly name = "scalar";
  private readonly gathered = new Float64Array(CHUNK);
  private readonly out = new Float64Array(CHUNK);
  private readonly shifter: ColumnShifter;
  private lastColumn = 0;
  private touchedTo = 0;
  private transposed: Columns | undefined;

  constructor(
    private readonly matrix: Matrix,
    private readonly pattern: Pattern,
    private readonly terms: Terms,
  ) {
    this.shifter = new ColumnShifter(terms);
  }

  /** Evaluates whole chunks, across the ends of rows, since most rows are too short to fill a loop. */
  addRows(first: number, rows: number, x: Float64Array, flat: boolean, sums: Float64Array, at: number): void {
    const { rowStart, columnIndex } = this.pattern;
    const { gathered, out } = this;
    const end = rowStart[first + rows];
    for (let start = rowStart[first], i = first; start < end; start += CHUNK) {
      const count = Math.min(CHUNK, end - start);
      if (!flat) for (let k = 0; k < count; k++) gathered[k] = x[columnIndex[start + k]];
      this.terms(this.matrix.entries.values, start, count, flat ? x : gathered, flat ? 0 : 1, out);
      for (let from = 0; from < count; ) {
        while (rowStart[i + 1] <= start + from) i++;
        const to = Math.min(count, rowStart[i + 1] - start);
        addTerms(out, from, to, sums, at + i - first);
        from = to;
      }
    }
  }

  gather(j: number, sums: Float64Array, into: Candidates): number {
    const { start, row, values } = this.columns();
    const { rows, a } = into;
    if (j === this.lastColumn + 1 || j === this.lastColumn + 2) this.readAhead(row, start[j], sums);
    this.lastColumn = j;
    let count = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      rows[count] = row[k];
      a[count] = values[k];
      count += +(sums[2 * row[k]] <= SAFE_SLACK);
    }
    return count;
  }

  shiftColumn(j: number, from: number, to: number, sums: Float64Array): void {
    const { start, row, values } = this.columns();
    this.shifter.shift(values, start[j], start[j + 1], row, from, to, sums);
  }

  /** Touches the rows of the coming columns in one tight loop, so that their cache misses overlap. */
  private readAhead(row: Int32Array, from: number, sums: Float64Array): void {
    if (from < this.touchedTo && from + READ_AHEAD >= this.touchedTo) return;
    const end = Math.min(row.length, from + READ_AHEAD);
    let sink = 0;
    for (let k = from; k < end; k++) sink += sums[2 * row[k]];
    this.gathered[0] = sink;
    this.touchedTo = end;
  }

  private columns(): Columns {
    this.transposed ??= transpose(this.pattern, this.matrix.columns, this.matrix.entries.values);
    return this.transposed;
  }
}
