import { MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { sweepInSteps } from "@overlap-minmax/minimal-optimal";
import type { Kernel } from "@overlap-minmax/problem";
import { byFallingCost, costsOf, totalCost } from "./costs.js";
import type { Work } from "./work.js";

/** The best solution so far, and the best bound. */
export class Incumbent {
  readonly costs: Float64Array;
  /** Minimal, once there is one. */
  best?: Vector<number>;
  cost: number;
  bound = 0;
  private order?: Int32Array;

  constructor(
    private readonly kernel: Kernel<number>,
    top: Vector<number>,
  ) {
    this.costs = costsOf(kernel.model);
    this.cost = this.costOf(top);
    if (!Number.isFinite(this.cost))
      throw new MinmaxError("too-large", "cost", "the total overflows; scale the costs down");
  }

  get gap(): number {
    return this.gapTo(this.bound);
  }

  gapTo(bound: number): number {
    return this.cost > bound ? 1 - bound / this.cost : 0;
  }

  costOf(x: Vector<number>): number {
    return totalCost(this.costs, x);
  }

  raise(bound: number): void {
    if (bound > this.bound) this.bound = bound;
  }

  /** Lowers a feasible point, which it takes over, until it is minimal, and keeps it if it is the best. */
  *offer(x: Vector<number>, dearestFirst = true): Work {
    const { kernel, costs } = this;
    if (dearestFirst) this.order ??= byFallingCost(costs);
    const ledger = kernel.ledger(x);
    for (const _ of sweepInSteps(kernel, ledger, { order: dearestFirst ? this.order : undefined })) yield;
    const cost = this.costOf(ledger.x);
    if (!this.best || cost < this.cost) [this.best, this.cost] = [ledger.x, cost];
  }
}
