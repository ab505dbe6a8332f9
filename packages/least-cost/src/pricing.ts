// For multipliers λ ≥ 0 on the rows, each variable minimises its net cost φ by itself. The sum of those minima, plus
// λ·needs, is the Lagrangian bound on the cost above the floors. It holds for any overlap function.
import { NetCost } from "./net-cost.js";
import type { Presolved } from "./presolved.js";
import { inSteps, type Work } from "./work.js";

/** Pricing, and the LP before it, may each fall short by this share of the gap that is to be closed. */
export const SHARE_OF_GAP = 0.1;

/** Multipliers of the rows that have slots, and the bound on the cost that they give. */
export interface Dual {
  readonly multipliers: Float64Array;
  readonly bound: number;
}

/** The outcome of pricing every variable. */
export interface Priced {
  /** No solution in the present branch costs less than this above the floors. */
  readonly bound: number;
  /** For each variable, its best t and φ there. For a linear one, also the slope of φ. */
  readonly best: Float64Array;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

export class Pricing {
  private readonly search: NetCost;

  /** Keeping each variable's cells pays where the same problem is priced many times. */
  constructor(
    private readonly presolved: Presolved,
    keepsCells = true,
  ) {
    this.search = new NetCost(presolved, keepsCells);
  }

  /** The bound may fall short of the true one by `tolerance`. */
  *run(multipliers: Float64Array, tolerance: number): Work<Priced> {
    const { variables, scales, needs } = this.presolved;
    const rates = multipliers.map((multiplier, s) => multiplier / scales[s]);
    const [best, values, slopes] = [0, 1, 2].map(() => new Float64Array(variables.length));
    const priced = {
      bound: multipliers.reduce((sum, multiplier, s) => sum + multiplier * needs[s], 0),
      best,
      values,
      slopes,
    };
    yield* inSteps(variables.length, (index) => this.price(index, rates, tolerance / variables.length, priced));
    return priced;
  }

  /**
   * Reduced-cost fixing. A solution costs the bound of these multipliers, plus what each φ is above its least value. So
   * one that costs at most `room` more than the bound lies within the ranges that this gives.
   */
  *narrow(multipliers: Float64Array, room: number): Work<{ low: Float64Array; high: Float64Array }> {
    const { search, presolved } = this;
    const rates = Float64Array.from(presolved.scales, (scale, s) => (multipliers[s] ?? 0) / scale);
    const [low, high] = [presolved.low.slice(), presolved.high.slice()];
    for (const variable of presolved.variables) {
      [variable.from, variable.to] = [variable.low, variable.high];
      search.minimise(variable, rates, room / presolved.variables.length);
      [low[variable.column], high[variable.column]] = search.within(room);
      yield;
    }
    return { low, high };
  }

  private price(index: number, rates: Float64Array, tolerance: number, priced: Priced & { bound: number }): void {
    const { search, presolved } = this;
    const variable = presolved.variables[index];
    if (!variable.linear) {
      search.minimise(variable, rates, tolerance);
      priced.best[index] = search.t;
      priced.values[index] = search.value;
      priced.bound += search.bound;
      return;
    }
    const { slots, rises } = presolved.entries;
    let earned = 0;
    for (let k = variable.start; k < variable.end; k++) earned += rates[slots[k]] * rises[k];
    const slope = variable.cost - earned / (variable.high - variable.low);
    priced.slopes[index] = slope;
    priced.best[index] = slope < 0 ? variable.to : variable.from;
    priced.values[index] = slope * (priced.best[index] - variable.low);
    priced.bound += priced.values[index];
  }
}
