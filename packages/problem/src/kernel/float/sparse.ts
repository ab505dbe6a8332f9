import type { Matrix, Pattern } from "../../storage/matrix.js";
import { type Band, Transposed } from "../../storage/transpose.js";
import { type AddRun, CHUNK, ColumnShifter, type DenseLoops, scalarAddRun } from "./loops.js";
import { type Candidates, type Column, SAFE_SLACK, type Storage } from "./storage.js";
import type { Terms } from "./terms.js";

/** A shorter run is not worth handing to other loops. */
const LONG_RUN = 128;

function gatherValues(x: Float64Array, columns: Int32Array, start: number, count: number, out: Float64Array): void {
  for (let k = 0; k < count; k++) out[k] = x[columns[start + k]];
}

export class SparseStorage implements Storage {
  readonly name: string;
  private readonly gathered = new Float64Array(CHUNK);
  private readonly shifter: ColumnShifter;
  private readonly addShortRun: AddRun;
  private readonly addLongRun: AddRun;
  private transposed: Transposed | undefined;

  constructor(
    private readonly matrix: Matrix,
    private readonly pattern: Pattern,
    terms: Terms,
    loops?: DenseLoops,
  ) {
    this.name = loops?.addRun ? loops.name : "scalar";
    this.shifter = new ColumnShifter(terms);
    this.addShortRun = scalarAddRun(terms);
    this.addLongRun = loops?.addRun ?? this.addShortRun;
  }

  /** Evaluates whole runs, across the ends of rows, since most rows are too short to fill a loop. */
  addRows(first: number, rows: number, x: Float64Array, flat: boolean, sums: Float64Array, at: number): void {
    const { rowStart, columnIndex } = this.pattern;
    const { values } = this.matrix.entries;
    const { gathered } = this;
    const end = rowStart[first + rows];
    if (flat) gathered.fill(x[0], 0, end - rowStart[first]);
    for (let start = rowStart[first], firstRow = first; start < end; ) {
      while (rowStart[firstRow + 1] <= start) firstRow++;
      const stop = Math.min(start + CHUNK, rowStart[Math.min(first + rows, firstRow + CHUNK)]);
      let endRow = firstRow + 1;
      while (rowStart[endRow] < stop) endRow++;
      const count = stop - start;
      if (!flat) gatherValues(x, columnIndex, start, count, gathered);
      const add = count < LONG_RUN ? this.addShortRun : this.addLongRun;
      add({ values, rowStart, start, count, firstRow, rows: endRow - firstRow }, gathered, sums, at + firstRow - first);
      start = stop;
      firstRow = endRow - 1;
    }
  }

  gather(j: number, sums: Float64Array, into: Candidates): number {
    const { first, start, row, values } = this.bandOf(j);
    const from = start[j - first];
    const end = start[j - first + 1];
    into.reserve(end - from);
    const { rows, a } = into;
    let count = 0;
    for (let k = from; k < end; k++) {
      const i = row[k];
      rows[count] = i;
      a[count] = values[k];
      count += +(sums[2 * i] <= SAFE_SLACK);
    }
    return count;
  }

  shiftColumn(j: number, from: number, to: number, sums: Float64Array): void {
    const { first, start, row, values } = this.bandOf(j);
    this.shifter.shift(values, start[j - first], start[j - first + 1], row, from, to, sums);
  }

  column(j: number): Column {
    const { first, start, row, values } = this.bandOf(j);
    return { a: values, start: start[j - first], end: start[j - first + 1], rows: row };
  }

  bandOf(j: number): Band {
    this.transposed ??= new Transposed(this.pattern, this.matrix.columns, this.matrix.entries.values);
    return this.transposed.bandOf(j);
  }
}
