import { MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { sweepInSteps } from "@overlap-minmax/minimal-optimal";
import { type Kernel, SHORT } from "@overlap-minmax/problem";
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

  /**
   * No variable of a cheaper solution spends more than the best one spends above the floors. That fits the ranges to the
   * demands and the costs, whatever their sizes. It allows twice as much, so that no price depends on a range's end.
   */
  ceilings(floors: Float64Array, top: Vector<number>): Float64Array {
    const { costs, best = top } = this;
    const room = 2 * (this.cost - this.costOf(floors)) + Number.EPSILON * this.cost;
    return floors.map((floor, j) =>
      costs[j] > 0 ? Math.min(top[j], Math.max(best[j], floor, floor + room / costs[j])) : top[j],
    );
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
    // A demand near the function's own rounding may be met at one point and missed at another that should meet it.
    const holds = (): boolean => kernel.ledger(ledger.x, false, ledger).rowsThatAre(SHORT).length === 0;
    if (!this.best || (cost < this.cost && holds())) [this.best, this.cost] = [ledger.x, cost];
  }
}
