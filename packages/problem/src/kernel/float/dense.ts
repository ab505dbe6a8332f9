import type { Matrix } from "../../storage/matrix.js";
import type { DenseLoops } from "./loops.js";
import { type Candidates, type Column, SAFE_SLACK, type Storage } from "./storage.js";

/** Columns that are transposed together, so that each cache line of the matrix is read once. */
const TILE_COLUMNS = 16;

/** A shift takes at most 1 from a slack, so a list of the rows within this much of danger lasts this many shifts. */
const WATCH_SHIFTS = 4;

export class DenseStorage implements Storage {
  readonly name: string;
  private readonly values: Float64Array;
  private readonly tile: Float64Array;
  private tileStart = 0;
  private tileEnd = 0;
  private lastColumn = 0;
  private readonly watched: Int32Array;
  private watchCount = 0;
  private watchedSums: Float64Array | undefined;
  private shiftsLeft = 0;

  constructor(
    private readonly matrix: Matrix,
    private readonly loops: DenseLoops,
  ) {
    this.name = loops.name;
    this.values = matrix.entries.values;
    this.tile = new Float64Array(matrix.rows * Math.min(TILE_COLUMNS, matrix.columns));
    this.watched = new Int32Array(matrix.rows);
  }

  addRows(first: number, rows: number, x: Float64Array, _flat: boolean, sums: Float64Array, at: number): void {
    if (sums === this.watchedSums) this.watchedSums = undefined;
    this.loops.addRows(this.values, first * x.length, rows, x, sums, at);
  }

  gather(j: number, sums: Float64Array, into: Candidates): number {
    if (sums !== this.watchedSums || this.shiftsLeft < 0) this.watch(sums);
    into.reserve(this.watchCount);
    const { watched, values } = this;
    const { columns } = this.matrix;
    let count = 0;
    for (let k = 0; k < this.watchCount; k++) {
      const i = watched[k];
      if (sums[2 * i] > SAFE_SLACK) continue;
      into.rows[count] = i;
      into.a[count++] = values[i * columns + j];
    }
    return count;
  }

  shiftColumn(j: number, from: number, to: number, sums: Float64Array): void {
    this.shiftsLeft--;
    this.loops.shiftColumn(this.column(j).a, from, to, sums);
  }

  column(j: number): Column {
    const { rows, columns } = this.matrix;
    if (j < this.tileStart || j >= this.tileEnd) {
      // A tile pays only while the order stays among neighbouring columns.
      const width = Math.abs(j - this.lastColumn) < TILE_COLUMNS / 2 ? TILE_COLUMNS : 1;
      this.tileStart = j - (j % width);
      this.tileEnd = Math.min(columns, this.tileStart + width);
      this.loadTile();
    }
    this.lastColumn = j;
    const offset = (j - this.tileStart) * rows;
    return { a: this.tile.subarray(offset, offset + rows), start: 0, end: rows, rows: undefined };
  }

  private watch(sums: Float64Array): void {
    let count = 0;
    for (let i = 0; i < this.watched.length; i++)
      if (sums[2 * i] <= SAFE_SLACK + WATCH_SHIFTS) this.watched[count++] = i;
    this.watchCount = count;
    this.watchedSums = sums;
    this.shiftsLeft = WATCH_SHIFTS;
  }

  private loadTile(): void {
    const { tile, values, tileStart } = this;
    const { rows, columns } = this.matrix;
    const width = this.tileEnd - tileStart;
    // Eight rows at a time keep eight cache misses in flight, and fill one line of each column.
    let i = 0;
    for (; i + 8 <= rows; i += 8) {
      for (let c = 0, from = i * columns + tileStart, to = i; c < width; c++, from++, to += rows) {
        tile[to] = values[from];
        tile[to + 1] = values[from + columns];
        tile[to + 2] = values[from + 2 * columns];
        tile[to + 3] = values[from + 3 * columns];
        tile[to + 4] = values[from + 4 * columns];
        tile[to + 5] = values[from + 5 * columns];
        tile[to + 6] = values[from + 6 * columns];
        tile[to + 7] = values[from + 7 * columns];
      }
    }
    for (; i < rows; i++) for (let c = 0; c < width; c++) tile[c * rows + i] = values[i * columns + tileStart + c];
  }
}
