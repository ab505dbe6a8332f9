/** The entries of one column that might stop its variable. */
export interface Candidates {
  readonly rows: Int32Array;
  readonly a: Float64Array;
  /** Makes room for this many entries, in new arrays if need be. */
  reserve(count: number): void;
}

/** The columns of a matrix, against the sums of one ledger. `sums` is as in `DenseLoops`. */
export interface Columns {
  /** Gathers at least those entries of column j whose rows have a slack under 1, and counts them. */
  gather(j: number, into: Candidates): number;
  /** Replaces the terms of column j at one value by those at a lower one. */
  shift(j: number, from: number, to: number): void;
  /** As `Ledger.batches`. */
  batches?(order: Int32Array): Iterable<Int32Array>;
  /** Told when a variable has left row i with no slack. */
  tightened?(i: number): void;
}

/** What the float64 kernel needs of a matrix. */
export interface Storage {
  readonly name: string;
  /** Adds the terms of `rows` rows at x to their pairs, from pair `at` on. `flat` promises that x is x[0] throughout. */
  addRows(first: number, rows: number, x: Float64Array, flat: boolean, sums: Float64Array, at: number): void;
  columnsOf(x: Float64Array, sums: Float64Array): Columns;
}

/** No term is above 1, so a row with more slack than this cannot stop a variable. */
export const SAFE_SLACK = 1.001;

/** As `Storage.addRows`, but each pair first starts afresh at −b_i, and so ends as its row's balance. */
export function sumRows(
  storage: Storage,
  b: Float64Array,
  first: number,
  rows: number,
  x: Float64Array,
  flat: boolean,
  sums: Float64Array,
  at: number,
): void {
  for (let r = 0; r < rows; r++) {
    sums[2 * (at + r)] = -b[first + r];
    sums[2 * (at + r) + 1] = 0;
  }
  storage.addRows(first, rows, x, flat, sums, at);
}
