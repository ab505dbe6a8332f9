// Between two kinks a function is analytic, so it is flat on the whole stretch or nowhere on it. A plateau therefore
// starts at a kink or at 0. A term that ties over any other stretch has a slope too slight to see.
import { justBelow, tieSide } from "@overlap-minmax/arithmetic/internal";
import { type Branch, branchesOf, conditionOf } from "@overlap-minmax/expression/internal";
import { lowerOf } from "../kernel/box.js";
import type { Model } from "../kernel/model.js";
import { VISIBLE_SLOPE } from "../kernel/slopes.js";
import { leastTying } from "./inverse.js";
import { toleranceAt } from "./tolerance.js";

/** Where the terms of one model are flat. */
export class Plateaus<T> {
  private readonly branches?: Branch;
  private readonly visible: T;

  /** `term` is O as the kernel rounds it. */
  constructor(
    private readonly model: Model<T>,
    private readonly term: (a: T, x: T) => T,
  ) {
    const { ar, overlap } = model;
    this.branches = overlap.expression && !ar.exact ? branchesOf(overlap.expression) : undefined;
    this.visible = ar.from(VISIBLE_SLOPE);
  }

  /**
   * Whether the graph shows that a term falls as soon as its variable does, however little. A row with no slack then
   * holds the variable. With no graph, the search for a floor decides by the term's values.
   */
  holds(a: T, x: T): boolean {
    if (this.model.ar.exact) return this.risesInPiece(a, x);
    return this.branches !== undefined && !this.isFlatAt(a, justBelow(this.model.ar, x));
  }

  /** The floor that a row with no slack sets: the variable's value, or the left end of the plateau that it is on. */
  floorInTightRow(row: number, a: T, j: number, current: T): T {
    const { ar, box } = this.model;
    const low = lowerOf(ar, box, j);
    if (ar.compare(low, current) >= 0) return low;
    return this.holds(a, current) ? current : this.slide(row, a, low, current);
  }

  /** Where a variable that is not held ends, in a row with no slack: at the start of its plateau, or at `low`. */
  slide(row: number, a: T, low: T, x: T): T {
    const { model } = this;
    const { ar, b } = model;
    const on = justBelow(ar, x);
    if (!this.branches || ar.compare(on, low) <= 0) return leastTying(model, a, low, x);
    // x may be a rounding beyond the plateau's end. If the plateau is at 0, its term then ties with nothing on it.
    const excess = ar.sub(this.term(a, x), this.term(a, on));
    const side = ar.compare(excess, ar.zero) && tieSide(ar, excess, b[row]);
    // The row may rest on just that excess, if its demand is tiny.
    if (side > 0) return x;
    const isRounding = side === 0 && ar.compare(excess, ar.mul(ar.two, ar.roundoff)) <= 0;
    const start = leastTying(model, a, low, isRounding ? on : x);
    // A plateau that starts within rounding of x leaves nowhere to slide to.
    return ar.compare(start, on) < 0 ? start : x;
  }

  /** Whether x lies on a true plateau of O(a, ·). */
  isFlatAt(a: T, x: T): boolean {
    const { model, branches } = this;
    const { ar, backend, overlap } = model;
    const leaf = branches?.leafAt(a, x, backend);
    if (leaf?.isFlat) return true;
    if (leaf && this.rises(leaf, a, x)) return false;
    // Its slope is lost in rounding, so it may be flat by a cancellation. Look at where its ties start.
    const start = leastTying(model, a, ar.zero, x);
    if (ar.compare(start, x) === 0) return false;
    if (ar.compare(start, ar.zero) === 0 || branches?.leafAt(a, justBelow(ar, start), backend) !== leaf) return true;
    // A kink that is not in the graph, as in a root of a square or in a plain function, shows as a sudden slope.
    const term = overlap.evaluate(a, start);
    const before = ar.sub(start, ar.mul(start, toleranceAt(model, ar.one)));
    return tieSide(ar, ar.sub(term, overlap.evaluate(a, before)), term) > 0;
  }

  /** On an exact backend: whether the piece that leads up to x is not constant. That spares solving for x again. */
  private risesInPiece(a: T, x: T): boolean {
    const { ar, overlap } = this.model;
    const pieces = overlap.pieces?.(a) ?? [];
    const k = pieces.findIndex(({ end }) => ar.compare(x, end) <= 0);
    return (
      k >= 0 && ar.compare(overlap.evaluate(a, pieces[k - 1]?.end ?? ar.zero), overlap.evaluate(a, pieces[k].end)) < 0
    );
  }

  /** Whether a leaf that is not flat by its structure is known to rise at x, however slightly. */
  private rises(leaf: Branch, a: T, x: T): boolean {
    const { backend: ar, overlap } = this.model;
    const slope = leaf.on(ar)(a, x);
    if (ar.compare(slope, this.visible) > 0) return true;
    if (ar.compare(slope, ar.zero) > 0)
      return ar.compare(slope, ar.mul(ar.roundoff, leaf.slopeRoundingOn(ar)(a, x))) > 0;
    // Where nothing cancels, a term is 0 only by underflow.
    return conditionOf(leaf.expression) !== undefined && ar.compare(overlap.evaluate(a, x), ar.zero) === 0;
  }
}
