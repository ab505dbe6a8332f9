// The wider interface: a monotone system whose rows are sums of terms O(a, x). Leximax, verification and the error
// estimate need it. The paper's method does not, and sees only the seam.
import { type Arithmetic, MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { type Monitor, type MonotoneSystem, type RowsByLevel, SHORT } from "@overlap-minmax/system/internal";
import { type Box, isPlain, lowerOf } from "../kernel/box.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Model } from "../kernel/model.js";
import type { Violation } from "../results.js";
import { Plateaus } from "./plateaus.js";
import type { SumPoint } from "./point.js";

export abstract class SumSystem<T, P extends SumPoint<T> = SumPoint<T>> implements MonotoneSystem<T, P> {
  readonly model: Model<T>;
  readonly ar: Arithmetic<T>;
  readonly b: Vector<T>;
  readonly roughDemands: Float64Array;
  readonly columns: number;
  readonly monitor: Monitor;
  readonly plateaus: Plateaus<T>;
  /** The entry, the value and the term of a single evaluation. */
  private readonly single = [0, 1, 2].map(() => new Float64Array(1));

  constructor(readonly kernel: Kernel<T>) {
    const { model } = kernel;
    this.model = model;
    this.ar = model.ar;
    this.b = model.b;
    this.roughDemands = model.problem.b.values;
    this.columns = model.columns;
    this.monitor = model.monitor;
    this.plateaus = new Plateaus(model);
  }

  /** Row i's value less its demand, with the variables of `box` at a level. */
  abstract residual(i: number, level: T, box?: Box<T>): T;

  /** On an exact backend: the least level up to `high` at which row i reaches a demand. */
  abstract exactLevel(i: number, box: Box<T>, high: T, demand: T): T;

  /** `flat` promises that all of x is one value. */
  abstract at(x: Vector<T>, finished?: P, flat?: boolean): P;

  atLevel(level: T, finished?: P): P {
    return this.at(this.model.pointAt(level), finished, isPlain(this.model.box));
  }

  lowerBound(j: number): T {
    return lowerOf(this.ar, this.model.box, j);
  }

  levelRange(): [low: T, high: T] {
    return this.model.levelRange();
  }

  solveRow(i: number, low: T, high: T, box = this.model.box): T | undefined {
    return this.ar.exact ? this.ar.max(low, this.exactLevel(i, box, high, this.b[i])) : undefined;
  }

  /** The same rows, with the variables kept within another box. */
  within(box: Box<T>): RowsByLevel<T> {
    return {
      ar: this.ar,
      b: this.b,
      monitor: this.monitor,
      residual: (i, level) => this.residual(i, level, box),
      solveRow: (i, low, high) => this.solveRow(i, low, high, box),
    };
  }

  /** One term, rounded as the kernel's sums round it. */
  term(entry: T, value: T): T {
    const { kernel } = this;
    const terms = kernel.bulkTerms;
    if (!terms) return kernel.rememberedTerm?.(entry, value) ?? this.model.overlap.evaluate(entry, value);
    const [a, x, out] = this.single;
    a[0] = entry as number;
    x[0] = value as number;
    terms(a, 0, 1, x, 0, out);
    return out[0] as T;
  }

  /** The rows that fall short at a level; by default, with every variable at its upper bound. */
  violationsAt(level: T = this.levelRange()[1]): Violation<T>[] {
    const point = this.atLevel(level);
    return point.rowsThatAre(SHORT).map((i) => point.violation(i));
  }

  notMonotone(): MinmaxError {
    const reason = "a row's sum does not rise steadily with x; the function must be non-decreasing and continuous in x";
    return new MinmaxError("invalid-overlap", `overlap ${this.model.overlap.name}`, reason);
  }
}
