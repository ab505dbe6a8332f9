import type { Numbers } from "../input/numbers.js";
import type { Shape } from "../input/types.js";

/** Where the entries of a sparse matrix are, in compressed rows. */
export interface Pattern {
  readonly rowStart: Int32Array;
  readonly columnIndex: Int32Array;
  /** Set if the columns are known to rise within every row. */
  readonly isSorted?: boolean;
}

/** A validated matrix, stored row after row. It is dense unless it has a pattern. */
export interface Matrix extends Shape {
  readonly entries: Numbers;
  readonly pattern?: Pattern;
}

/** The position of row i's first stored entry; for i = rows, the number of entries. */
export function rowStartOf(matrix: Matrix, i: number): number {
  return matrix.pattern ? matrix.pattern.rowStart[i] : i * matrix.columns;
}

/** The column of the entry stored at `position`. */
export function columnOf(matrix: Matrix, position: number): number {
  return matrix.pattern ? matrix.pattern.columnIndex[position] : position % matrix.columns;
}

/** Turns counts, held one place to the right, into the positions where each group starts. */
export function accumulateCounts(counts: Int32Array): void {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1];
}

/** Whether the columns rise within every row, so that none comes twice. */
export function columnsRise({ rowStart, columnIndex }: Pattern): boolean {
  for (let row = 0; row + 1 < rowStart.length; row++)
    for (let k = rowStart[row] + 1, end = rowStart[row + 1]; k < end; k++)
      if (columnIndex[k - 1] >= columnIndex[k]) return false;
  return true;
}

/** The row and position of an entry whose column has come before in its row. */
export function findRepeat(
  { rowStart, columnIndex }: Pattern,
  columns: number,
): { row: number; position: number } | undefined {
  const lastRow = new Int32Array(columns).fill(-1);
  for (let row = 0; row + 1 < rowStart.length; row++) {
    const end = rowStart[row + 1];
    for (let position = rowStart[row]; position < end; position++) {
      if (lastRow[columnIndex[position]] === row) return { row, position };
      lastRow[columnIndex[position]] = row;
    }
  }
  return undefined;
}
