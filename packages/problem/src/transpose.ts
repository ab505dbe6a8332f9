import { accumulateCounts, type Pattern } from "./matrix.js";

/** A sparse matrix in compressed columns. */
export interface Columns {
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly values: Float64Array;
}

/** Columns are sorted in bands of 2^BAND_BITS, whose entries fit the cache. */
const BAND_BITS = 13;

function countColumns(columnIndex: Int32Array, columns: number): Int32Array {
  const start = new Int32Array(columns + 1);
  for (let k = 0; k < columnIndex.length; k++) start[columnIndex[k] + 1]++;
  accumulateCounts(start);
  return start;
}

function scatterToBands(
  { rowStart, columnIndex }: Pattern,
  values: Float64Array,
  into: Columns,
  offset: Uint16Array,
): void {
  const next = new Int32Array((into.start.length >> BAND_BITS) + 1).map(
    (_, band) => into.start[band << BAND_BITS] ?? 0,
  );
  const { row, values: moved } = into;
  for (let i = 0, k = 0; k < values.length; i++) {
    for (const end = rowStart[i + 1]; k < end; k++) {
      const j = columnIndex[k];
      const position = next[j >> BAND_BITS]++;
      row[position] = i;
      moved[position] = values[k];
      offset[position] = j & ((1 << BAND_BITS) - 1);
    }
  }
}

function sortBand({ row, values }: Columns, from: Columns, offset: Uint16Array): void {
  const next = from.start;
  for (let k = 0; k < offset.length; k++) {
    const position = next[offset[k]]++;
    row[position] = from.row[k];
    values[position] = from.values[k];
  }
}

/** Transposes in two passes, since one scatter over a million columns would miss the cache at every entry. */
export function transpose(pattern: Pattern, columns: number, values: Float64Array): Columns {
  const start = countColumns(pattern.columnIndex, columns);
  const result = { start, row: new Int32Array(values.length), values: new Float64Array(values.length) };
  const offset = new Uint16Array(values.length);
  scatterToBands(pattern, values, result, offset);
  let spare = { row: new Int32Array(0), values: new Float64Array(0) };
  for (let first = 0; first < columns; first += 1 << BAND_BITS) {
    const last = Math.min(columns, first + (1 << BAND_BITS));
    const [from, to] = [start[first], start[last]];
    if (spare.row.length < to - from)
      spare = { row: new Int32Array(to - from + 4096), values: new Float64Array(to - from + 4096) };
    spare.row.set(result.row.subarray(from, to));
    spare.values.set(result.values.subarray(from, to));
    sortBand(result, { start: start.slice(first, last), ...spare }, offset.subarray(from, to));
  }
  return result;
}
