import { type Band, transpose } from "../../storage/transpose.js";
import { type AddRun, CHUNK, ColumnShifter, type DenseLoops, scalarAddRun } from "./loops.js";
import { type SparseProblem, SparseSweep } from "./sparse-sweep.js";
import { type Candidates, type Columns, SAFE_SLACK, type Storage } from "./storage.js";
import type { Terms } from "./terms.js";

/** A shorter run is not worth handing to other loops. */
const LONG_RUN = 128;

function gatherValues(x: Float64Array, columns: Int32Array, start: number, count: number, out: Float64Array): void {
  for (let k = 0; k < count; k++) out[k] = x[columns[start + k]];
}

export class SparseStorage implements Storage {
  readonly name: string;
  private readonly gathered = new Float64Array(CHUNK);
  readonly shifter: ColumnShifter;
  private readonly addShortRun: AddRun;
  private readonly addLongRun: AddRun;
  private transposed?: (j: number) => Band;

  constructor(
    readonly problem: SparseProblem,
    private readonly columns: number,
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
    const { rowStart, columnIndex } = this.problem.pattern;
    const { values } = this.problem;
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

  columnsOf(x: Float64Array, sums: Float64Array): Columns {
    return new SparseColumns(this, x, sums);
  }

  /** The band that holds column j, from a copy of the whole matrix that is made on first need. */
  bandOf(j: number): Band {
    this.transposed ??= transpose(this.problem.pattern, this.problem.values, this.columns);
    return this.transposed(j);
  }
}

class SparseColumns implements Columns {
  /** The sweep that is under way. In natural order it brings its own columns, and the matrix is never copied whole. */
  private sweep?: SparseSweep;

  constructor(
    private readonly storage: SparseStorage,
    private readonly x: Float64Array,
    private readonly sums: Float64Array,
  ) {}

  *batches(order: Int32Array): Generator<Int32Array, void> {
    this.sweep = new SparseSweep(this.storage.problem, this.x, this.sums);
    try {
      yield* this.sweep.batches(order);
    } finally {
      this.sweep = undefined;
    }
  }

  tightened(i: number): void {
    this.sweep?.tightened(i);
  }

  gather(j: number, into: Candidates): number {
    const { first, start, row, values } = this.sweep?.band ?? this.storage.bandOf(j);
    const from = start[j - first];
    const end = start[j - first + 1];
    into.reserve(end - from);
    const { rows, a } = into;
    const { sums } = this;
    let count = 0;
    for (let k = from; k < end; k++) {
      const i = row[k];
      rows[count] = i;
      a[count] = values[k];
      count += +(sums[2 * i] <= SAFE_SLACK);
    }
    return count;
  }

  shift(j: number, from: number, to: number): void {
    const { first, start, row, values } = this.sweep?.band ?? this.storage.bandOf(j);
    this.storage.shifter.shift(values, start[j - first], start[j - first + 1], row, from, to, this.sums);
  }
}
