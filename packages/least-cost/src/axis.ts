import type { BoundOverlap } from "@overlap-minmax/overlap";
import { upperLine } from "./envelope.js";

/** A value of one variable, with an upper bound on its term in each modelled row. */
export interface Vertex {
  readonly x: number;
  readonly cell: number;
  readonly terms: Float64Array;
}

/** Knots closer than this are one knot. */
const FINEST = 1e-10;
const SPLITS = 4;

/**
 * One free variable's range. Knots cut it into intervals, on each of which every term lies under a line. Cuts group
 * intervals into cells: the model picks one cell, and any convex combination of that cell's vertices.
 */
export class Axis {
  /** The entries of the modelled rows. */
  readonly entries: { readonly row: number; readonly a: number }[] = [];
  readonly cuts = new Set<number>();
  private knots: number[];

  constructor(
    private readonly overlap: BoundOverlap<number>,
    readonly variable: number,
    readonly low: number,
    readonly high: number,
  ) {
    this.knots = [low, high];
  }

  get size(): number {
    return this.knots.length * (this.entries.length + 2);
  }

  addEntry(row: number, a: number): void {
    this.entries.push({ row, a });
    for (const { end } of this.overlap.pieces?.(a) ?? []) this.addKnot(end);
  }

  vertices(): Vertex[] {
    const vertices: Vertex[] = [];
    let cell = 0;
    for (let k = 1; k < this.knots.length; k++) {
      const [p, q] = [this.knots[k - 1], this.knots[k]];
      const lines = this.entries.map(({ a }) => upperLine(this.overlap, a, p, q));
      if (this.cuts.has(p)) cell++;
      const shared = vertices.at(-1)?.cell === cell ? vertices.pop()?.terms : undefined;
      vertices.push(
        { x: p, cell, terms: Float64Array.from(lines, ([atP], e) => Math.max(atP, shared?.[e] ?? 0)) },
        { x: q, cell, terms: Float64Array.from(lines, ([, atQ]) => atQ) },
      );
    }
    return vertices;
  }

  /** The knot that x stands for, if it is within the solver's tolerance of one. */
  snap(x: number): number {
    return this.knots.find((knot) => Math.abs(knot - x) <= 10 * FINEST) ?? Math.min(this.high, Math.max(this.low, x));
  }

  /** Splits the intervals on both sides of a knot. Says whether anything changed. */
  splitAround(knot: number): boolean {
    const before = this.knots.length;
    const k = this.knots.indexOf(knot);
    for (const neighbour of [this.knots[k - 1], this.knots[k + 1]]) {
      if (neighbour !== undefined)
        for (let s = 1; s < SPLITS; s++) this.addKnot(knot + ((neighbour - knot) * s) / SPLITS);
    }
    return this.knots.length > before;
  }

  /** Starts a new cell at x. Says whether anything changed. */
  cutAt(x: number): boolean {
    const knot = this.snap(x);
    if (knot <= this.low || knot >= this.high || this.cuts.has(knot)) return false;
    this.addKnot(knot);
    this.cuts.add(knot);
    return true;
  }

  private addKnot(x: number): void {
    const k = this.knots.findIndex((knot) => knot >= x);
    if (k > 0 && this.knots[k] - x > FINEST && x - this.knots[k - 1] > FINEST)
      this.knots = this.knots.toSpliced(k, 0, x);
  }
}
