// For multipliers λ ≥ 0 on the rows, each variable minimises its net cost φ by itself. The sum of those minima, plus
// λ·needs, is the Lagrangian bound on the cost above the floors. It holds for any overlap function.
import { NetCost } from "./net-cost.js";
import type { Presolved } from "./presolved.js";
import type { Work } from "./work.js";

/** Entries priced between two yields: a few milliseconds' worth. A curved one costs about a hundred linear ones. */
const EFFORT_PER_STEP = 200_000;
const CURVED_EFFORT = 100;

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

  constructor(private readonly presolved: Presolved) {
    this.search = new NetCost(presolved);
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
    for (let next = 0; next < variables.length; yield)
      next = this.priceSome(next, rates, tolerance / variables.length, priced);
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

  /** Prices a few milliseconds' worth of variables, and returns the index of the next. */
  private priceSome(start: number, rates: Float64Array, tolerance: number, priced: Priced & { bound: number }): number {
    const { search } = this;
    const { variables } = this.presolved;
    const { slots, rises } = this.presolved.entries;
    let bound = 0;
    let index = start;
    for (let effort = 0; index < variables.length && effort < EFFORT_PER_STEP; index++) {
      const variable = variables[index];
      const { start: first, end } = variable;
      if (variable.linear) {
        let earned = 0;
        for (let k = first; k < end; k++) earned += rates[slots[k]] * rises[k];
        const slope = variable.cost - earned / (variable.high - variable.low);
        priced.slopes[index] = slope;
        priced.best[index] = slope < 0 ? variable.to : variable.from;
        priced.values[index] = slope * (priced.best[index] - variable.low);
        bound += priced.values[index];
        effort += end - first;
      } else {
        search.minimise(variable, rates, tolerance);
        priced.best[index] = search.t;
        priced.values[index] = search.value;
        bound += search.bound;
        effort += CURVED_EFFORT * (1 + end - first);
      }
    }
    priced.bound += bound;
    return index;
  }
}
