import { MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { floatSum } from "@overlap-minmax/arithmetic/internal";
import { sweepInSteps } from "@overlap-minmax/minimal-optimal";
import type { Kernel } from "@overlap-minmax/problem";
import type { Work } from "./work.js";

/** The best solution so far, and the best bound. */
export class Standing {
  readonly prices: Float64Array;
  /** Minimal, once there is one. */
  best?: Vector<number>;
  cost: number;
  bound = 0;
  private order?: Int32Array;

  constructor(
    private readonly kernel: Kernel<number>,
    top: Vector<number>,
  ) {
    const { problem, columns } = kernel.model;
    this.prices = problem.cost?.values ?? new Float64Array(columns).fill(1);
    this.cost = this.costOf(top);
    if (!Number.isFinite(this.cost))
      throw new MinmaxError("too-large", "cost", "the total overflows; scale the costs down");
  }

  get gap(): number {
    return this.cost > this.bound ? 1 - this.bound / this.cost : 0;
  }

  costOf(x: Vector<number>): number {
    return floatSum(this.prices.map((price, j) => price * x[j]));
  }

  raise(bound: number): void {
    if (bound > this.bound) this.bound = bound;
  }

  /** Lowers a feasible point, which it takes over, until it is minimal, and keeps it if it is the best. */
  *offer(x: Vector<number>, dearestFirst = true): Work {
    const { kernel, prices } = this;
    if (dearestFirst) this.order ??= Int32Array.from(prices.keys()).sort((j, k) => prices[k] - prices[j]);
    const ledger = kernel.ledger(x);
    yield* sweepInSteps(kernel, ledger, { order: dearestFirst ? this.order : undefined });
    const cost = this.costOf(ledger.x);
    if (!this.best || cost < this.cost) [this.best, this.cost] = [ledger.x, cost];
  }
}
