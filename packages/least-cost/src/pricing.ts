// For multipliers λ ≥ 0 on the rows, each variable minimises its net cost by itself:
//
//     φ(t) = price·(t − low) − Σ_s λ_s·gain_s(t)
//
// The sum of those minima, plus λ·needs, is a lower bound on the cost above the floors, for any overlap function.
import type { Stretch } from "@overlap-minmax/expression";
import { type Axis, stretchAfter } from "./axis.js";
import type { Space } from "./space.js";
import type { Work } from "./work.js";

/** A term that is only known to rise closes in slowly, so a search gives up after this many cells. */
const MOST_CELLS = 20_000;

/** The priced terms of one axis at a value. */
interface Sample {
  readonly t: number;
  readonly terms: Float64Array;
}

interface Cell {
  readonly left: Sample;
  readonly right: Sample;
  /** φ is at least this within it. */
  readonly bound: number;
}

/** The most by which a term can lie above its secant from p to q: bend·(q − p)²/8, by Taylor's theorem. */
function heightAboveSecant({ end, curvature, bend }: Stretch, p: number, q: number): number {
  if (end >= q && (curvature === "linear" || curvature === "convex")) return 0;
  return end >= q && bend !== undefined ? (bend * (q - p) ** 2) / 8 : Number.POSITIVE_INFINITY;
}

/** Finds the least φ of one axis at a time, by halving cells whose bound is below the best value so far. */
class AxisSearch {
  /** The best t, its φ, and a value that no φ is below. */
  t = 0;
  value = 0;
  bound = 0;
  private axis!: Axis;
  /** The entries whose rows have a price: where each is, its a, and λ over the row's scale. */
  private readonly kept: number[] = [];
  private a = new Float64Array(0);
  private weights = new Float64Array(0);
  /** Σ weight·O(a, low) */
  private base = 0;
  private pool = new Float64Array(0);
  private used = 0;
  private readonly at = new Float64Array(1);

  constructor(private readonly space: Space) {}

  run(axis: Axis, rates: Float64Array, tolerance: number): void {
    this.select(axis, rates);
    this.value = this.bound = Number.POSITIVE_INFINITY;
    const cells = [{ left: this.sample(axis.from), right: this.sample(axis.to), bound: Number.NEGATIVE_INFINITY }];
    // Wide cells come first, so that a search that gives up has still narrowed every part of the range.
    for (let next = 0; next < cells.length; next++) {
      const cell = cells[next];
      if (cell.bound >= this.value - tolerance || next > MOST_CELLS) this.bound = Math.min(this.bound, cell.bound);
      else cells.push(...this.split(cell));
    }
    this.bound = Math.min(this.bound, this.value);
  }

  private select(axis: Axis, rates: Float64Array): void {
    const { kept } = this;
    const { slots, a, bottoms } = this.space.entries;
    const length = axis.end - axis.start;
    this.axis = axis;
    if (this.a.length < length) [this.a, this.weights] = [0, 1].map(() => new Float64Array(2 * length));
    this.base = this.used = kept.length = 0;
    for (let k = axis.start; k < axis.end; k++) {
      const weight = rates[slots[k]];
      if (weight === 0) continue;
      this.a[kept.length] = a[k];
      this.weights[kept.length] = weight;
      this.base += weight * bottoms[k];
      kept.push(k);
    }
  }

  private net(t: number, earned: number): number {
    return this.axis.price * (t - this.axis.low) - (earned - this.base);
  }

  private sample(t: number): Sample {
    const count = this.kept.length;
    if (this.used + count > this.pool.length)
      [this.pool, this.used] = [new Float64Array(Math.max(1 << 16, 8 * count)), 0];
    const terms = this.pool.subarray(this.used, this.used + count);
    this.used += count;
    this.at[0] = t;
    this.space.terms(this.a, 0, count, this.at, 0, terms);
    let earned = 0;
    for (let k = 0; k < count; k++) earned += this.weights[k] * terms[k];
    const value = this.net(t, earned);
    if (value < this.value) [this.t, this.value] = [t, value];
    return { t, terms };
  }

  /** The kink nearest to the middle of a cell; the middle, if it has none. */
  private cutOf(p: number, q: number): number {
    const middle = (p + q) / 2;
    let cut = middle;
    let distance = (q - p) / 2;
    for (const k of this.kept) {
      for (const { end } of this.space.entries.shapes[k]) {
        if (end <= p || end >= q || Math.abs(end - middle) >= distance) continue;
        cut = end;
        distance = Math.abs(end - middle);
      }
    }
    return cut;
  }

  /**
   * Cuts a cell in two at m, and bounds each half by a line above every term: the secant of a linear or convex one; for
   * a concave one, the other half's secant carried on; a padded secant, where its bend is bounded; and
   * the value at the right end, where it is only known to rise.
   */
  private split({ left, right, bound }: Cell): Cell[] {
    const [p, q] = [left.t, right.t];
    const m = this.cutOf(p, q);
    if (!(p < m && m < q)) return [];
    const middle = this.sample(m);
    const { kept, weights } = this;
    const ratio = (m - p) / (q - m);
    // The lines' values at the ends of the left half, and of the right half.
    let atP = 0;
    let beforeM = 0;
    let afterM = 0;
    let atQ = 0;
    for (let k = 0; k < kept.length; k++) {
      const shape = this.space.entries.shapes[kept[k]];
      const first = stretchAfter(shape, p);
      const second = first.end > m ? first : stretchAfter(shape, m);
      const low = weights[k] * left.terms[k];
      const mid = weights[k] * middle.terms[k];
      const high = weights[k] * right.terms[k];
      const bulges = first.curvature === "concave" && first.end >= q;
      const padLeft = weights[k] * heightAboveSecant(first, p, m);
      const padRight = weights[k] * heightAboveSecant(second, m, q);
      // A padded secant is used where it lies lower, on average, than the value at the right end.
      const sagsLeft = 2 * padLeft <= mid - low;
      const sagsRight = 2 * padRight <= high - mid;
      atP += bulges ? mid - (high - mid) * ratio : sagsLeft ? low + padLeft : mid;
      beforeM += !bulges && sagsLeft ? mid + padLeft : mid;
      afterM += bulges ? mid : sagsRight ? mid + padRight : high;
      atQ += bulges ? mid + (mid - low) / ratio : sagsRight ? high + padRight : high;
    }
    return [
      { left, right: middle, bound: Math.max(bound, Math.min(this.net(p, atP), this.net(m, beforeM))) },
      { left: middle, right, bound: Math.max(bound, Math.min(this.net(m, afterM), this.net(q, atQ))) },
    ];
  }
}

/** The outcome of pricing every axis. */
export interface Priced {
  /** No solution in the present branch costs less than this above the floors. */
  readonly bound: number;
  /** For each axis, its best t and φ there. For a linear one, also the slope of φ. */
  readonly best: Float64Array;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

export class Pricing {
  private readonly search: AxisSearch;

  constructor(private readonly space: Space) {
    this.search = new AxisSearch(space);
  }

  /** The bound may fall short of the true one by `tolerance`. */
  *run(multipliers: Float64Array, tolerance: number): Work<Priced> {
    const { axes, scales, needs } = this.space;
    const rates = multipliers.map((multiplier, s) => multiplier / scales[s]);
    const [best, values, slopes] = [0, 1, 2].map(() => new Float64Array(axes.length));
    const priced = {
      bound: multipliers.reduce((sum, multiplier, s) => sum + multiplier * needs[s], 0),
      best,
      values,
      slopes,
    };
    for (let next = 0; next < axes.length; yield) next = this.priceSome(next, rates, tolerance / axes.length, priced);
    return priced;
  }

  /** Prices a few milliseconds' worth of axes, and returns the index of the next. */
  private priceSome(start: number, rates: Float64Array, tolerance: number, priced: Priced & { bound: number }): number {
    const { search } = this;
    const { axes } = this.space;
    const { slots, rises } = this.space.entries;
    let bound = 0;
    let index = start;
    for (let effort = 0; index < axes.length && effort < 200_000; index++) {
      const axis = axes[index];
      const { start: first, end } = axis;
      if (axis.linear) {
        let earned = 0;
        for (let k = first; k < end; k++) earned += rates[slots[k]] * rises[k];
        const slope = axis.price - earned / (axis.high - axis.low);
        priced.slopes[index] = slope;
        priced.best[index] = slope < 0 ? axis.to : axis.from;
        priced.values[index] = slope * (priced.best[index] - axis.low);
        bound += priced.values[index];
        effort += end - first;
      } else {
        search.run(axis, rates, tolerance);
        priced.best[index] = search.t;
        priced.values[index] = search.value;
        bound += search.bound;
        effort += 2000 + 100 * (end - first);
      }
    }
    priced.bound += bound;
    return index;
  }
}
