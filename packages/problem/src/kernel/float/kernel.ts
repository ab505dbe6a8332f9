import type { Vector } from "@overlap-minmax/arithmetic";
import { rowStartOf } from "../../storage/matrix.js";
import { type Box, floatValueAtLevel, isPlain, levelTie } from "../box.js";
import type { Kernel, Ledger } from "../kernel.js";
import type { Model } from "../model.js";
import { type Rows, rowsOf } from "./blockers.js";
import { DenseStorage } from "./dense.js";
import { FloatLedger } from "./ledger.js";
import { type DenseLoops, scalarLoops } from "./loops.js";
import { SparseStorage } from "./sparse.js";
import { sumRows } from "./storage.js";
import { type Terms, termsOf } from "./terms.js";

/** Entries summed between two looks at the clock. */
const ENTRIES_PER_TICK = 1 << 17;

/** The kernel for float64, on typed arrays. `loops` can replace its scalar inner loops. */
export class FloatKernel implements Kernel<number> {
  readonly name: string;
  readonly terms: Terms;
  private readonly rows: Rows;
  private readonly point: Float64Array;
  private readonly pair = new Float64Array(2);

  constructor(
    readonly model: Model<number>,
    loops?: DenseLoops,
  ) {
    const terms = loops?.terms ?? termsOf(model.overlap);
    const { noise = 1, expression } = model.overlap;
    const values = model.entries as Float64Array;
    const { pattern } = model.matrix;
    const storage = pattern
      ? new SparseStorage({ pattern, values, expression, noise }, model.columns, terms, loops)
      : new DenseStorage(
          { ...model.matrix, entries: { ...model.matrix.entries, values } },
          loops ?? scalarLoops(terms),
        );
    this.rows = rowsOf(model, storage, terms);
    this.terms = terms;
    this.name = storage.name;
    this.point = new Float64Array(model.columns);
  }

  get bulkTerms(): Terms {
    return this.terms;
  }

  rowBalance(i: number, level: number, box: Box<number>): number {
    const { point, pair } = this;
    const { storage, b } = this.rows;
    const flat = isPlain(box);
    if (!flat) this.placeRow(i, level, box);
    else if (this.model.matrix.pattern) point[0] = level;
    else point.fill(level);
    sumRows(storage, b, i, 1, point, flat, pair, 0);
    return pair[0] + pair[1];
  }

  ledger(start: Vector<number>, flat = false, finished?: Ledger<number>): Ledger<number> {
    const { rows, entries, monitor } = this.model;
    const { storage, b } = this.rows;
    const x = start instanceof Float64Array ? start : Float64Array.from(start);
    const sums = (finished as Partial<FloatLedger> | undefined)?.sums ?? new Float64Array(2 * rows);
    const step = Math.ceil((ENTRIES_PER_TICK * rows) / (entries.length + 1));
    for (let first = 0; first < rows; first += step) {
      monitor.tick();
      sumRows(storage, b, first, Math.min(step, rows - first), x, flat, sums, first);
    }
    return new FloatLedger(this.rows, x, sums);
  }

  /** Puts the variables of row i at a level. */
  private placeRow(i: number, level: number, box: Box<number>): void {
    const { matrix, ar } = this.model;
    const columnIndex = matrix.pattern?.columnIndex;
    const start = rowStartOf(matrix, i);
    const tie = box.weights ? levelTie(ar, level) : 0;
    for (let k = start, end = rowStartOf(matrix, i + 1); k < end; k++) {
      const j = columnIndex ? columnIndex[k] : k - start;
      this.point[j] = floatValueAtLevel(box, j, level, tie);
    }
  }
}
