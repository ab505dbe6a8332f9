import type { Vector } from "@overlap-minmax/arithmetic";
import { type Box, isPlain } from "../box.js";
import type { Kernel, Ledger } from "../kernel.js";
import { rowStartOf } from "../matrix.js";
import type { Model } from "../model.js";
import { DenseStorage } from "./dense.js";
import { BlockerSearch, FloatLedger } from "./ledger.js";
import { type DenseLoops, scalarLoops } from "./loops.js";
import { SparseStorage } from "./sparse.js";
import type { Storage } from "./storage.js";
import { termsOf } from "./terms.js";

/** Entries summed between two looks at the clock. */
const ENTRIES_PER_TICK = 1 << 17;

/** The kernel for float64, on typed arrays. On a dense matrix, `loops` can replace its scalar inner loops. */
export class FloatKernel implements Kernel<number> {
  readonly name: string;
  private readonly storage: Storage;
  private readonly search: BlockerSearch;
  private readonly b: Float64Array;
  private readonly point: Float64Array;
  private readonly pair = new Float64Array(2);

  constructor(
    readonly model: Model<number>,
    loops?: DenseLoops,
  ) {
    const { matrix } = model;
    const terms = termsOf(model.overlap);
    this.storage = matrix.pattern
      ? new SparseStorage(matrix, matrix.pattern, terms)
      : new DenseStorage(matrix, loops ?? scalarLoops(terms));
    this.name = this.storage.name;
    this.b = model.problem.b.values;
    this.search = new BlockerSearch(this.storage, terms, this.b);
    this.point = new Float64Array(model.columns);
  }

  rowBalance(i: number, level: number, box: Box<number>): number {
    const { point, pair } = this;
    const flat = isPlain(box);
    if (!flat) this.placeRow(i, level, box);
    else if (this.model.matrix.pattern) point[0] = level;
    else point.fill(level);
    pair[0] = -this.b[i];
    pair[1] = 0;
    this.storage.addRows(i, 1, point, flat, pair, 0);
    return pair[0] + pair[1];
  }

  ledger(start: Vector<number>, flat = false): Ledger<number> {
    const { rows, entries, monitor } = this.model;
    const x = start instanceof Float64Array ? start : Float64Array.from(start);
    const sums = new Float64Array(2 * rows);
    for (let i = 0; i < rows; i++) sums[2 * i] = -this.b[i];
    const step = Math.ceil((ENTRIES_PER_TICK * rows) / (entries.length + 1));
    for (let first = 0; first < rows; first += step) {
      monitor.tick();
      this.storage.addRows(first, Math.min(step, rows - first), x, flat, sums, first);
    }
    return new FloatLedger(this.storage, this.search, this.b, x, sums);
  }

  /** `valueAtLevel` for the variables of row i, with no call per entry. */
  private placeRow(i: number, level: number, { weights, lower, upper }: Box<number>): void {
    const { matrix } = this.model;
    const columnIndex = matrix.pattern?.columnIndex;
    const start = rowStartOf(matrix, i);
    for (let k = start, end = rowStartOf(matrix, i + 1); k < end; k++) {
      const j = columnIndex ? columnIndex[k] : k - start;
      const weight = weights ? weights[j] : 1;
      const low = lower ? lower[j] : 0;
      const high = upper ? upper[j] : 1;
      this.point[j] = level >= weight * high ? high : level <= weight * low ? low : level / weight;
    }
  }
}
