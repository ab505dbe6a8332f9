// The wider interface: a monotone system whose rows are sums of terms O(a, x). Leximax, verification and the error
// estimate need it. The paper's method does not, and sees only the seam.
import type { Arithmetic, Vector } from "@overlap-minmax/arithmetic";
import type { Monitor, PointSystem } from "@overlap-minmax/system/internal";
import { type Box, isPlain, lowerOf } from "../kernel/box.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Model } from "../kernel/model.js";
import type { RowSums } from "./levels.js";
import { Plateaus } from "./plateaus.js";
import type { SumPoint } from "./point.js";

/** The arguments and the result of a single evaluation in a bulk loop. */
const oneEntry = /* @__PURE__ */ new Float64Array(1);
const oneValue = /* @__PURE__ */ new Float64Array(1);
const oneTerm = /* @__PURE__ */ new Float64Array(1);

export abstract class SumSystem<T, P extends SumPoint<T> = SumPoint<T>> implements PointSystem<T>, RowSums<T, P> {
  readonly model: Model<T>;
  readonly ar: Arithmetic<T>;
  readonly b: Vector<T>;
  readonly columns: number;
  readonly monitor: Monitor;
  readonly plateaus: Plateaus<T>;

  constructor(readonly kernel: Kernel<T>) {
    const { model } = kernel;
    this.model = model;
    this.ar = model.ar;
    this.b = model.b;
    this.columns = model.columns;
    this.monitor = model.monitor;
    this.plateaus = new Plateaus(model, this.term.bind(this));
  }

  abstract residual(i: number, level: T, box?: Box<T>): T;

  /** `flat` promises that all of x is one value. */
  abstract at(x: Vector<T>, finished?: P, flat?: boolean): P;

  atLevel(level: T, finished?: P): P {
    return this.at(this.model.pointAt(level), finished, isPlain(this.model.box));
  }

  lowerBound(j: number): T {
    return lowerOf(this.ar, this.model.box, j);
  }

  /** One term, rounded as the kernel's sums round it. */
  term(entry: T, value: T): T {
    const { kernel } = this;
    const terms = kernel.bulkTerms;
    if (!terms) return kernel.rememberedTerm?.(entry, value) ?? this.model.overlap.evaluate(entry, value);
    oneEntry[0] = entry as number;
    oneValue[0] = value as number;
    terms(oneEntry, 0, 1, oneValue, 0, oneTerm);
    return oneTerm[0] as T;
  }
}
