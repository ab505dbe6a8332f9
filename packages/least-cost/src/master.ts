import type { Highs, Model, SparseMatrix } from "highs";
import { createLp, guarded, minimise } from "./highs.js";
import type { Presolved } from "./presolved.js";
import type { Variable } from "./variable.js";
import type { Work } from "./work.js";

/** One value of one variable: a column of the LP. */
export interface Point {
  readonly variable: Variable;
  readonly t: number;
  column: number;
  allowed: boolean;
  /** Its share in the last solution. What the shares of a variable leave of 1 is that of `low`. */
  share: number;
}

/**
 * Entries, costs and multipliers are clipped to this. It is well below 1e15, from which HiGHS refuses an entry, and 1e20,
 * from which it takes a cost for infinite. Bounds are priced from the true values, so clipping cannot falsify one.
 */
const LARGEST = 1e12;

/** HiGHS's tolerances are absolute, so costs are scaled to make the whole at most this many units. */
const COST_UNITS = 100;

/** The points kept for each variable and each row. Twice as many doubled the work of the simplex method on crowded problems. */
export const POINTS_PER_LINE = 2;

/** An LP of so few points takes no longer than the call that solves it. */
export const FEW_POINTS = 200;

/** Lists of (index, value), as HiGHS takes rows or columns. */
class Lists {
  readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  put(index: number, value: number): void {
    if (value <= 0) return;
    this.indices.push(index);
    this.values.push(Math.min(LARGEST, value));
  }

  end(): void {
    this.starts.push(this.indices.length);
  }

  matrix(format: "csc" | "csr", numRows: number, numCols: number): SparseMatrix {
    const [starts, indices, values] = [
      Int32Array.from(this.starts),
      Int32Array.from(this.indices),
      Float64Array.from(this.values),
    ];
    return { format, numRows, numCols, starts, indices, values };
  }
}

/**
 * The LP that mixes known points of each variable so that every row with a slot holds. A linear variable needs one point, so a
 * problem of those is its plain LP. A variable with more points gets a row that keeps their shares to a sum of 1.
 */
export class Master {
  private readonly model: Model;
  /** The cost that counts as 1. */
  private readonly unit: number;
  private points: Point[] = [];
  private readonly byVariable = new Map<Variable, Point[]>();
  /** The LP's row for each slot, and for each variable that has one. */
  private readonly slotRows: number[] = [];
  private readonly variableRows = new Map<Variable, number>();
  private rowCount = 0;
  /** Points from here on are not in the LP yet. */
  private loaded = 0;
  private reducedCosts: Float64Array = new Float64Array(0);
  /** The last solution's cost above the floors, and its multiplier for each slot. */
  value = 0;
  multipliers = new Float64Array(0);

  /** `room` is the most that a solution need cost above the floors. */
  constructor(
    private readonly highs: Highs,
    private readonly presolved: Presolved,
    room: number,
  ) {
    this.unit = room / Math.min(COST_UNITS, presolved.variables.length);
    this.model = createLp(highs);
  }

  dispose(): void {
    try {
      this.model.dispose();
    } catch {
      // After an abort nothing is left to free, and the error that matters is already on its way.
    }
  }

  get entries(): number {
    return this.points.reduce((sum, { variable }) => sum + variable.end - variable.start, 0);
  }

  private pointsOf(variable: Variable): readonly Point[] {
    return this.byVariable.get(variable) ?? [];
  }

  /** The points that the last solution mixes for a variable, `low` among them, with shares that add up to 1. */
  mixtureOf(variable: Variable): { t: number; share: number }[] {
    const used = this.pointsOf(variable).filter(({ share }) => share > 0);
    const total = used.reduce((sum, { share }) => sum + share, 0);
    if (total < 1 && variable.from === variable.low) return [...used, { t: variable.low, share: 1 - total }];
    return total > 0 ? used.map(({ t, share }) => ({ t, share: share / total })) : [{ t: variable.from, share: 1 }];
  }

  /** The mean of a variable's mixture, which is always within its range. */
  meanOf(variable: Variable): number {
    const { low, from, to } = variable;
    let mean = low;
    for (const { t, share } of this.pointsOf(variable)) mean += share * (t - low);
    return Math.min(to, Math.max(from, mean));
  }

  /** What a variable's mixture costs above its floor, less what the rows pay for it. */
  netCostOf(variable: Variable): number {
    const { presolved, multipliers } = this;
    let net = 0;
    for (const { t, share } of this.pointsOf(variable)) {
      if (share === 0) continue;
      net += share * variable.cost * (t - variable.low);
      for (let k = variable.start; k < variable.end; k++) {
        const multiplier = multipliers[presolved.entries.slots[k]];
        if (multiplier > 0) net -= share * multiplier * presolved.gain(variable, k, t);
      }
    }
    return net;
  }

  has(variable: Variable, t: number): boolean {
    return t === variable.low || this.pointsOf(variable).some((point) => point.t === t);
  }

  add(variable: Variable, t: number): void {
    if (this.has(variable, t)) return;
    const point = { variable, t, column: this.points.length, allowed: true, share: 0 };
    this.points.push(point);
    this.byVariable.set(variable, [...this.pointsOf(variable), point]);
  }

  /** Confines a variable to a part of its range. */
  confine(variable: Variable, from: number, to: number): void {
    [variable.from, variable.to] = [from, to];
    this.add(variable, from);
    this.add(variable, to);
    this.load();
    for (const point of this.pointsOf(variable)) {
      if (point.allowed === (from <= point.t && point.t <= to)) continue;
      point.allowed = !point.allowed;
      guarded(() => this.model.changeColBounds(point.column, 0, +point.allowed));
    }
    const row = this.variableRows.get(variable);
    if (row !== undefined) guarded(() => this.model.changeRowBounds(row, +(from > variable.low), 1));
  }

  /** Says whether the known points can meet the rows. */
  *solve(): Work<boolean> {
    this.load();
    if (!(yield* minimise(this.highs, this.model))) return false;
    const { colValue, colDual, rowDual } = guarded(() => this.model.getSolution());
    // HiGHS keeps to its bounds only within its tolerance. Each `||` turns NaN into 0.
    for (const point of this.points) point.share = Math.min(+point.allowed, Math.max(0, colValue[point.column])) || 0;
    this.reducedCosts = colDual;
    this.multipliers = Float64Array.from(
      this.slotRows,
      (row) => Math.min(LARGEST, Math.max(0, rowDual[row])) * this.unit || 0,
    );
    this.value = guarded(() => this.model.getObjectiveValue()) * this.unit;
    return true;
  }

  /** After a solve: if there are too many points, drops a quarter, from the unused ones that are furthest from paying. */
  prune(): void {
    const { points, reducedCosts, presolved } = this;
    const most = Math.max(FEW_POINTS, POINTS_PER_LINE * (presolved.variables.length + presolved.rows.length));
    if (points.length <= most) return;
    const idle = points.filter(
      ({ column, share, allowed, variable, t }) =>
        share === 0 &&
        (allowed ? reducedCosts[column] > 0 : reducedCosts[column] !== 0) &&
        t !== variable.from &&
        t !== variable.to,
    );
    const order = idle.sort((p, q) => +p.allowed - +q.allowed || reducedCosts[q.column] - reducedCosts[p.column]);
    const dropped = new Set(order.slice(0, points.length - Math.floor(0.75 * most)));
    if (dropped.size === 0) return;
    const indices = Int32Array.from(dropped, ({ column }) => column).sort();
    guarded(() => this.model.deleteCols({ kind: "set", indices }));
    this.points = points.filter((point) => !dropped.has(point));
    for (const [column, point] of this.points.entries()) point.column = column;
    for (const { variable } of dropped)
      this.byVariable.set(
        variable,
        this.pointsOf(variable).filter((point) => !dropped.has(point)),
      );
    this.loaded = this.points.length;
  }

  /** Hands HiGHS the rows and the points that are new. It keeps its basis. */
  private load(): void {
    this.loadRows();
    const fresh = this.points.slice(this.loaded);
    if (fresh.length === 0) return;
    const lists = new Lists();
    for (const { variable, t } of fresh) {
      for (let k = variable.start; k < variable.end; k++)
        lists.put(this.slotRows[this.presolved.entries.slots[k]], this.presolved.gain(variable, k, t));
      const row = this.variableRows.get(variable);
      if (row !== undefined) lists.put(row, 1);
      lists.end();
    }
    const columns = {
      cost: Float64Array.from(fresh, ({ variable, t }) =>
        Math.min(LARGEST, (variable.cost * (t - variable.low)) / this.unit),
      ),
      lower: new Float64Array(fresh.length),
      upper: new Float64Array(fresh.length).fill(1),
      matrix: lists.matrix("csc", this.rowCount, fresh.length),
    };
    guarded(() => this.model.addCols(columns));
    this.loaded = this.points.length;
  }

  private loadRows(): void {
    const { presolved, slotRows, variableRows } = this;
    const { slots } = presolved.entries;
    const first = slotRows.length;
    const entries = presolved.needs.slice(first).map((): [column: number, gain: number][] => []);
    for (const { variable, t, column } of entries.length > 0 ? this.points.slice(0, this.loaded) : [])
      for (let k = variable.end - 1; k >= variable.start && slots[k] >= first; k--)
        entries[slots[k] - first].push([column, presolved.gain(variable, k, t)]);
    const lower = presolved.needs.slice(first);
    const upper = lower.map(() => Number.POSITIVE_INFINITY);
    for (const _ of lower) slotRows.push(this.rowCount++);
    for (const { variable } of this.points.slice(this.loaded)) {
      if (variableRows.has(variable) || this.pointsOf(variable).length < 2) continue;
      variableRows.set(variable, this.rowCount++);
      entries.push(
        this.pointsOf(variable).flatMap(({ column }): [number, number][] =>
          column < this.loaded ? [[column, 1]] : [],
        ),
      );
      lower.push(0);
      upper.push(1);
    }
    if (entries.length === 0) return;
    const lists = new Lists();
    for (const row of entries) {
      for (const [column, value] of row) lists.put(column, value);
      lists.end();
    }
    const rows = {
      lower: Float64Array.from(lower),
      upper: Float64Array.from(upper),
      matrix: lists.matrix("csr", entries.length, this.loaded),
    };
    guarded(() => this.model.addRows(rows));
  }
}
