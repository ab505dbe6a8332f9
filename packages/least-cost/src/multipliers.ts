// The method of multipliers. A round is a soft sweep in which each row wants λ/penalty more than its demand, and then
//
//     λ ← max(0, λ + penalty·shortfall).
//
// The rounds that it needs do not grow with the problem. Nothing here is proved: bounds come from pricing its
// multipliers, and solutions from repairing its points.
import type { Presolved } from "./presolved.js";
import { SoftSweep } from "./soft-sweep.js";
import { inSteps, type Work } from "./work.js";

export class MethodOfMultipliers {
  readonly sweep: SoftSweep;
  /** The rounds so far. */
  rounds = 0;
  /** Σ λ·|shortfall| after the last round. It falls about as the gap does, and costs nothing to know. */
  residual = Number.POSITIVE_INFINITY;
  /** For each slot, λ for a unit of demand. */
  private readonly rates: Float64Array;
  /** At the end of the last epoch: the rates, and each term as a share of its rise, which float32 holds at any size. */
  private readonly before: { readonly rates: Float64Array; readonly shares: Float32Array };
  /** The rounds circle around their limit, so the averages of an epoch are nearer to it than its last round. */
  private readonly average: { readonly rates: Float64Array; readonly x: Float64Array };

  constructor(private readonly presolved: Presolved) {
    this.sweep = new SoftSweep(presolved);
    const { x, terms } = this.sweep;
    this.rates = new Float64Array(presolved.rows.length);
    this.before = { rates: this.rates.slice(), shares: new Float32Array(terms.length) };
    this.average = { rates: this.rates.slice(), x: x.slice() };
  }

  /** The last epoch's multipliers, in the scales of the slots. */
  get multipliers(): Float64Array {
    return this.average.rates.map((rate, s) => rate * this.presolved.scales[s]);
  }

  /** The last epoch's point. It may miss some rows by a little. */
  get point(): Float64Array {
    return this.presolved.pointOf((_, index) => this.average.x[index]);
  }

  /** Sets each row's first penalty, so that a shortfall of one mean term earns what its variables ask for a unit. */
  *start(): Work {
    const { variables, entries, needs, scales } = this.presolved;
    const [costs, rises, counts] = [0, 1, 2].map(() => new Float64Array(needs.length));
    yield* inSteps(variables.length, (index) => {
      const { start, end, cost, low, high } = variables[index];
      for (let k = start; k < end; k++) {
        costs[entries.slots[k]] += cost * (high - low);
        rises[entries.slots[k]] += entries.rises[k];
        counts[entries.slots[k]]++;
      }
    });
    const { rows } = this.sweep;
    for (let s = 0; s < needs.length; s++) {
      rows[2 * s] = needs[s] * scales[s];
      rows[2 * s + 1] = usable(costs[s] / rises[s] / (rises[s] / counts[s]));
    }
    yield* this.sweep.findKinks();
  }

  /** Some rounds at one penalty. */
  *runEpoch(rounds: number): Work {
    for (let round = 1; round <= rounds; round++) {
      yield* this.sweep.run();
      this.updateMultipliers();
      // Each round weighs as much as its number.
      blend(this.average.rates, this.rates, 2 / (round + 1));
      blend(this.average.x, this.sweep.x, 2 / (round + 1));
    }
    this.rounds += rounds;
  }

  /**
   * Too high a penalty holds the variables still, and too low a one the multipliers. Since the last call they have
   * moved Σ Δλ²/penalty and Σ penalty·Δterm². This goes halfway, in logarithms, to the penalty at which the first is a
   * quarter of the second, which took the fewest rounds on covering problems and on generated ones.
   */
  *balancePenalties(): Work {
    const { rates, before } = this;
    const { rows, terms } = this.sweep;
    const { variables, entries } = this.presolved;
    const dual = rates.reduce(
      (sum, rate, s) => sum + ((rate - before.rates[s]) / rows[2 * s + 1]) * (rate - before.rates[s]),
      0,
    );
    const weights = rates.map((rate, s) => (rate > 0 ? rows[2 * s + 1] : 0));
    let primal = 0;
    yield* inSteps(variables.length, (index) => {
      const { start, end } = variables[index];
      let moved = 0;
      for (let k = start; k < end; k++) {
        const share = Math.fround((terms[k] - entries.bottoms[k]) / entries.rises[k]);
        const change = (share - before.shares[k]) * entries.rises[k];
        moved += weights[entries.slots[k]] * change * change;
        before.shares[k] = share;
      }
      primal += moved;
    });
    before.rates.set(rates);
    // While one side stands still the ratio says nothing of how far to go, so the step is limited.
    if (dual + primal > 0) this.scalePenalties(Math.min(4, Math.max(1 / 4, ((4 * dual) / primal) ** 0.25)) || 1);
  }

  scalePenalties(factor: number): void {
    const { rows } = this.sweep;
    for (let s = 0; s < this.rates.length; s++) {
      const penalty = usable(factor * rows[2 * s + 1]);
      rows[2 * s] += this.rates[s] / penalty - this.rates[s] / rows[2 * s + 1];
      rows[2 * s + 1] = penalty;
    }
  }

  private updateMultipliers(): void {
    const { rates } = this;
    const { rows } = this.sweep;
    let residual = 0;
    for (let s = 0; s < rates.length; s++) {
      const penalty = rows[2 * s + 1];
      const shortfall = rows[2 * s] - rates[s] / penalty;
      rates[s] = Math.max(0, penalty * rows[2 * s]);
      rows[2 * s] = rates[s] / penalty + shortfall;
      residual += rates[s] * Math.abs(shortfall);
    }
    this.residual = residual;
  }
}

/** A row whose variables cost nothing still needs a penalty above 0, and no penalty may overflow. */
function usable(penalty: number): number {
  return Math.min(2 ** 1000, Math.max(2 ** -1000, penalty || 0));
}

function blend(average: Float64Array, values: Float64Array, share: number): void {
  for (let k = 0; k < values.length; k++) average[k] += share * (values[k] - average[k]);
}
