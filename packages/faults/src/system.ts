// A problem with faults, as a monotone system. Each row is taken after its worst loss, which is the least of its sums
// without K groups. The least of sums that do not fall does not fall either, so the paper's method runs on it unchanged.
import type { Vector } from "@overlap-minmax/arithmetic";
import {
  type Box,
  isPlain,
  type Kernel,
  PortableKernel,
  rowStartOf,
  valueAtLevel,
  withDemands,
} from "@overlap-minmax/problem";
import { closedFormLevel, SumSystem, type TermsOn, termsOn } from "@overlap-minmax/problem/internal";
import { Column } from "./column.js";
import { Groups } from "./groups.js";
import { modelOfLosses } from "./losses.js";
import { FaultPoint } from "./point.js";
import { Totals } from "./totals.js";

/** A term is about a quarter on average, and a demand takes half of that. So a row's slack is about its length over this. */
const ENTRIES_PER_SLACK = 8;

export class FaultSystem<T> extends SumSystem<T, FaultPoint<T>> {
  readonly groups: Groups;
  readonly column: Column<T>;
  private readonly terms: TermsOn<T>;
  /** A row whose whole sum has this much slack is loose after any loss and any one drop, since no term is above 1. */
  readonly safeSlack: T;
  /** Whether rows are long enough to have that much, so that their whole sums are worth keeping. */
  private readonly screens: boolean;
  /** The workspace of a row whose totals need not be kept. */
  private readonly probe: Totals<T>;
  private values: Vector<T>;
  private rowTerms: Vector<T>;

  constructor(kernel: Kernel<T>) {
    super(kernel);
    const { ar, problem, rows, entries } = kernel.model;
    this.groups = new Groups(problem);
    this.terms = termsOn(kernel);
    this.column = new Column(kernel.model, this.terms);
    this.probe = new Totals(kernel.model, this.groups);
    const safe = this.groups.mostLost + 2;
    this.safeSlack = ar.from(safe);
    this.screens = entries.length > ENTRIES_PER_SLACK * safe * rows;
    this.values = this.rowTerms = ar.vector(0, ar.zero);
  }

  residual(i: number, level: T, box = this.model.box): T {
    return this.probeAt(i, level, box).residual(i);
  }

  /** Solves the row of the worst loss in closed form, and then that of the loss which is worst there, until one holds. */
  exactLevel(i: number, box: Box<T>, high: T, demand: T): T {
    const { ar, b, groups, model } = this;
    for (let [level, totals] = [ar.zero, this.probeAt(i, high, box)]; ; ) {
      const loss = { constraint: i, groups: totals.lostGroups(i) };
      const row = new PortableKernel(withDemands(modelOfLosses(model, groups, [loss]), [demand]));
      level = ar.max(level, closedFormLevel(row, 0, box, high, demand));
      totals = this.probeAt(i, level, box);
      if (ar.compare(ar.add(b[i], totals.residual(i)), demand) >= 0 || ar.compare(level, high) >= 0) return level;
    }
  }

  at(x: Vector<T>, finished?: FaultPoint<T>, flat = false): FaultPoint<T> {
    const summed = x.slice();
    const whole = this.screens ? this.kernel.ledger(summed, flat, finished?.whole) : undefined;
    const totals =
      finished?.totals.clear() ?? new Totals(this.model, this.groups).reserve(whole ? 0 : this.groups.slots);
    return new FaultPoint(this, x, whole?.x ?? summed, totals, whole);
  }

  residualAt(i: number, x: Vector<T>): T {
    return this.probe.fillOnly(i, this.termsAt(i, x)).residual(i);
  }

  /** The terms of row i at x, in the order of its stored entries. They are valid until the next call. */
  termsAt(i: number, x: Vector<T>): Vector<T> {
    return this.model.matrix.pattern ? this.termsBy(i, (j) => x[j]) : this.evaluate(i, x, 1);
  }

  private probeAt(i: number, level: T, box: Box<T>): Totals<T> {
    const { ar } = this;
    return this.probe.fillOnly(
      i,
      isPlain(box) ? this.evaluate(i, ar.vector(1, level), 0) : this.termsBy(i, (j) => valueAtLevel(ar, box, j, level)),
    );
  }

  private termsBy(i: number, valueAt: (j: number) => T): Vector<T> {
    const { matrix } = this.model;
    const columnIndex = matrix.pattern?.columnIndex;
    const start = rowStartOf(matrix, i);
    const count = rowStartOf(matrix, i + 1) - start;
    if (count > this.values.length) this.values = this.ar.vector(2 * count, this.ar.zero);
    const { values } = this;
    for (let k = 0; k < count; k++) values[k] = valueAt(columnIndex ? columnIndex[start + k] : k);
    return this.evaluate(i, values, 1);
  }

  private evaluate(i: number, values: Vector<T>, stride: number): Vector<T> {
    const { ar, matrix, entries, monitor } = this.model;
    const start = rowStartOf(matrix, i);
    const count = rowStartOf(matrix, i + 1) - start;
    monitor.tick();
    if (count > this.rowTerms.length) this.rowTerms = ar.vector(2 * count, ar.zero);
    this.terms(entries, start, count, values, stride, this.rowTerms);
    return this.rowTerms;
  }
}
