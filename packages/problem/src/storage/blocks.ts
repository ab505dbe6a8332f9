import { accumulateCounts, type Pattern } from "./matrix.js";

/** A key holds an entry's row within its block above these bits, and its column within its band in them. */
export const KEY_BITS = 16;

/** Entries in a block, unless one row has more. Dealing this many stays within the cache. */
const BLOCK_ENTRIES = 2 ** 16;

/** Neighbouring rows, with their entries grouped by band of columns. Band n is at start[n] up to start[n + 1]. */
export interface Block {
  readonly firstRow: number;
  readonly start: Int32Array;
  readonly keys: Int32Array;
  readonly values: Float64Array;
}

function countBands(columnIndex: Int32Array, bits: number, start: Int32Array): void {
  for (let k = 0; k < columnIndex.length; k++) start[(columnIndex[k] >> bits) + 2]++;
  accumulateCounts(start);
}

/** Moves each start[n + 1] from the beginning of band n to its end. */
function deal({ rowStart, columnIndex }: Pattern, given: Float64Array, bits: number, block: Block, end: number): void {
  const { firstRow, start, keys, values } = block;
  const mask = (1 << bits) - 1;
  for (let i = firstRow, k = rowStart[i]; i < end; i++) {
    const row = (i - firstRow) << KEY_BITS;
    for (const stop = rowStart[i + 1]; k < stop; k++) {
      const j = columnIndex[k];
      const position = start[(j >> bits) + 1]++;
      keys[position] = row | (j & mask);
      values[position] = given[k];
    }
  }
}

/** Cuts a matrix into blocks of rows, and groups the entries of each into bands of 2^bits columns. */
export function dealBlocks(pattern: Pattern, values: Float64Array, bits: number, bands: number): Block[] {
  const { rowStart, columnIndex } = pattern;
  const rows = rowStart.length - 1;
  const blocks: Block[] = [];
  for (let firstRow = 0, end = 1; firstRow < rows; firstRow = end++) {
    const from = rowStart[firstRow];
    const limit = Math.min(rows, firstRow + 2 ** KEY_BITS);
    while (end < limit && rowStart[end + 1] - from <= BLOCK_ENTRIES) end++;
    const count = rowStart[end] - from;
    const start = new Int32Array(bands + 2);
    const block = { firstRow, start, keys: new Int32Array(count), values: new Float64Array(count) };
    countBands(columnIndex.subarray(from, from + count), bits, start);
    deal(pattern, values, bits, block, end);
    blocks.push(block);
  }
  return blocks;
}
