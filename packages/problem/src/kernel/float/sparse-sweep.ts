import type { Expression } from "@overlap-minmax/expression";
import { IndexSet } from "../../storage/index-set.js";
import type { Pattern } from "../../storage/matrix.js";
import { type Band, Slab } from "../../storage/transpose.js";
import { findVisibleRises } from "../slopes.js";
import { CHUNK } from "./loops.js";

/** Variables whose rows are fetched together, so that the cache misses overlap. */
const BATCH = 64;

/** The columns are dealt a share at a time. Each share costs a scan of the matrix, and a larger one fresh memory. */
const SLABS = 6;

/** What a sparse sweep reads of its kernel. */
export interface SparseProblem {
  readonly pattern: Pattern;
  readonly values: Float64Array;
  readonly expression?: Expression;
  readonly noise: number;
}

/**
 * One sweep's way through a sparse matrix. Most variables are held by a row that an earlier variable left with no
 * slack. They are found from that row's side, so their columns are never put together.
 */
export class SparseSweep {
  /** In natural order, the band of the variables in hand. It lacks the columns of those that are settled. */
  band?: Band;
  /** The variables that are held, or have had their turn. */
  private readonly settled: IndexSet;
  private readonly tightRows: number[] = [];
  private readonly variables = new Int32Array(CHUNK);
  private readonly terms = { a: new Float64Array(CHUNK), x: new Float64Array(CHUNK) };
  /** Takes what is fetched, so that the reads are not optimised away. */
  private readonly fetched = new Float64Array(1);
  /** How far the order has come, and the column at which the band in hand ends. */
  private place = 0;
  private bandEnd = 0;

  constructor(
    private readonly problem: SparseProblem,
    private readonly x: Float64Array,
    private readonly sums: Float64Array,
  ) {
    this.settled = new IndexSet(x.length);
  }

  /** Row i has just been left with no slack. */
  tightened(i: number): void {
    if (this.problem.expression) this.tightRows.push(i);
  }

  /** The variables of `order` that may still drop, a batch at a time. */
  *batches(order: Int32Array): Generator<Int32Array, void> {
    const { pattern, values } = this.problem;
    const slab = this.settleAllBut(order) ? new Slab(pattern, values) : undefined;
    const batch = new Int32Array(BATCH);
    while (this.place < order.length) {
      this.holdVariables();
      const count = this.fill(batch, order, slab ? this.openBand(slab, order[this.place]) : this.x.length);
      if (this.band) this.fetched[0] = fetchRows(this.band, batch, count, this.sums);
      yield batch.subarray(0, count);
    }
  }

  /** If the order rises, settles the variables that it leaves out, and says so. */
  private settleAllBut(order: Int32Array): boolean {
    for (let place = 1; place < order.length; place++) if (order[place - 1] > order[place]) return false;
    for (let j = 0, place = 0; j < this.x.length; j++) {
      if (place < order.length && order[place] === j) place++;
      else this.settled.add(j);
    }
    return true;
  }

  /** Takes the next variables before column `end` that are not settled, and counts them. */
  private fill(batch: Int32Array, order: Int32Array, end: number): number {
    const { settled } = this;
    let [place, count] = [this.place, 0];
    for (; place < order.length && order[place] < end && count < BATCH; place++) {
      batch[count] = order[place];
      count += 1 - settled.bit(order[place]);
    }
    for (let k = 0; k < count; k++) settled.add(batch[k]);
    this.place = place;
    return count;
  }

  /** Makes the band of column j the one in hand, and says where it ends. */
  private openBand(slab: Slab, j: number): number {
    if (j >= slab.end) {
      // A slab reaches as far as its share of the columns that are not settled, so later ones are wider.
      const [columns, entries] = [this.x.length, this.problem.values.length];
      const share = Math.ceil(entries > SLABS * CHUNK ? columns / SLABS : columns);
      slab.deal(j, Math.min(columns, this.settled.pastOthers(j, share)), this.settled, (entries * share) / columns);
    }
    if (!this.band || j >= this.bandEnd) {
      this.band = slab.sort(slab.bandIndex(j), this.band);
      this.bandEnd = Math.min(slab.end, this.band.first + this.band.start.length - 2);
    }
    return this.bandEnd;
  }

  /** Settles the variables whose terms visibly rise in the rows that have become tight. */
  private holdVariables(): void {
    const { settled, tightRows, variables } = this;
    const { a } = this.terms;
    const { pattern, values } = this.problem;
    const { rowStart, columnIndex } = pattern;
    this.fetched[0] = fetchEntries(pattern, values, tightRows);
    let count = 0;
    for (const i of tightRows) {
      for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        if (settled.bit(columnIndex[k])) continue;
        variables[count] = columnIndex[k];
        a[count++] = values[k];
        if (count === CHUNK) count = this.testTerms(count);
      }
    }
    this.testTerms(count);
    tightRows.length = 0;
  }

  private testTerms(count: number): 0 {
    const { settled, variables, terms, x } = this;
    const { expression, noise } = this.problem;
    for (let k = 0; k < count; k++) terms.x[k] = x[variables[k]];
    if (expression) findVisibleRises(expression, noise, terms, count, (k) => settled.add(variables[k]));
    return 0;
  }
}

function fetchRows({ first, start, row }: Band, batch: Int32Array, count: number, sums: Float64Array): number {
  let sum = 0;
  for (let place = 0; place < count; place++)
    for (let k = start[batch[place] - first], end = start[batch[place] - first + 1]; k < end; k++)
      sum += sums[2 * row[k]];
  return sum;
}

function fetchEntries({ rowStart, columnIndex }: Pattern, values: Float64Array, rows: readonly number[]): number {
  let sum = 0;
  for (let r = 0; r < rows.length; r++) sum += rowStart[rows[r]];
  for (let r = 0; r < rows.length; r++) {
    const [first, last] = [rowStart[rows[r]], rowStart[rows[r] + 1] - 1];
    sum += values[first] + values[last] + columnIndex[first] + columnIndex[last];
  }
  return sum;
}
