import type { Matrix } from "../../storage/matrix.js";
import type { DenseLoops } from "./loops.js";
import { type Candidates, type Columns, SAFE_SLACK, type Storage } from "./storage.js";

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

  constructor(
    readonly matrix: Matrix,
    readonly loops: DenseLoops,
  ) {
    this.name = loops.name;
    this.values = matrix.entries.values;
    this.tile = new Float64Array(matrix.rows * Math.min(TILE_COLUMNS, matrix.columns));
  }

  addRows(first: number, rows: number, x: Float64Array, _flat: boolean, sums: Float64Array, at: number): void {
    this.loops.addRows(this.values, first * x.length, rows, x, sums, at);
  }

  columnsOf(_x: Float64Array, sums: Float64Array): Columns {
    return new DenseColumns(this, sums);
  }

  /** The entries of column j, from a cache that holds no state of any ledger. They are valid until the next call. */
  column(j: number): Float64Array {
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
    return this.tile.subarray(offset, offset + rows);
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

/** Most rows of a dense problem are far from their demands, so it keeps a list of those that are not. */
class DenseColumns implements Columns {
  private readonly watched: number[] = [];
  private shiftsLeft = -1;

  constructor(
    private readonly storage: DenseStorage,
    private readonly sums: Float64Array,
  ) {}

  gather(j: number, into: Candidates): number {
    const { watched, sums } = this;
    const { columns, entries } = this.storage.matrix;
    if (this.shiftsLeft < 0) this.watch();
    into.reserve(watched.length);
    let count = 0;
    for (let k = 0; k < watched.length; k++) {
      const i = watched[k];
      if (sums[2 * i] > SAFE_SLACK) continue;
      into.rows[count] = i;
      into.a[count++] = entries.values[i * columns + j];
    }
    return count;
  }

  shift(j: number, from: number, to: number): void {
    this.shiftsLeft--;
    this.storage.loops.shiftColumn(this.storage.column(j), from, to, this.sums);
  }

  private watch(): void {
    const { watched, sums } = this;
    watched.length = 0;
    for (let i = 0; 2 * i < sums.length; i++) if (sums[2 * i] <= SAFE_SLACK + WATCH_SHIFTS) watched.push(i);
    this.shiftsLeft = WATCH_SHIFTS;
  }
}
