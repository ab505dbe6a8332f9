// A sweep in which a short row costs a penalty, and does not stop a variable. Each variable in turn moves so as to lower
//
//     Σ_j cost_j·x_j + Σ_s (penalty_s / 2)·max(0, wanted_s)²,
//
// where wanted_s falls by as much as the terms of slot s rise. It needs the terms' values and kinks, and no derivative.
import type { Presolved } from "./presolved.js";
import type { Variable } from "./variable.js";
import { inSteps, type Work } from "./work.js";

/** Variables whose rows are fetched together, so that the cache misses overlap. */
const BATCH = 32;

export class SoftSweep {
  /** For each variable, its value. While it is a mixture of values, their mean. */
  readonly x: Float64Array;
  /** For each entry, its term at that value or mixture. */
  readonly terms: Float64Array;
  /** For each slot, `wanted` and then `penalty`: side by side, since a sweep comes to the rows in no order. */
  readonly rows: Float64Array;
  /** For each variable, a distant value that may be better than those nearby. */
  distant: Float64Array;
  /** Whether a variable whose terms are not concave may be a mixture. That makes the problem convex. */
  private mixes = true;
  /** For each variable, the length of its first chord. The sign says which way it went last. */
  private readonly reach: Float64Array;
  /** The kinks of each variable in rising order, with the two ends of its range, from `firstKink[index]` on. */
  private readonly kinks: Float64Array;
  private readonly firstKink: Int32Array;
  /** The terms of the variable in hand at the far end of its chord. */
  private readonly ahead: Float64Array;

  /** Every variable starts at its floor. Run `findKinks` before the first sweep. */
  constructor(private readonly presolved: Presolved) {
    const { variables, entries, shapes, rows } = presolved;
    this.x = new Float64Array(variables.length).map((_, index) => variables[index].low);
    this.terms = entries.bottoms.slice();
    this.rows = new Float64Array(2 * rows.length);
    this.distant = this.x.slice();
    this.reach = this.x.map((low, index) => variables[index].high - low);
    this.kinks = new Float64Array(shapes.kinks + 2 * variables.length);
    this.firstKink = new Int32Array(variables.length + 1);
    this.ahead = presolved.column();
  }

  *findKinks(): Work {
    const { kinks, firstKink } = this;
    const { variables, entries, shapes } = this.presolved;
    yield* inSteps(variables.length, (index) => {
      const { start, end, low, high } = variables[index];
      let next = firstKink[index];
      kinks[next++] = low;
      for (let k = start; k < end; k++)
        for (let stretch = entries.shapes[k]; shapes.ends[stretch] < high; stretch++)
          kinks[next++] = shapes.ends[stretch];
      if (next - firstKink[index] > 2) kinks.subarray(firstKink[index], next).sort();
      kinks[next++] = high;
      firstKink[index + 1] = next;
    });
  }

  /** One sweep over all variables. */
  run(): Work {
    return inSteps(this.x.length, (index) => {
      if (index % BATCH === 0) this.fetchRows(index);
      this.visit(index);
    });
  }

  private fetchRows(first: number): void {
    const { rows } = this;
    const { variables, entries } = this.presolved;
    const { slots } = entries;
    const { end } = variables[Math.min(first + BATCH, variables.length) - 1];
    let sum = 0;
    for (let k = variables[first].start; k < end; k++) sum += rows[2 * slots[k]];
    // The sum is stored, so that the reads are not optimised away.
    this.ahead[0] = sum;
  }

  /** Allows mixtures, or else replaces each by its mean and allows no more. */
  *allowMixtures(mixes: boolean): Work {
    const { variables } = this.presolved;
    this.mixes = mixes;
    if (!mixes) yield* inSteps(variables.length, (index) => this.place(index, variables[index]));
  }

  private visit(index: number): void {
    const { x, reach } = this;
    const variable = this.presolved.variables[index];
    const { low, high } = variable;
    const from = x[index];
    if (!variable.concave) {
      this.leap(index, variable, high);
      this.leap(index, variable, low);
      if (low < this.distant[index] && this.distant[index] < high) this.leap(index, variable, this.distant[index]);
    }
    const wentUp = reach[index] > 0;
    if (!this.walk(index, variable, wentUp)) this.walk(index, variable, !wentUp);
    // On a curve, chords as long as the steps are accurate enough, and shrink with them. A far shorter one shows only rounding.
    const step = x[index] - from;
    const length = variable.polygonal
      ? high - low
      : Math.max(2 * Math.abs(step), Math.abs(reach[index]) / 2, Math.sqrt(Number.EPSILON) * x[index]);
    reach[index] = step > 0 || (step === 0 && wentUp) ? length : -length;
  }

  /** Where terms are not concave, a distant value may be better although the way there is worse. */
  private leap(index: number, variable: Variable, to: number): void {
    if (this.mixes) this.slide(index, variable, to);
    else this.jump(index, variable, to);
  }

  /** Goes up or down along chords that end at kinks, for as long as each is best at its end. Says whether it moved. */
  private walk(index: number, variable: Variable, up: boolean): boolean {
    const { x, kinks } = this;
    const from = x[index];
    let kink = up ? this.firstKink[index] : this.firstKink[index + 1] - 1;
    for (
      let length = Math.abs(this.reach[index]);
      up ? x[index] < variable.high : x[index] > variable.low;
      length *= 2
    ) {
      const t = x[index];
      if (up) while (kinks[kink] <= t) kink++;
      else while (kinks[kink] >= t) kink--;
      const to = up ? Math.min(kinks[kink], t + length) : Math.max(kinks[kink], t - length);
      if (this.slide(index, variable, to) < 1) break;
    }
    return x[index] !== from;
  }

  /** Moves a variable to the best place on the chord from its terms to those at `to`, and returns the share of the way. */
  private slide(index: number, variable: Variable, to: number): number {
    const from = this.x[index];
    this.lookAhead(variable, to);
    const share = this.bestShare(variable, variable.cost * (to - from));
    if (share === 0) return 0;
    this.x[index] = share === 1 ? to : Math.min(variable.high, Math.max(variable.low, from + share * (to - from)));
    this.shift(variable, share);
    if (share === 1 || (variable.polygonal && variable.concave)) return share;
    // A point inside a chord is a mixture of its ends, and the terms at its mean differ.
    if (this.mixes && !variable.concave) this.jump(index, variable, this.x[index]);
    else this.place(index, variable);
    return share;
  }

  /**
   * The share θ of a chord at which the rows' pull, Σ penalty·rise·max(0, wanted − θ·rise), has fallen to the chord's
   * cost. The pull is a straight line while the same rows want more, so Newton's method ends once they stay the same.
   */
  private bestShare({ start, end }: Variable, cost: number): number {
    const { rows, terms, ahead } = this;
    const { slots } = this.presolved.entries;
    let share = 0;
    let below = 0;
    let above = Number.POSITIVE_INFINITY;
    for (let steps = 0, wantingBefore = -1; steps <= end - start + 1; steps++) {
      let excess = -cost;
      let stiffness = 0;
      let wanting = 0;
      for (let k = start; k < end; k++) {
        const rise = ahead[k - start] - terms[k];
        const wanted = rows[2 * slots[k]] - share * rise;
        const wants = +(wanted > 0);
        const weight = wants * rows[2 * slots[k] + 1] * rise;
        excess += weight * wanted;
        stiffness += weight * rise;
        wanting += wants;
      }
      if (excess > 0) below = share;
      else above = share;
      if (wanting === wantingBefore || excess === 0 || below === 1 || above === 0) break;
      const root = share + excess / stiffness;
      const isInside = below <= root && root <= above;
      wantingBefore = isInside && root < 1 ? wanting : -1;
      share = Math.min(1, isInside ? root : (below + above) / 2);
    }
    return share;
  }

  /** Puts a variable at a value, if that is no worse. */
  private jump(index: number, variable: Variable, to: number): void {
    const { rows, terms, ahead } = this;
    const { slots } = this.presolved.entries;
    const { start, end } = variable;
    this.lookAhead(variable, to);
    let change = variable.cost * (to - this.x[index]);
    for (let k = start; k < end; k++) {
      const before = Math.max(0, rows[2 * slots[k]]);
      const after = Math.max(0, rows[2 * slots[k]] - (ahead[k - start] - terms[k]));
      change += (rows[2 * slots[k] + 1] / 2) * (after - before) * (after + before);
    }
    if (!(change <= 0)) return;
    this.x[index] = to;
    this.shift(variable, 1);
  }

  /** Gives a variable the terms of its own value. */
  private place(index: number, variable: Variable): void {
    this.lookAhead(variable, this.x[index]);
    this.shift(variable, 1);
  }

  /** Most chords end at an end of the range, where the terms are known. */
  private lookAhead({ start, end, low, high }: Variable, t: number): void {
    const { ahead, presolved } = this;
    const { bottoms, rises } = presolved.entries;
    if (t === low) for (let k = start; k < end; k++) ahead[k - start] = bottoms[k];
    else if (t === high) for (let k = start; k < end; k++) ahead[k - start] = bottoms[k] + rises[k];
    else presolved.termsAt(start, end, t, ahead);
  }

  /** Moves a variable's terms a share of the way to those ahead. */
  private shift({ start, end }: Variable, share: number): void {
    const { rows, terms, ahead } = this;
    const { slots } = this.presolved.entries;
    for (let k = start; k < end; k++) {
      const rise = share * (ahead[k - start] - terms[k]);
      terms[k] += rise;
      rows[2 * slots[k]] -= rise;
    }
  }
}
