import { floorOf } from "@overlap-minmax/minimal-optimal";
import { type Kernel, type Ledger, rowStartOf, SHORT } from "@overlap-minmax/problem";
import { type TermsOn, termsOn } from "@overlap-minmax/problem/internal";
import { Shapes, shapeFinder } from "./shapes.js";
import { Entries, Variable } from "./variable.js";
import { inSteps, type Work } from "./work.js";

/** A row is scaled by what it needs, since HiGHS's tolerances are absolute; but by at least this share of its demand. */
const LEAST_SCALE = 1e-6;

/** A term that can give its row more than this many times what the row needs is capped; see `capOf`. */
const MOST_GAIN = 1e4;

/** The least value of each variable below a feasible point, and the row that sets it; −1 for the lower bound. */
export interface Floors {
  readonly value: Float64Array;
  readonly row: Int32Array;
}

export function* floorsBelow(kernel: Kernel<number>, top: Ledger<number>): Work<Floors> {
  const floors = { value: new Float64Array(top.x.length), row: new Int32Array(top.x.length) };
  yield* inSteps(top.x.length, (j) => {
    const { value, row } = floorOf(kernel, top, j);
    floors.value[j] = value;
    floors.row[j] = row ?? -1;
  });
  return floors;
}

/**
 * What is left to choose: the variables that can move, and the rows that fall short with all of them at their floors.
 * Such a row counts only once it has a slot. In slot s it reads Σ_j (O(a, x_j) − O(a, low_j)) / scales[s] ≥ needs[s].
 */
export class Presolved {
  readonly variables: Variable[] = [];
  readonly rows: number[] = [];
  readonly scales: number[] = [];
  readonly needs: number[] = [];
  /** The rows that may come to need a slot. */
  readonly live: number[];
  /** Those of the rows that have a slot, variable by variable, and within a variable by slot. */
  entries = new Entries(0);
  readonly shapes = new Shapes();
  private readonly floors: Ledger<number>;
  private readonly slotted: Uint8Array;
  private readonly terms: TermsOn<number>;
  private readonly value = new Float64Array(1);
  private readonly atLow: Float64Array;
  private readonly atHigh: Float64Array;

  constructor(
    readonly kernel: Kernel<number>,
    readonly low: Float64Array,
    readonly high: Float64Array,
    readonly costs: Float64Array,
    private readonly shapeOf = shapeFinder(kernel.model),
  ) {
    for (let j = 0; j < low.length; j++)
      if (low[j] < high[j]) this.variables.push(new Variable(j, costs[j], low[j], high[j]));
    this.floors = kernel.ledger(low);
    this.live = this.floors.rowsThatAre(SHORT);
    [this.atLow, this.atHigh] = [this.column(), this.column()];
    this.slotted = new Uint8Array(kernel.model.rows);
    this.terms = termsOn(kernel);
  }

  /** The same problem on narrower ranges, with the same rows; undefined if it has no solution there. */
  *within({ low, high }: { low: Float64Array; high: Float64Array }): Work<Presolved | undefined> {
    const top = this.kernel.ledger(high);
    if (top.rowsThatAre(SHORT).length > 0) return undefined;
    const { value } = yield* floorsBelow(this.kernel, top);
    const raised = value.map((floor, j) => Math.max(floor, low[j]));
    const narrowed = new Presolved(this.kernel, raised, high, this.costs, this.shapeOf);
    yield* narrowed.add(this.rows);
    return narrowed;
  }

  /** Multipliers of slots as those of rows, for a unit of demand. */
  ratesOf(multipliers: Float64Array): Map<number, number> {
    return new Map(this.rows.flatMap((i, s) => (multipliers[s] > 0 ? [[i, multipliers[s] / this.scales[s]]] : [])));
  }

  get linear(): boolean {
    return this.variables.every((variable) => variable.linear);
  }

  /** The stored entries of the live rows. */
  get liveEntries(): number {
    const { matrix } = this.kernel.model;
    return this.live.reduce((sum, i) => sum + rowStartOf(matrix, i + 1) - rowStartOf(matrix, i), 0);
  }

  /** Gives these rows slots, if they have none and can need one. */
  *add(rows: Iterable<number>): Work {
    const { model } = this.kernel;
    const fresh = [...new Set(rows)].filter((i) => !this.slotted[i] && this.floors.standing(i) === SHORT);
    if (fresh.length === 0) return;
    const { variables, low, high } = this;
    // First the number of new entries in each column, and then the place of its next one.
    const next = new Int32Array(model.columns);
    const count = (j: number): void => void next[j]++;
    yield* inSteps(fresh.length, (r) => model.forRow(fresh[r], count));
    const old = this.entries;
    const entries = new Entries(variables.reduce((sum, { start, end, column }) => sum + end - start + next[column], 0));
    this.entries = entries;
    let place = 0;
    for (const variable of variables) {
      const { start, end, column } = variable;
      variable.start = place;
      for (let k = start; k < end; k++) entries.copy(place++, old, k);
      variable.end = place;
      place += next[column];
      next[column] = variable.end;
    }
    const put = (j: number, a: number): void => {
      if (low[j] >= high[j]) return;
      entries.slots[next[j]] = this.rows.length - 1;
      entries.a[next[j]++] = a;
    };
    yield* inSteps(fresh.length, (r) => {
      this.addSlot(fresh[r]);
      model.forRow(fresh[r], put);
    });
    yield* inSteps(variables.length, (index) => this.takeEntries(variables[index], next[variables[index].column]));
  }

  private addSlot(i: number): void {
    const need = -this.floors.balance(i);
    const scale = Math.max(need, LEAST_SCALE * this.kernel.model.b[i]);
    this.rows.push(i);
    this.slotted[i] = 1;
    this.scales.push(scale);
    this.needs.push(need / scale);
  }

  /** Takes the new entries that lie after a variable's own, up to `end`, and drops those whose terms cannot rise. */
  private takeEntries(variable: Variable, end: number): void {
    const { entries, shapes, atLow, atHigh } = this;
    const { low, high, end: first } = variable;
    this.termsAt(first, end, low, atLow);
    this.termsAt(first, end, high, atHigh);
    for (let from = first; from < end; from++) {
      const rise = atHigh[from - first] - atLow[from - first];
      if (rise <= 0) continue;
      const k = variable.end++;
      entries.slots[k] = entries.slots[from];
      entries.a[k] = entries.a[from];
      entries.bottoms[k] = atLow[from - first];
      entries.rises[k] = rise;
      entries.shapes[k] = shapes.add(this.shapeOf(entries.a[k]), low, high);
      this.classify(variable, k);
    }
  }

  /** Takes the shape of the term of entry k into what is known of its variable. */
  private classify(variable: Variable, k: number): void {
    const { shapes } = this;
    const { a, bottoms, rises, shapes: first } = this.entries;
    const { low, high } = variable;
    for (let stretch = first[k]; ; stretch++) {
      const curvature = shapes.curvatureOf(stretch);
      const kink = shapes.ends[stretch];
      variable.polygonal &&= curvature === "linear";
      variable.linear &&= curvature === "linear" && kink > high;
      variable.concave &&= curvature === "linear" || curvature === "concave";
      if (kink > high) return;
      // A concave term lies above its chord.
      variable.concave &&=
        this.kernel.model.overlap.evaluate(a[k], kink) - bottoms[k] >= (rises[k] * (kink - low)) / (high - low);
    }
  }

  /** Writes O(a, t) for the entries from `start` up to `end` to the first places of `out`. */
  termsAt(start: number, end: number, t: number, out: Float64Array): void {
    this.value[0] = t;
    this.terms(this.entries.a, start, end - start, this.value, 0, out);
  }

  /** Room for the terms of any one variable. */
  column(): Float64Array {
    return new Float64Array(this.live.length);
  }

  /** The rows with no slot that fall short at a point, by falling share of their demand. */
  missedAt(x: Float64Array): number[] {
    if (this.rows.length === this.live.length) return [];
    const { b } = this.kernel.model;
    const ledger = this.kernel.ledger(x);
    const missed = this.live.filter((i) => !this.slotted[i] && ledger.standing(i) === SHORT);
    return missed.sort((i, k) => ledger.balance(i) / b[i] - ledger.balance(k) / b[k]);
  }

  /** What a variable at t gives to the row of its entry k, in that row's scale. */
  gain(variable: Variable, k: number, t: number): number {
    const { slots, a, bottoms, rises } = this.entries;
    const rise = t === variable.high ? rises[k] : this.kernel.model.overlap.evaluate(a[k], t) - bottoms[k];
    return Math.min(rise, this.capOf(variable, k)) / this.scales[slots[k]];
  }

  /**
   * The most that the term of entry k counts for, above its value at the floor. No row can use more of a term than it
   * needs, so a cap above that loses no solution. Without one, a mixture would meet a tiny demand with a tiny share of a
   * large value, for next to nothing and beyond the digits of HiGHS. A linear variable has no such mixture.
   */
  capOf(variable: Variable, k: number): number {
    const scale = this.scales[this.entries.slots[k]];
    return this.entries.rises[k] > MOST_GAIN * scale && !variable.linear ? 2 * scale : Number.POSITIVE_INFINITY;
  }

  /** The point with each variable at a value, and every other variable where it must be. */
  pointOf(valueAt: (variable: Variable, index: number) => number): Float64Array {
    const x = this.low.slice();
    this.variables.forEach((variable, index) => {
      x[variable.column] = valueAt(variable, index);
    });
    return x;
  }
}
