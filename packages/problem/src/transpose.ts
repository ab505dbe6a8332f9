import { accumulateCounts, type Pattern } from "./matrix.js";

/** Neighbouring columns of a sparse matrix. Column j is at start[j − first] up to start[j − first + 1]. */
export interface Band {
  readonly first: number;
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly values: Float64Array;
}

/** A band's entries in row order, each with its column's place in the band. */
interface Bucket {
  readonly row: Int32Array;
  readonly values: Float64Array;
  readonly offset: Uint16Array;
}

/** A band should fit the cache, and so should the ends of all the buckets that are being filled. */
const BAND_ENTRIES = 2 ** 15;
const MOST_BANDS = 256;
const OFFSET_BITS = 16;

function countBands(columnIndex: Int32Array, bits: number, counts: Int32Array): void {
  for (let k = 0; k < columnIndex.length; k++) counts[columnIndex[k] >> bits]++;
}

function fillBuckets({ rowStart, columnIndex }: Pattern, values: Float64Array, bits: number, buckets: Bucket[]): void {
  const next = new Int32Array(buckets.length);
  const mask = (1 << bits) - 1;
  for (let i = 0, k = 0; k < values.length; i++) {
    for (const end = rowStart[i + 1]; k < end; k++) {
      const j = columnIndex[k];
      const bucket = buckets[j >> bits];
      const position = next[j >> bits]++;
      bucket.row[position] = i;
      bucket.values[position] = values[k];
      bucket.offset[position] = j & mask;
    }
  }
}

/** Fills `start` with the position of each column, held one place to the right. */
function countColumns(offset: Uint16Array, start: Int32Array): void {
  for (let k = 0; k < offset.length; k++) start[offset[k] + 2]++;
  accumulateCounts(start);
}

function sortInto({ start, row, values }: Band, offset: Uint16Array, rows: Int32Array, entries: Float64Array): void {
  for (let k = 0; k < offset.length; k++) {
    const position = start[offset[k] + 1]++;
    row[position] = rows[k];
    values[position] = entries[k];
  }
}

/**
 * A sparse matrix by columns. One scatter over a million columns would miss the cache at every entry, so entries are
 * first dealt into bands. A band is sorted when it is first used, which also leaves it in the cache for that use.
 */
export class Transposed {
  private readonly bits: number;
  private readonly buckets: Bucket[];
  private readonly bands: (Band | undefined)[];
  private readonly spareRow: Int32Array;
  private readonly spareValues: Float64Array;

  constructor(pattern: Pattern, columns: number, values: Float64Array) {
    const wanted = Math.min(MOST_BANDS, Math.ceil((values.length + 1) / BAND_ENTRIES));
    this.bits = Math.min(OFFSET_BITS, Math.ceil(Math.log2(Math.ceil(columns / wanted))));
    const counts = new Int32Array(((columns - 1) >> this.bits) + 1);
    countBands(pattern.columnIndex, this.bits, counts);
    this.buckets = Array.from(counts, (count) => ({
      row: new Int32Array(count),
      values: new Float64Array(count),
      offset: new Uint16Array(count),
    }));
    fillBuckets(pattern, values, this.bits, this.buckets);
    this.bands = this.buckets.map(() => undefined);
    const largest = counts.reduce((most, count) => Math.max(most, count));
    this.spareRow = new Int32Array(largest);
    this.spareValues = new Float64Array(largest);
  }

  /** The band that holds column j. */
  bandOf(j: number): Band {
    return this.bands[j >> this.bits] ?? this.sort(j >> this.bits);
  }

  private sort(index: number): Band {
    const { row, values, offset } = this.buckets[index];
    const band = { first: index << this.bits, start: new Int32Array((1 << this.bits) + 2), row, values };
    this.spareRow.set(row);
    this.spareValues.set(values);
    countColumns(offset, band.start);
    sortInto(band, offset, this.spareRow, this.spareValues);
    this.bands[index] = band;
    return band;
  }
}
