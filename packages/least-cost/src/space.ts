import { type Stretch, stretchesOf } from "@overlap-minmax/expression";
import { floorOf } from "@overlap-minmax/minimal-optimal";
import { type Kernel, type Ledger, rowStartOf, SHORT, type Terms, termsOf } from "@overlap-minmax/problem";
import { Axis, Entries, stretchAfter } from "./axis.js";
import type { Work } from "./work.js";

/** A row is scaled by what it needs, since HiGHS's tolerances are absolute; but by at least this share of its demand. */
const LEAST_SCALE = 1e-6;
const UNKNOWN: readonly Stretch[] = [{ end: 1 }];
const REMEMBERED_SHAPES = 100_000;

/** The curvature of O(a, ·): as declared, or else as derived. */
function shapeFinder({ model: { overlap } }: Kernel<number>): (a: number) => readonly Stretch[] {
  const derive = overlap.expression && stretchesOf(overlap.expression);
  const known = new Map<number, readonly Stretch[]>();
  return (a) => {
    let shape = known.get(a);
    if (shape) return shape;
    shape = overlap.pieces?.(a).map(({ end, curvature }) => ({ end, curvature }));
    if (!shape?.every(({ curvature }) => curvature)) shape = derive?.(a) ?? shape ?? UNKNOWN;
    if (known.size < REMEMBERED_SHAPES) known.set(a, shape);
    return shape;
  };
}

/**
 * What is left to choose: the variables that can move, and the rows that fall short with all of them at their floors.
 * Such a row counts only once it has a slot. In slot s it reads Σ_j (O(a, x_j) − O(a, low_j)) / scales[s] ≥ needs[s].
 */
export class Space {
  readonly axes: Axis[] = [];
  readonly rows: number[] = [];
  readonly scales: number[] = [];
  readonly needs: number[] = [];
  /** The rows that may come to need a slot. */
  readonly live: number[];
  readonly terms: Terms;
  /** Those of the rows that have a slot, axis by axis, and within an axis by slot. */
  entries = new Entries(0);
  private readonly floors: Ledger<number>;
  private readonly axisOf: (Axis | undefined)[];
  private readonly slotted: Uint8Array;
  private readonly shapeOf: (a: number) => readonly Stretch[];

  private constructor(
    readonly kernel: Kernel<number>,
    readonly low: Float64Array,
    readonly high: Float64Array,
    prices: Float64Array,
  ) {
    this.axisOf = Array.from(low, (floor, j) => (floor < high[j] ? new Axis(j, prices[j], floor, high[j]) : undefined));
    for (const axis of this.axisOf) if (axis) this.axes.push(axis);
    this.floors = kernel.ledger(low);
    this.live = this.floors.rowsThatAre(SHORT);
    this.slotted = new Uint8Array(kernel.model.rows);
    this.shapeOf = shapeFinder(kernel);
    this.terms =
      "terms" in kernel && typeof kernel.terms === "function" ? (kernel.terms as Terms) : termsOf(kernel.model.overlap);
  }

  /** Finds each variable's floor below the uniform solution. */
  static *below(kernel: Kernel<number>, top: Ledger<number>, prices: Float64Array): Work<Space> {
    const low = new Float64Array(prices.length);
    for (let j = 0; j < low.length; j++) {
      low[j] = floorOf(kernel, top, j).value;
      if (j % 256 === 0) yield;
    }
    return new Space(kernel, low, Float64Array.from(top.x), prices);
  }

  get linear(): boolean {
    return this.axes.every((axis) => axis.linear);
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
    const counts = new Int32Array(model.columns);
    for (const i of fresh) {
      model.forRow(i, (j) => void counts[j]++);
      yield;
    }
    const old = this.entries;
    this.entries = new Entries(this.axes.reduce((sum, axis) => sum + axis.end - axis.start + counts[axis.variable], 0));
    let next = 0;
    for (const axis of this.axes) {
      const { start, end } = axis;
      axis.start = next;
      for (let k = start; k < end; k++) this.entries.copy(next++, old, k);
      axis.end = next;
      next += counts[axis.variable];
    }
    for (const i of fresh) {
      this.addRow(i);
      yield;
    }
  }

  private addRow(i: number): void {
    const { model } = this.kernel;
    const { evaluate } = model.overlap;
    const { entries } = this;
    const need = -this.floors.balance(i);
    const scale = Math.max(need, LEAST_SCALE * model.b[i]);
    const slot = this.rows.push(i) - 1;
    this.slotted[i] = 1;
    this.scales.push(scale);
    this.needs.push(need / scale);
    model.forRow(i, (j, a) => {
      const axis = this.axisOf[j];
      if (!axis) return;
      const bottom = evaluate(a, axis.low);
      const rise = evaluate(a, axis.high) - bottom;
      if (rise <= 0) return;
      const k = axis.end++;
      entries.slots[k] = slot;
      entries.a[k] = a;
      entries.bottoms[k] = bottom;
      entries.rises[k] = rise;
      entries.shapes[k] = this.shapeOf(a);
      const stretch = stretchAfter(entries.shapes[k], axis.low);
      axis.linear &&= stretch.curvature === "linear" && stretch.end >= axis.high;
    });
  }

  /** The rows with no slot that fall short at a point, by falling share of their demand. */
  missedAt(x: Float64Array): number[] {
    if (this.rows.length === this.live.length) return [];
    const { b } = this.kernel.model;
    const ledger = this.kernel.ledger(x);
    const missed = this.live.filter((i) => !this.slotted[i] && ledger.standing(i) === SHORT);
    return missed.sort((i, k) => ledger.balance(i) / b[i] - ledger.balance(k) / b[k]);
  }

  /** What an axis at t gives to the row of its entry k, in that row's scale. */
  gain(axis: Axis, k: number, t: number): number {
    const { slots, a, bottoms, rises } = this.entries;
    return (
      (t === axis.high ? rises[k] : this.kernel.model.overlap.evaluate(a[k], t) - bottoms[k]) / this.scales[slots[k]]
    );
  }

  /** The point with each axis at a value, and every other variable where it must be. */
  pointOf(valueAt: (axis: Axis, index: number) => number): Float64Array {
    const x = this.low.slice();
    this.axes.forEach((axis, index) => {
      x[axis.variable] = valueAt(axis, index);
    });
    return x;
  }
}
