import type { Kernel, Ledger } from "@overlap-minmax/problem";
import type { ModelData } from "highs";
import type { Axis, Vertex } from "./axis.js";

/** HiGHS drops entries of 1e-9 or less. Rounding them up instead keeps the model a relaxation. */
const SMALLEST_ENTRY = 2e-9;

/** What the model says of one variable: a mixture of vertices. */
export type Mixture = readonly (readonly [weight: number, vertex: Vertex])[];

/**
 * The outer approximation: an LP, with a binary for each cell once some range is cut. Rows join it only when a
 * solution breaks them. Terms are counted from their value at the floors, where `floors` holds the balances.
 */
export class Relaxation {
  private readonly rows = new Map<number, number>();
  private readonly axisOf: Map<number, Axis>;
  private vertices: Vertex[][] = [];

  constructor(
    private readonly kernel: Kernel<number>,
    private readonly floors: Ledger<number>,
    readonly axes: readonly Axis[],
  ) {
    this.axisOf = new Map(axes.map((axis) => [axis.variable, axis]));
  }

  get size(): number {
    return this.axes.reduce((sum, axis) => sum + axis.size, 0);
  }

  has(i: number): boolean {
    return this.rows.has(i);
  }

  addRow(i: number): void {
    this.rows.set(i, this.rows.size);
    this.kernel.model.forRow(i, (j, a) => this.axisOf.get(j)?.addEntry(i, a));
  }

  /** The model that minimises Σ cost(j)·(x_j − floor_j). */
  build(cost: (j: number) => number): ModelData {
    const { overlap } = this.kernel.model;
    const rowLower = [...this.rows.keys()].map((i) => -this.floors.balance(i) * (1 - 1e-12));
    const rowUpper = rowLower.map(() => Number.POSITIVE_INFINITY);
    const [starts, indices, values, colCost, integrality]: number[][] = [[0], [], [], [], []];
    const put = (row: number, value: number): void => {
      indices.push(row);
      values.push(value);
    };
    const endColumn = (price: number, integer: number): void => {
      starts.push(indices.length);
      colCost.push(price);
      integrality.push(integer);
    };
    const equality = (value: number): number => {
      rowUpper.push(value);
      return rowLower.push(value) - 1;
    };
    this.vertices = this.axes.map((axis) => axis.vertices());
    for (const [k, axis] of this.axes.entries()) {
      const cells = (this.vertices[k].at(-1)?.cell ?? 0) + 1;
      const whole = equality(1);
      const cellRows = cells === 1 ? [] : Array.from({ length: cells }, () => equality(0));
      const base = axis.entries.map(({ a }) => overlap.evaluate(a, axis.low));
      for (const { x, cell, terms } of this.vertices[k]) {
        axis.entries.forEach(({ row }, e) => {
          if (terms[e] > base[e]) put(this.rows.get(row) ?? 0, Math.max(SMALLEST_ENTRY, terms[e] - base[e]));
        });
        put(cellRows[cell] ?? whole, 1);
        endColumn(cost(axis.variable) * (x - axis.low), 0);
      }
      for (const row of cellRows) {
        put(whole, 1);
        put(row, -1);
        endColumn(0, 1);
      }
    }
    const size = { numRows: rowLower.length, numCols: colCost.length };
    return {
      ...size,
      colCost,
      colLower: colCost.map(() => 0),
      colUpper: colCost.map(() => 1),
      rowLower,
      rowUpper,
      matrix: { format: "csc", ...size, starts, indices, values },
      ...(integrality.includes(1) && { integrality: Int32Array.from(integrality) }),
    };
  }

  /** Reads the solution of the model that was built last. */
  mixtures(solution: Float64Array): Mixture[] {
    let column = 0;
    return this.vertices.map((vertices) => {
      const mixture = vertices
        .map((vertex) => [solution[column++], vertex] as const)
        .filter(([weight]) => weight > 1e-9);
      const lastCell = vertices.at(-1)?.cell ?? 0;
      if (lastCell > 0) column += lastCell + 1;
      return mixture;
    });
  }

  /** Tightens the model where it promised the `short` rows more than x gives. Says whether anything changed. */
  refine(mixtures: readonly Mixture[], x: Float64Array, short: ReadonlySet<number>): boolean {
    const { overlap } = this.kernel.model;
    const errors = this.axes.map((axis, k) => {
      let [ofLines, ofMixing] = [0, 0];
      axis.entries.forEach(({ row, a }, e) => {
        if (!short.has(row)) return;
        let mixed = 0;
        for (const [weight, vertex] of mixtures[k]) {
          const term = overlap.evaluate(a, vertex.x);
          mixed += weight * term;
          ofLines += weight * (vertex.terms[e] - term);
        }
        ofMixing += Math.max(0, mixed - overlap.evaluate(a, x[axis.variable]));
      });
      return { ofLines, ofMixing };
    });
    // Only the errors that matter beside the largest are worth a larger model.
    const largest = errors.reduce((most, { ofLines, ofMixing }) => Math.max(most, ofLines, ofMixing), 1e-13);
    let changed = false;
    for (const [k, axis] of this.axes.entries()) {
      if (errors[k].ofLines > largest / 50)
        for (const [, vertex] of mixtures[k]) changed = axis.splitAround(vertex.x) || changed;
      if (errors[k].ofMixing > largest / 5) changed = axis.cutAt(x[axis.variable]) || changed;
    }
    return changed;
  }
}
