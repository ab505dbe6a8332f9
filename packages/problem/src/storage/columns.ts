import { accumulateCounts, type Pattern } from "./matrix.js";

/** Column j's entries are at start[j] up to start[j + 1], each with its row and its position in the matrix. */
export interface ColumnIndex {
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly position: Int32Array;
}

/** For visits in any order, on any backend. The float64 sweep moves the values themselves, with `Transposed`. */
export function indexColumns({ rowStart, columnIndex }: Pattern, columns: number): ColumnIndex {
  const start = new Int32Array(columns + 2);
  for (const j of columnIndex) start[j + 2]++;
  accumulateCounts(start);
  const [row, position] = [columnIndex.slice(), columnIndex.slice()];
  for (let k = 0, i = 0; k < columnIndex.length; k++) {
    while (rowStart[i + 1] <= k) i++;
    const place = start[columnIndex[k] + 1]++;
    row[place] = i;
    position[place] = k;
  }
  return { start, row, position };
}
