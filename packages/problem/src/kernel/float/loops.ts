import { addFloats, floatShed } from "@overlap-minmax/arithmetic/internal";
import type { Terms } from "./terms.js";

/**
 * The inner loops that a kernel may replace: two over a dense matrix, and one over a sparse one.
 * `sums` holds a pair for each row: its running total, and the rounding errors
 * that the total has shed. A term that is added and later taken out leaves no trace in the pair.
 */
export interface DenseLoops {
  readonly name: string;
  /** Adds Σ_k O(a[start + r·width + k], x[k]) to pair `at + r`, for each r < rows. The width is that of x. */
  addRows(a: Float64Array, start: number, rows: number, x: Float64Array, sums: Float64Array, at: number): void;
  /** Replaces O(column[i], from) by O(column[i], to) in pair i, for every row. */
  shiftColumn(column: Float64Array, from: number, to: number, sums: Float64Array): void;
  /** The row sums of a sparse matrix. Without it, the scalar loop serves. */
  readonly addRun?: AddRun;
  /** Single terms, rounded as the loops round them. */
  readonly terms?: Terms;
}

/** Consecutive stored entries of a sparse matrix: at most `CHUNK` of them, in at most `CHUNK` rows. */
export interface Run {
  readonly values: Float64Array;
  readonly rowStart: Int32Array;
  readonly start: number;
  readonly count: number;
  /** The first and the last row may reach outside the run. */
  readonly firstRow: number;
  readonly rows: number;
}

/** Adds O(values[start + k], x[k]) to the pair of its row, for each k < count. The first row has pair `at`. */
export type AddRun = (run: Run, x: Float64Array, sums: Float64Array, at: number) => void;

/** Entries handled at a time by the scalar loops. */
export const CHUNK = 1024;

/** Moves stored entries of one column from one value of their variable to a lower one. */
export class ColumnShifter {
  private readonly from = new Float64Array(1);
  private readonly to = new Float64Array(1);
  private readonly before = new Float64Array(CHUNK);
  private readonly after = new Float64Array(CHUNK);

  constructor(private readonly terms: Terms) {}

  /** Entry k belongs to row rows[k], or to row k when there is no such list. */
  shift(
    a: Float64Array,
    start: number,
    end: number,
    rows: Int32Array | undefined,
    from: number,
    to: number,
    sums: Float64Array,
  ): void {
    const { before, after } = this;
    this.from[0] = from;
    this.to[0] = to;
    for (let first = start; first < end; first += CHUNK) {
      const count = Math.min(CHUNK, end - first);
      this.terms(a, first, count, this.from, 0, before);
      this.terms(a, first, count, this.to, 0, after);
      for (let k = 0; k < count; k++) {
        const pair = 2 * (rows ? rows[first + k] : first + k);
        const change = after[k] - before[k];
        sums[pair + 1] += floatShed(sums[pair], change) + (after[k] - (change + before[k]));
        sums[pair] += change;
      }
    }
  }
}

export function scalarAddRun(terms: Terms): AddRun {
  const out = new Float64Array(CHUNK);
  return ({ values, rowStart, start, count, firstRow, rows }, x, sums, at) => {
    terms(values, start, count, x, 1, out);
    for (let r = 0, from = 0; r < rows; r++) {
      const to = Math.min(count, rowStart[firstRow + r + 1] - start);
      addFloats(out, from, to, sums, 2 * (at + r));
      from = to;
    }
  };
}

/** @internal */
export function scalarLoops(terms: Terms): Required<DenseLoops> {
  const out = new Float64Array(CHUNK);
  const shifter = new ColumnShifter(terms);
  return {
    name: "scalar",
    terms,
    addRun: scalarAddRun(terms),
    addRows(a, start, rows, x, sums, at) {
      for (let first = 0; first < x.length; first += CHUNK) {
        const part = x.subarray(first, first + CHUNK);
        for (let r = 0; r < rows; r++) {
          terms(a, start + r * x.length + first, part.length, part, 1, out);
          addFloats(out, 0, part.length, sums, 2 * (at + r));
        }
      }
    },
    shiftColumn: (column, from, to, sums) => shifter.shift(column, 0, column.length, undefined, from, to, sums),
  };
}
