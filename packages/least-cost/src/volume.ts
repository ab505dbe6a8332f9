import type { Presolved } from "./presolved.js";
import type { Priced, Pricing } from "./pricing.js";
import type { Work } from "./work.js";

/** The weight of the newest point in the averages. */
const BLEND = 0.08;

/** The step grows after a gain, and shrinks after this many rounds with none. */
const PATIENCE = 8;

/**
 * Raises the lower bound with no LP, by Barahona and Anbil's volume algorithm: the multipliers step along the rows'
 * shortfalls at an average of the priced points, and that average tends to a solution.
 */
export class VolumeAlgorithm {
  /** The best multipliers so far, and what pricing them gave. */
  multipliers: Float64Array;
  priced?: Priced;
  /** For each variable, its value in the average. */
  readonly average: Float64Array;
  private readonly shortfalls: Float64Array;
  private step = 0.1;
  private idle = 0;

  constructor(
    private readonly presolved: Presolved,
    private readonly pricing: Pricing,
    start: Float64Array,
  ) {
    this.multipliers = start;
    this.average = Float64Array.from(presolved.variables, (variable) => variable.low);
    this.shortfalls = Float64Array.from(presolved.needs);
  }

  /** Whether its steps have become too short to gain anything. */
  get spent(): boolean {
    return this.step < 1e-5;
  }

  /** One step towards `target`, the best known cost above the floors. */
  *round(target: number): Work<Priced> {
    const { shortfalls, multipliers } = this;
    const room = target - (this.priced?.bound ?? 0);
    const norm = shortfalls.reduce((sum, short, s) => (short > 0 || multipliers[s] > 0 ? sum + short * short : sum), 0);
    const length = this.priced && norm > 0 ? (this.step * room) / norm : 0;
    const trial = multipliers.map((multiplier, s) => Math.max(0, multiplier + length * shortfalls[s]));
    const priced = yield* this.pricing.run(trial, room / 100);
    this.blend(priced.best, this.priced ? BLEND : 1);
    if (!this.priced || priced.bound > this.priced.bound) {
      [this.multipliers, this.priced, this.idle, this.step] = [trial, priced, 0, Math.min(2, 1.2 * this.step)];
    } else if (++this.idle % PATIENCE === 0) this.step *= 0.6;
    return this.priced;
  }

  private blend(best: Float64Array, share: number): void {
    const { presolved, average, shortfalls } = this;
    for (let s = 0; s < shortfalls.length; s++) shortfalls[s] += share * (presolved.needs[s] - shortfalls[s]);
    for (let index = 0; index < best.length; index++) {
      const variable = presolved.variables[index];
      average[index] += share * (best[index] - average[index]);
      if (best[index] > variable.low)
        for (let k = variable.start; k < variable.end; k++)
          shortfalls[presolved.entries.slots[k]] -= share * presolved.gain(variable, k, best[index]);
    }
  }
}
