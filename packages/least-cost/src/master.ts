import type { Highs, Model, SparseMatrix } from "highs";
import type { Axis } from "./axis.js";
import { createLp, minimise } from "./highs.js";
import type { Space } from "./space.js";
import type { Work } from "./work.js";

/** One value of one axis: a column of the LP. */
export interface Point {
  readonly axis: Axis;
  readonly t: number;
  column: number;
  allowed: boolean;
  /** Its share in the last solution. What the shares of an axis leave of 1 is that of `low`. */
  share: number;
}

/** Above this, HiGHS takes a cost or an entry for infinite. */
const LARGEST = 1e12;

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
 * The LP that mixes known points of each axis so that every row with a slot holds. A linear axis needs one point, so a
 * problem of those is its plain LP. An axis with more points gets a row that keeps their shares to a sum of 1.
 */
export class Master {
  private readonly model: Model;
  private points: Point[] = [];
  private readonly byAxis = new Map<Axis, Point[]>();
  /** The LP's row for each slot, and for each axis that has one. */
  private readonly slotRows: number[] = [];
  private readonly axisRows = new Map<Axis, number>();
  private rowCount = 0;
  /** Points from here on are not in the LP yet. */
  private loaded = 0;
  private reducedCosts: Float64Array = new Float64Array(0);
  /** The last solution's cost above the floors, and its multiplier for each slot. */
  value = 0;
  multipliers = new Float64Array(0);

  /** `unit` is the cost that counts as 1. */
  constructor(
    private readonly highs: Highs,
    private readonly space: Space,
    private readonly unit: number,
  ) {
    this.model = createLp(highs);
  }

  dispose(): void {
    this.model.dispose();
  }

  get entries(): number {
    return this.points.reduce((sum, { axis }) => sum + axis.end - axis.start, 0);
  }

  pointsOf(axis: Axis): readonly Point[] {
    return this.byAxis.get(axis) ?? [];
  }

  /** Says whether the point is new. */
  add(axis: Axis, t: number): boolean {
    const known = this.byAxis.get(axis) ?? [];
    if (t === axis.low || known.some((point) => point.t === t)) return false;
    const point = { axis, t, column: this.points.length, allowed: true, share: 0 };
    this.points.push(point);
    this.byAxis.set(axis, [...known, point]);
    return true;
  }

  /** Confines an axis to a part of its range. */
  confine(axis: Axis, from: number, to: number): void {
    [axis.from, axis.to] = [from, to];
    this.add(axis, from);
    this.add(axis, to);
    this.load();
    for (const point of this.pointsOf(axis)) {
      if (point.allowed === (from <= point.t && point.t <= to)) continue;
      point.allowed = !point.allowed;
      this.model.changeColBounds(point.column, 0, +point.allowed);
    }
    const row = this.axisRows.get(axis);
    if (row !== undefined) this.model.changeRowBounds(row, +(from > axis.low), 1);
  }

  /** Says whether the known points can meet the rows. */
  *solve(): Work<boolean> {
    this.load();
    if (!(yield* minimise(this.highs, this.model))) return false;
    const { colValue, colDual, rowDual } = this.model.getSolution();
    for (const point of this.points) point.share = colValue[point.column];
    this.reducedCosts = colDual;
    this.multipliers = Float64Array.from(this.slotRows, (row) => Math.max(0, rowDual[row]) * this.unit);
    this.value = this.model.getObjectiveValue() * this.unit;
    return true;
  }

  /** After a solve: beyond `most` points, drops the unused ones that are furthest from paying. */
  prune(most: number): void {
    const { points, reducedCosts } = this;
    if (points.length <= most) return;
    const idle = points.filter(
      ({ column, share, allowed, axis, t }) =>
        share === 0 &&
        (allowed ? reducedCosts[column] > 0 : reducedCosts[column] !== 0) &&
        t !== axis.from &&
        t !== axis.to,
    );
    const order = idle.sort((p, q) => +p.allowed - +q.allowed || reducedCosts[q.column] - reducedCosts[p.column]);
    const dropped = new Set(order.slice(0, points.length - Math.floor(0.75 * most)));
    if (dropped.size === 0) return;
    this.model.deleteCols({ kind: "set", indices: Int32Array.from(dropped, ({ column }) => column).sort() });
    this.points = points.filter((point) => !dropped.has(point));
    for (const [column, point] of this.points.entries()) point.column = column;
    for (const { axis } of dropped)
      this.byAxis.set(
        axis,
        this.pointsOf(axis).filter((point) => !dropped.has(point)),
      );
    this.loaded = this.points.length;
  }

  /** Hands HiGHS the rows and the points that are new. It keeps its basis. */
  private load(): void {
    this.loadRows();
    const fresh = this.points.slice(this.loaded);
    if (fresh.length === 0) return;
    const lists = new Lists();
    for (const { axis, t } of fresh) {
      for (let k = axis.start; k < axis.end; k++)
        lists.put(this.slotRows[this.space.entries.slots[k]], this.space.gain(axis, k, t));
      const row = this.axisRows.get(axis);
      if (row !== undefined) lists.put(row, 1);
      lists.end();
    }
    this.model.addCols({
      cost: Float64Array.from(fresh, ({ axis, t }) => Math.min(LARGEST, (axis.price * (t - axis.low)) / this.unit)),
      lower: new Float64Array(fresh.length),
      upper: new Float64Array(fresh.length).fill(1),
      matrix: lists.matrix("csc", this.rowCount, fresh.length),
    });
    this.loaded = this.points.length;
  }

  private loadRows(): void {
    const { space, slotRows, axisRows } = this;
    const { slots } = space.entries;
    const first = slotRows.length;
    const entries = space.needs.slice(first).map((): [column: number, gain: number][] => []);
    for (const { axis, t, column } of entries.length > 0 ? this.points.slice(0, this.loaded) : [])
      for (let k = axis.end - 1; k >= axis.start && slots[k] >= first; k--)
        entries[slots[k] - first].push([column, space.gain(axis, k, t)]);
    const lower = space.needs.slice(first);
    const upper = lower.map(() => Number.POSITIVE_INFINITY);
    for (const _ of lower) slotRows.push(this.rowCount++);
    for (const { axis } of this.points.slice(this.loaded)) {
      if (axisRows.has(axis) || this.pointsOf(axis).length < 2) continue;
      axisRows.set(axis, this.rowCount++);
      entries.push(
        this.pointsOf(axis).flatMap(({ column }): [number, number][] => (column < this.loaded ? [[column, 1]] : [])),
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
    this.model.addRows({
      lower: Float64Array.from(lower),
      upper: Float64Array.from(upper),
      matrix: lists.matrix("csr", entries.length, this.loaded),
    });
  }
}
