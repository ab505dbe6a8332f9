// A sparse matrix by columns. One scatter over a million columns would miss the cache at every entry, so it takes two
// steps that each stay within it: blocks of entries are dealt into bands of columns, and a band is sorted when used.
import { IndexSet } from "./index-set.js";
import { accumulateCounts, type Pattern } from "./matrix.js";

/** Neighbouring columns. Column j is at start[j − first] up to start[j − first + 1]. */
export interface Band {
  readonly first: number;
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly values: Float64Array;
}

/** Entries in the matrix's order of rows, grouped by band. Band n is at start[n] up to start[n + 1]. */
interface Block {
  start: Int32Array;
  readonly row: Int32Array;
  /** Counted within the band. */
  readonly column: Uint16Array;
  readonly values: Float64Array;
}

/** The entries that wait for the next block, and the place in the matrix that the search for them has reached. */
interface Picked {
  readonly positions: Int32Array;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** For each row, its first entry that may still be wanted. */
  readonly cursors: Int32Array;
  row: number;
}

/** A block and a band should each fit the second-level cache, and a band have a fair stretch in each block. */
const BLOCK_ENTRIES = 2 ** 15;
const MOST_BANDS = 128;
const MOST_BAND_BITS = 16;

/** Some columns of a matrix, dealt into bands. Dealing other columns reuses its memory. */
export class Slab {
  /** The columns from `first` up to `end` are dealt, in bands of 2^bits. */
  first = 0;
  end = 0;
  private bits = 0;
  private readonly blocks: Block[] = [];
  private used = 0;
  private readonly picked: Picked;

  constructor(
    private readonly pattern: Pattern,
    private readonly values: Float64Array,
  ) {
    const [positions, rows, columns] = [0, 1, 2].map(() => new Int32Array(Math.min(BLOCK_ENTRIES, values.length + 1)));
    this.picked = { positions, rows, columns, cursors: pattern.rowStart.slice(0, -1), row: 0 };
  }

  get bands(): number {
    return this.bandIndex(this.end - 1) + 1;
  }

  bandIndex(j: number): number {
    return (j - this.first) >> this.bits;
  }

  /** Deals about `entries` entries, of the columns from `first` up to `end`. `skipped` must hold all the earlier ones. */
  deal(first: number, end: number, skipped: IndexSet, entries: number): void {
    const wanted = Math.min(MOST_BANDS, Math.ceil((entries + 1) / BLOCK_ENTRIES));
    this.bits = Math.min(MOST_BAND_BITS, Math.ceil(Math.log2(Math.ceil((end - first) / wanted))));
    [this.first, this.end, this.used] = [first, end, 0];
    const { picked, pattern } = this;
    for (picked.row = 0; picked.row < picked.cursors.length; ) this.addBlock(pick(pattern, end, skipped, picked));
  }

  /** Sorts one band by columns, in the memory of a `spare` one if that is large enough. */
  sort(index: number, spare?: Band): Band {
    const blocks = this.blocks.slice(0, this.used);
    const start = new Int32Array((1 << this.bits) + 2);
    for (const block of blocks) countColumns(block, index, start);
    accumulateCounts(start);
    const count = start[start.length - 1];
    const { row, values } =
      spare && spare.row.length >= count ? spare : { row: new Int32Array(count), values: new Float64Array(count) };
    const band = { first: this.first + (index << this.bits), start, row, values };
    for (const block of blocks) placeEntries(block, index, band);
    return band;
  }

  private addBlock(count: number): void {
    const { picked, first, bits } = this;
    const { length } = picked.rows;
    const start = new Int32Array(this.bands + 2);
    this.blocks[this.used] ??= {
      start,
      row: new Int32Array(length),
      column: new Uint16Array(length),
      values: new Float64Array(length),
    };
    const block = this.blocks[this.used++];
    block.start = start;
    countBands(picked.columns, count, first, bits, start);
    accumulateCounts(start);
    dealEntries(picked, count, this.values, first, bits, block);
  }
}

// Each loop is a function of its own, since the engine compiles those far better than a loop inside a long call.

/**
 * Fills `picked` with the next entries of the columns before `end` that are not skipped, and counts them. Each row goes
 * on from its cursor. If its columns do not rise, it is searched to its end and the cursor goes back.
 */
function pick({ rowStart, columnIndex, isSorted }: Pattern, end: number, skipped: IndexSet, picked: Picked): number {
  const { positions, rows, columns, cursors } = picked;
  let count = 0;
  for (let row = picked.row; row < cursors.length; picked.row = ++row) {
    let k = cursors[row];
    for (const stop = rowStart[row + 1]; k < stop && count < positions.length; k++) {
      const j = columnIndex[k];
      if (j >= end && isSorted) break;
      positions[count] = k;
      rows[count] = row;
      columns[count] = j;
      count += ((j - end) >>> 31) & ~skipped.bit(j);
    }
    const isFull = count === positions.length;
    cursors[row] = isFull || isSorted ? k : rowStart[row];
    if (isFull) break;
  }
  return count;
}

function countBands(columns: Int32Array, count: number, first: number, bits: number, start: Int32Array): void {
  for (let k = 0; k < count; k++) start[((columns[k] - first) >> bits) + 2]++;
}

/** Moves each start[n + 1] on from the beginning of band n to its end. */
function dealEntries(
  picked: Picked,
  count: number,
  given: Float64Array,
  first: number,
  bits: number,
  block: Block,
): void {
  const { positions, rows, columns } = picked;
  const { start, row, column, values } = block;
  for (let k = 0, mask = (1 << bits) - 1; k < count; k++) {
    const place = start[((columns[k] - first) >> bits) + 1]++;
    row[place] = rows[k];
    column[place] = (columns[k] - first) & mask;
    values[place] = given[positions[k]];
  }
}

function countColumns({ start: stretch, column }: Block, index: number, start: Int32Array): void {
  for (let k = stretch[index], end = stretch[index + 1]; k < end; k++) start[column[k] + 2]++;
}

/** Moves each start[c + 1] on from the beginning of column c, towards its end. */
function placeEntries(block: Block, index: number, { start, row, values }: Band): void {
  for (let k = block.start[index], end = block.start[index + 1]; k < end; k++) {
    const place = start[block.column[k] + 1]++;
    row[place] = block.row[k];
    values[place] = block.values[k];
  }
}

/** Every column of a matrix, for visits in any order. */
export function transpose(pattern: Pattern, values: Float64Array, columns: number): (j: number) => Band {
  const slab = new Slab(pattern, values);
  slab.deal(0, columns, new IndexSet(columns), values.length);
  const bands = Array.from({ length: slab.bands }, (_, index) => slab.sort(index));
  return lookUp(bands, 31 - Math.clz32(bands[0].start.length - 2));
}

/** Apart from `transpose`, so that the slab's memory is freed. */
const lookUp =
  (bands: readonly Band[], bits: number) =>
  (j: number): Band =>
    bands[j >> bits];
