import { type Block, dealBlocks, KEY_BITS } from "./blocks.js";
import { accumulateCounts, type Pattern } from "./matrix.js";

/** Neighbouring columns of a sparse matrix. Column j is at start[j − first] up to start[j − first + 1]. */
export interface Band {
  readonly first: number;
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly values: Float64Array;
}

/** A band should fit the cache, and yet have a fair stretch of entries in each block. */
const BAND_ENTRIES = 2 ** 15;
const MOST_BANDS = 128;
const COLUMN_MASK = (1 << KEY_BITS) - 1;

function countColumns({ start: stretch, keys }: Block, index: number, start: Int32Array): void {
  for (let k = stretch[index], end = stretch[index + 1]; k < end; k++) start[(keys[k] & COLUMN_MASK) + 2]++;
}

/** Moves each start[c + 1] on from the beginning of column c, towards its end. */
function placeEntries(block: Block, index: number, { start, row, values }: Band): void {
  const { firstRow, keys, values: given } = block;
  for (let k = block.start[index], end = block.start[index + 1]; k < end; k++) {
    const key = keys[k];
    const position = start[(key & COLUMN_MASK) + 1]++;
    row[position] = firstRow + (key >>> KEY_BITS);
    values[position] = given[k];
  }
}

/**
 * A sparse matrix by columns. One scatter over a million columns would miss the cache at every entry, so it takes two
 * steps that each stay within it: blocks of rows are dealt into bands, and a band is put together when it is used.
 */
export class Transposed {
  private readonly bits: number;
  private blocks: Block[];
  private readonly bands: (Band | undefined)[];
  private readonly opened: Uint8Array;
  /** The last even and the last odd band that were opened in passing. */
  private readonly passing: (Band | undefined)[] = [undefined, undefined];
  private last = 0;
  private kept = 0;

  /**
   * A first pass over the bands in sequence reuses their memory, and a band is valid only until the
   * next call. A band that is opened out of sequence, or again, is kept.
   */
  constructor(pattern: Pattern, columns: number, values: Float64Array) {
    const wanted = Math.min(MOST_BANDS, Math.ceil((values.length + 1) / BAND_ENTRIES));
    this.bits = Math.min(KEY_BITS, Math.ceil(Math.log2(Math.ceil(columns / wanted))));
    this.opened = new Uint8Array(((columns - 1) >> this.bits) + 1);
    this.bands = Array.from(this.opened, () => undefined);
    this.blocks = dealBlocks(pattern, values, this.bits, this.bands.length);
  }

  /** The band that holds column j. */
  bandOf(j: number): Band {
    return this.bands[j >> this.bits] ?? this.open(j >> this.bits);
  }

  private open(index: number): Band {
    const inPassing = !this.opened[index] && Math.abs(index - this.last) <= 1;
    const spare = inPassing ? this.passing[index & 1] : undefined;
    if (spare) this.bands[spare.first >> this.bits] = undefined;
    const start = spare?.start.fill(0) ?? new Int32Array((1 << this.bits) + 2);
    for (const block of this.blocks) countColumns(block, index, start);
    accumulateCounts(start);
    const count = start[start.length - 1];
    const { row, values } =
      spare && spare.row.length >= count ? spare : { row: new Int32Array(count), values: new Float64Array(count) };
    const band = { first: index << this.bits, start, row, values };
    for (const block of this.blocks) placeEntries(block, index, band);
    if (inPassing) this.passing[index & 1] = band;
    else if (++this.kept === this.bands.length) this.blocks = [];
    this.bands[index] = band;
    this.opened[index] = 1;
    this.last = index;
    return band;
  }
}
