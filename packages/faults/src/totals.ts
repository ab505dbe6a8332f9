// Each row's total from each group, and its worst loss, which takes the K largest totals.
import type { Arithmetic, Vector } from "@overlap-minmax/arithmetic";
import { addAll, addCompensated, type Compensated } from "@overlap-minmax/arithmetic/internal";
import { type Model, rowStartOf } from "@overlap-minmax/problem";
import { tinyDemandOn } from "@overlap-minmax/problem/internal";
import type { Groups } from "./groups.js";

/** What is known of a row: nothing, its totals, or also which of them are the largest. */
const [UNKNOWN, TOTALLED, RANKED] = [0, 1, 2];

/** The arrays of a table. Totals and residuals are compensated sums, so each has its total and what that has shed. */
interface Cells<T> {
  /** For each slot of the rows that have been asked about. Without groups a total is one term, and sheds nothing. */
  totals: Vector<T>;
  totalSheds: Vector<T>;
  /** From a row's start on: the slots of its K lost totals, and then of the largest that is left, the runner-up. */
  leaders: Int32Array;
  /** For each row: where its slots start in those three, plus 1. It is 0 until the row has room there. */
  readonly starts: Int32Array;
  readonly leaderCounts: Int32Array;
  readonly known: Uint8Array;
  /** No total but a leader's is above this. */
  readonly bars: Vector<T>;
  /** What the worst loss leaves of the row, less its demand. */
  readonly residuals: Vector<T>;
  readonly residualSheds: Vector<T>;
  /** Set for a row that is tight in fact, whatever its terms add up to. */
  readonly spent: Uint8Array;
}

function emptyCells<T>({ ar, rows }: Model<T>): Cells<T> {
  const vector = (length: number): Vector<T> => ar.vector(length, ar.zero);
  return {
    totals: vector(0),
    totalSheds: vector(0),
    leaders: new Int32Array(0),
    starts: new Int32Array(rows),
    leaderCounts: new Int32Array(rows),
    known: new Uint8Array(rows),
    bars: vector(rows),
    residuals: vector(rows),
    residualSheds: vector(rows),
    spent: new Uint8Array(rows),
  };
}

/**
 * The totals at one point. A row is looked through again only when a drop changes which of its totals lead.
 * Slots are counted from 0 within their row.
 */
export class Totals<T> {
  private readonly ar: Arithmetic<T>;
  private readonly tinyDemand: T;

  constructor(
    private readonly model: Model<T>,
    private readonly groups: Groups,
    private readonly cells: Cells<T> = emptyCells(model),
    private used = 0,
  ) {
    this.ar = model.ar;
    this.tinyDemand = tinyDemandOn(model.ar);
  }

  clone(): Totals<T> {
    const copies = Object.entries(this.cells).map(([name, array]) => [name, array.slice()]);
    return new Totals(this.model, this.groups, Object.fromEntries(copies), this.used);
  }

  /** Forgets every row, so that the memory can serve another point. */
  clear(): this {
    this.cells.known.fill(UNKNOWN);
    this.cells.spent.fill(0);
    return this;
  }

  /** Makes room for this many slots in all. */
  reserve(slots: number): this {
    const { ar, cells } = this;
    if (slots <= cells.totals.length) return this;
    const length = Math.min(this.groups.slots, Math.max(slots, 2 * cells.totals.length));
    const grown = <List extends Vector<unknown>>(from: List, to: List): List => {
      for (let k = 0; k < this.used; k++) to[k] = from[k];
      return to;
    };
    cells.totals = grown(cells.totals, ar.vector(length, ar.zero));
    if (this.groups.areGiven) cells.totalSheds = grown(cells.totalSheds, ar.vector(length, ar.zero));
    cells.leaders = grown(cells.leaders, new Int32Array(length));
    return this;
  }

  has(i: number): boolean {
    return this.cells.known[i] !== UNKNOWN;
  }

  /** Takes the terms of row i, in the order of its stored entries. */
  fill(i: number, terms: Vector<T>): void {
    const { ar, groups, cells } = this;
    const { matrix } = this.model;
    const slots = groups.slotsIn(i);
    if (cells.starts[i] === 0) {
      this.reserve(this.used + slots);
      cells.starts[i] = this.used + 1;
      this.used += slots;
    }
    const { totals, totalSheds } = cells;
    const start = cells.starts[i] - 1;
    cells.known[i] = TOTALLED;
    if (!groups.areGiven) {
      for (let k = 0; k < slots; k++) totals[start + k] = terms[k];
      return;
    }
    for (let k = start; k < start + slots; k++) totals[k] = totalSheds[k] = ar.zero;
    for (let first = rowStartOf(matrix, i), k = first, end = rowStartOf(matrix, i + 1); k < end; k++)
      if (matrix.entries.values[k] !== 0) this.add(start + groups.slotOf(i, k), terms[k - first]);
  }

  /** `fill`, for a table that holds one row at a time. */
  fillOnly(i: number, terms: Vector<T>): this {
    this.used = this.cells.starts[i] = 0;
    this.fill(i, terms);
    return this;
  }

  /** Replaces the term of a stored entry by a smaller one. */
  replace(i: number, position: number, before: T, after: T): void {
    if (before === after) return;
    const { ar, groups } = this;
    const { totals, known, leaders, leaderCounts, bars, residuals, residualSheds } = this.cells;
    const start = this.cells.starts[i] - 1;
    const slot = groups.slotOf(i, position);
    if (groups.areGiven) {
      this.add(start + slot, ar.sub(ar.zero, before));
      this.add(start + slot, after);
    } else totals[start + slot] = after;
    if (this.isDrowning(i)) known[i] = UNKNOWN;
    // If the loss takes every total, nothing is left to change.
    if (known[i] !== RANKED || leaderCounts[i] <= groups.faults) return;

    const runnerUp = leaders[start + groups.faults];
    let isLost = false;
    for (let rank = 0; rank < groups.faults; rank++) isLost ||= leaders[start + rank] === slot;
    if (
      (isLost || slot === runnerUp) &&
      ar.compare(totals[start + slot], isLost ? totals[start + runnerUp] : bars[i]) < 0
    )
      known[i] = TOTALLED;
    else if (!isLost) {
      const less = addCompensated(ar, [residuals[i], residualSheds[i]], ar.sub(ar.zero, before));
      this.setResidual(i, addCompensated(ar, less, after));
    }
  }

  /** Records that row i has no slack after its worst loss. It can still fall short. */
  spend(i: number): void {
    this.cells.spent[i] = 1;
    // Its residual is found again when it is next asked for, from the totals as they then are.
    this.cells.known[i] = TOTALLED;
  }

  /** What the worst loss leaves of row i, less its demand. */
  residual(i: number): T {
    const { known, residuals, residualSheds } = this.cells;
    if (known[i] !== RANKED) this.rank(i);
    return this.ar.add(residuals[i], residualSheds[i]);
  }

  /** Whether the worst loss of row i takes a group. */
  isLost(i: number, group: number): boolean {
    const { groups } = this;
    const { known, leaders, leaderCounts, starts } = this.cells;
    if (known[i] !== RANKED) this.rank(i);
    for (let k = starts[i] - 1, end = k + Math.min(groups.faults, leaderCounts[i]); k < end; k++)
      if (groups.groupAt(i, leaders[k]) === group) return true;
    return false;
  }

  /** The groups that the worst loss takes from row i; with `spared`, the worst of the losses that leave that group. */
  lostGroups(i: number, spared?: number): number[] {
    if (this.cells.known[i] !== RANKED) this.rank(i);
    return ascending(this.lostSlots(i, spared).map((slot) => this.groups.groupAt(i, slot)));
  }

  /** The residual of row i after the worst of the losses that leave a group. That is what the group can spare. */
  slackOf(i: number, group: number): Compensated<T> {
    const { ar, groups } = this;
    const { totals, totalSheds, leaders, leaderCounts, residuals, residualSheds, starts } = this.cells;
    const isLost = this.isLost(i, group);
    let slack: Compensated<T> = [residuals[i], residualSheds[i]];
    if (!isLost) return slack;
    if (this.isDrowning(i)) return this.sumWithout(i, this.lostSlots(i, group));
    // The runner-up fails in the group's place, and the group comes back.
    for (let rank = leaderCounts[i] - 1, start = starts[i] - 1; rank >= 0; rank--) {
      const slot = leaders[start + rank];
      const fails = rank === groups.faults;
      if (!fails && groups.groupAt(i, slot) !== group) continue;
      const signed = (part: T): T => (fails ? ar.sub(ar.zero, part) : part);
      slack = addCompensated(ar, slack, signed(totals[start + slot]));
      if (groups.areGiven) slack = addCompensated(ar, slack, signed(totalSheds[start + slot]));
    }
    return slack;
  }

  /** Whether row i must be summed afresh, since a running sum could lose its demand. */
  private isDrowning(i: number): boolean {
    return this.ar.compare(this.model.b[i], this.tinyDemand) < 0 && !this.cells.spent[i];
  }

  private add(place: number, term: T): void {
    const { ar } = this;
    const { totals, totalSheds } = this.cells;
    const sum = addCompensated(ar, [totals[place], totalSheds[place]], term);
    // Totals are ranked without what they have shed, so that is folded back in as far as it goes.
    const folded = addCompensated(ar, [sum[0], ar.zero], sum[1]);
    totals[place] = folded[0];
    totalSheds[place] = folded[1];
  }

  private lostSlots(i: number, spared?: number): number[] {
    const { groups } = this;
    const { leaders, leaderCounts, starts } = this.cells;
    const slots: number[] = [];
    for (let k = starts[i] - 1, end = k + leaderCounts[i]; k < end && slots.length < groups.faults; k++)
      if (spared === undefined || groups.groupAt(i, leaders[k]) !== spared) slots.push(leaders[k]);
    return slots;
  }

  /** Finds the leaders of a row whose totals are known. Of equal totals, the first lead. */
  private rank(i: number): void {
    const { ar, groups } = this;
    const { totals, known, leaders, leaderCounts, bars } = this.cells;
    const start = this.cells.starts[i] - 1;
    const end = start + groups.slotsIn(i);
    const most = groups.faults + 1;
    let count = 0;
    let bar = ar.zero;
    for (let k = start; k < end; k = count < most ? k + 1 : nextAbove(ar, totals, k + 1, end, bar)) {
      const total = totals[k];
      if (count === most) {
        const last = totals[start + leaders[start + most - 1]];
        bar = ar.min(total, last);
        if (ar.compare(total, last) <= 0) continue;
      } else if (groups.isEmpty(i, k - start)) continue;
      else count++;
      let place = start + count - 1;
      for (; place > start && ar.compare(total, totals[start + leaders[place - 1]]) > 0; place--)
        leaders[place] = leaders[place - 1];
      leaders[place] = k - start;
    }
    leaderCounts[i] = count;
    bars[i] = bar;
    known[i] = RANKED;
    this.setResidual(i, this.sumWithout(i, this.lostSlots(i)));
  }

  private setResidual(i: number, sum: Compensated<T>): void {
    const { ar } = this;
    const { residuals, residualSheds, spent } = this.cells;
    const isExcess = spent[i] === 1 && ar.compare(ar.add(sum[0], sum[1]), ar.zero) > 0;
    residuals[i] = isExcess ? ar.zero : sum[0];
    residualSheds[i] = isExcess ? ar.zero : sum[1];
  }

  /** Row i less its demand, without some slots. A whole sum less the lost totals would drown a small demand. */
  private sumWithout(i: number, slots: number[]): Compensated<T> {
    const { ar, groups } = this;
    const { totals, totalSheds, starts } = this.cells;
    const lost = ascending(slots);
    const start = starts[i] - 1;
    let sum: Compensated<T> = [ar.sub(ar.zero, this.model.b[i]), ar.zero];
    for (let k = 0; k <= lost.length; k++) {
      const from = k > 0 ? start + lost[k - 1] + 1 : start;
      const to = start + (k < lost.length ? lost[k] : groups.slotsIn(i));
      sum = addAll(ar, sum, totals, from, to);
      if (groups.areGiven) sum = addAll(ar, sum, totalSheds, from, to);
    }
    return sum;
  }
}

function ascending(indices: number[]): number[] {
  return indices.length > 1 ? indices.sort((p, q) => p - q) : indices;
}

/** The first place in [from, to) whose value is above a bar, or else `to`. Most of a long row is passed over here. */
function nextAbove<T>(ar: Arithmetic<T>, values: Vector<T>, from: number, to: number, bar: T): number {
  let k = from;
  if (values instanceof Float64Array) while (k < to && values[k] <= (bar as number)) k++;
  else while (k < to && ar.compare(values[k], bar) <= 0) k++;
  return k;
}
