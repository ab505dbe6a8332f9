import { type Stretch, stretchesOf } from "@overlap-minmax/expression";
import { floorOf } from "@overlap-minmax/minimal-optimal";
import { type Kernel, type Ledger, rowStartOf, SHORT, type Terms, termsOf } from "@overlap-minmax/problem";
import { Entries, stretchAfter, Variable } from "./variable.js";
import type { Work } from "./work.js";

/** A row is scaled by what it needs, since HiGHS's tolerances are absolute; but by at least this share of its demand. */
const LEAST_SCALE = 1e-6;
const UNKNOWN: readonly Stretch[] = [{ end: 1 }];

/** Entries whose curvature is kept. Typed data has far fewer different ones, and for other data this bounds the memory. */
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

/** The least value of each variable below a feasible point, and the row that sets it; −1 for the lower bound. */
export interface Floors {
  readonly value: Float64Array;
  readonly row: Int32Array;
}

export function* floorsBelow(kernel: Kernel<number>, top: Ledger<number>): Work<Floors> {
  const floors = { value: new Float64Array(top.x.length), row: new Int32Array(top.x.length) };
  for (let j = 0; j < top.x.length; j++) {
    const { value, row } = floorOf(kernel, top, j);
    [floors.value[j], floors.row[j]] = [value, row ?? -1];
    if (j % 256 === 0) yield;
  }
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
  readonly terms: Terms;
  /** Those of the rows that have a slot, variable by variable, and within a variable by slot. */
  entries = new Entries(0);
  private readonly floors: Ledger<number>;
  private readonly variableOf: (Variable | undefined)[];
  private readonly slotted: Uint8Array;

  constructor(
    readonly kernel: Kernel<number>,
    readonly low: Float64Array,
    readonly high: Float64Array,
    private readonly costs: Float64Array,
    private readonly shapeOf = shapeFinder(kernel),
  ) {
    this.variableOf = Array.from(low, (floor, j) =>
      floor < high[j] ? new Variable(j, costs[j], floor, high[j]) : undefined,
    );
    for (const variable of this.variableOf) if (variable) this.variables.push(variable);
    this.floors = kernel.ledger(low);
    this.live = this.floors.rowsThatAre(SHORT);
    this.slotted = new Uint8Array(kernel.model.rows);
    this.terms =
      "terms" in kernel && typeof kernel.terms === "function" ? (kernel.terms as Terms) : termsOf(kernel.model.overlap);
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
    const counts = new Int32Array(model.columns);
    for (const i of fresh) {
      model.forRow(i, (j) => void counts[j]++);
      yield;
    }
    const old = this.entries;
    this.entries = new Entries(
      this.variables.reduce((sum, variable) => sum + variable.end - variable.start + counts[variable.column], 0),
    );
    let next = 0;
    for (const variable of this.variables) {
      const { start, end } = variable;
      variable.start = next;
      for (let k = start; k < end; k++) this.entries.copy(next++, old, k);
      variable.end = next;
      next += counts[variable.column];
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
      const variable = this.variableOf[j];
      if (!variable) return;
      const bottom = evaluate(a, variable.low);
      const rise = evaluate(a, variable.high) - bottom;
      if (rise <= 0) return;
      const k = variable.end++;
      entries.slots[k] = slot;
      entries.a[k] = a;
      entries.bottoms[k] = bottom;
      entries.rises[k] = rise;
      entries.shapes[k] = this.shapeOf(a);
      const stretch = stretchAfter(entries.shapes[k], variable.low);
      variable.linear &&= stretch.curvature === "linear" && stretch.end >= variable.high;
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

  /** What a variable at t gives to the row of its entry k, in that row's scale. */
  gain(variable: Variable, k: number, t: number): number {
    const { slots, a, bottoms, rises } = this.entries;
    return (
      (t === variable.high ? rises[k] : this.kernel.model.overlap.evaluate(a[k], t) - bottoms[k]) /
      this.scales[slots[k]]
    );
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
