// Each row's total from each group, and its worst loss, which takes the K largest totals.
import type { Arithmetic, Vector } from "@overlap-minmax/arithmetic";
import { addAll, addCompensated, type Compensated } from "@overlap-minmax/arithmetic/internal";
import { type Model, rowStartOf } from "@overlap-minmax/problem";
import { isTinyDemand } from "@overlap-minmax/problem/internal";
import type { Groups } from "./groups.js";

/** What is known of a row: nothing, its totals, or also which of them are the largest. */
const [UNKNOWN, TOTALLED, RANKED] = [0, 1, 2];

/** The arrays of a table. Totals and residuals are compensated sums, so each has its total and what that has shed. */
interface Cells<T> {
  /** For each slot. A total of one term sheds nothing, so without groups `totalSheds` is empty. */
  readonly totals: Vector<T>;
  readonly totalSheds: Vector<T>;
  /** From each row's first slot on: the slots of its K lost totals, and then of the largest that is left, the runner-up. */
  readonly leaders: Int32Array;
  /** For each row. */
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

function emptyCells<T>({ ar, rows }: Model<T>, { slots, areGiven }: Groups): Cells<T> {
  const vector = (length: number): Vector<T> => ar.vector(length, ar.zero);
  return {
    totals: vector(slots),
    totalSheds: vector(areGiven ? slots : 0),
    leaders: new Int32Array(slots),
    leaderCounts: new Int32Array(rows),
    known: new Uint8Array(rows),
    bars: vector(rows),
    residuals: vector(rows),
    residualSheds: vector(rows),
    spent: new Uint8Array(rows),
  };
}

/** The totals at one point. A row is looked through again only when a drop changes which of its totals lead. */
export class Totals<T> {
  private readonly ar: Arithmetic<T>;

  constructor(
    private readonly model: Model<T>,
    private readonly groups: Groups,
    private readonly cells: Cells<T> = emptyCells(model, groups),
  ) {
    this.ar = model.ar;
  }

  clone(): Totals<T> {
    const copies = Object.entries(this.cells).map(([name, array]) => [name, array.slice()]);
    return new Totals(this.model, this.groups, Object.fromEntries(copies));
  }

  /** Forgets every row, so that the memory can serve another point. */
  clear(): this {
    this.cells.known.fill(UNKNOWN);
    this.cells.spent.fill(0);
    return this;
  }

  has(i: number): boolean {
    return this.cells.known[i] !== UNKNOWN;
  }

  /** Takes the terms of row i, in the order of its stored entries. */
  fill(i: number, terms: Vector<T>): void {
    const { ar, groups } = this;
    const { matrix } = this.model;
    const { totals, totalSheds, known } = this.cells;
    const [start, end] = [rowStartOf(matrix, i), rowStartOf(matrix, i + 1)];
    known[i] = TOTALLED;
    if (!groups.areGiven) {
      for (let k = start; k < end; k++) totals[k] = terms[k - start];
      return;
    }
    for (let slot = groups.slotStart(i), last = groups.slotStart(i + 1); slot < last; slot++)
      totals[slot] = totalSheds[slot] = ar.zero;
    for (let k = start; k < end; k++) if (matrix.entries.values[k] !== 0) this.add(groups.slotOf(k), terms[k - start]);
  }

  /** Replaces the term of a stored entry by a smaller one. */
  replace(i: number, position: number, before: T, after: T): void {
    const { ar, groups } = this;
    const { totals, known, leaders, leaderCounts, bars, residuals, residualSheds, spent } = this.cells;
    if (before === after) return;
    const slot = groups.slotOf(position);
    if (groups.areGiven) for (const change of [ar.sub(ar.zero, before), after]) this.add(slot, change);
    else totals[slot] = after;
    if (!spent[i] && isTinyDemand(ar, this.model.b[i])) known[i] = UNKNOWN;
    if (known[i] !== RANKED) return;

    const first = groups.slotStart(i);
    const runnerUp = leaderCounts[i] > groups.faults ? leaders[first + groups.faults] : undefined;
    if (runnerUp === undefined) return;
    const isLost = this.isLost(i, groups.groupAt(slot));
    if (isLost || slot === runnerUp) {
      if (ar.compare(totals[slot], isLost ? totals[runnerUp] : bars[i]) < 0) known[i] = TOTALLED;
    }
    if (isLost || spent[i]) return;
    const less = addCompensated(ar, [residuals[i], residualSheds[i]], ar.sub(ar.zero, before));
    [residuals[i], residualSheds[i]] = addCompensated(ar, less, after);
  }

  /** Records that row i has no slack after its worst loss. */
  spend(i: number): void {
    const { spent, residuals, residualSheds } = this.cells;
    spent[i] = 1;
    residuals[i] = residualSheds[i] = this.ar.zero;
  }

  /** What the worst loss leaves of row i, less its demand. */
  residual(i: number): T {
    this.rank(i);
    return this.ar.add(this.cells.residuals[i], this.cells.residualSheds[i]);
  }

  /** Whether the worst loss of row i takes a group. */
  isLost(i: number, group: number): boolean {
    const { groups } = this;
    const { leaders, leaderCounts } = this.cells;
    this.rank(i);
    const first = groups.slotStart(i);
    for (let k = first, end = first + Math.min(groups.faults, leaderCounts[i]); k < end; k++)
      if (groups.groupAt(leaders[k]) === group) return true;
    return false;
  }

  /** The slots that the worst loss takes from row i; with `spared`, the worst of the losses that leave that group. */
  lostSlots(i: number, spared?: number): number[] {
    const { groups } = this;
    const { leaders, leaderCounts } = this.cells;
    this.rank(i);
    const slots: number[] = [];
    for (let k = groups.slotStart(i), end = k + leaderCounts[i]; k < end && slots.length < groups.faults; k++)
      if (groups.groupAt(leaders[k]) !== spared) slots.push(leaders[k]);
    return slots;
  }

  /** The residual of row i after the worst of the losses that leave a group. That is what the group can spare. */
  slackOf(i: number, group: number): Compensated<T> {
    const { ar, groups } = this;
    const { totals, totalSheds, leaders, leaderCounts, residuals, residualSheds, spent } = this.cells;
    const isLost = this.isLost(i, group);
    let slack: Compensated<T> = [residuals[i], residualSheds[i]];
    if (!isLost) return slack;
    if (!spent[i] && isTinyDemand(ar, this.model.b[i])) return this.sumWithout(i, this.lostSlots(i, group));
    // The group comes back, and the runner-up fails in its place.
    for (let rank = leaderCounts[i] - 1; rank >= 0; rank--) {
      const slot = leaders[groups.slotStart(i) + rank];
      if (rank < groups.faults && groups.groupAt(slot) !== group) continue;
      for (const part of groups.areGiven ? [totals[slot], totalSheds[slot]] : [totals[slot]])
        slack = addCompensated(ar, slack, rank < groups.faults ? part : ar.sub(ar.zero, part));
    }
    return slack;
  }

  private add(slot: number, term: T): void {
    const { ar } = this;
    const { totals, totalSheds } = this.cells;
    const [total, shed] = addCompensated(ar, [totals[slot], totalSheds[slot]], term);
    // Totals are ranked without what they have shed, so that is folded back in as far as it goes.
    [totals[slot], totalSheds[slot]] = addCompensated(ar, [total, ar.zero], shed);
  }

  /** Finds the leaders of a row whose totals are known. Of equal totals, the first lead. */
  private rank(i: number): void {
    const { ar, groups } = this;
    const { totals, known, leaders, leaderCounts, bars, residuals, residualSheds, spent } = this.cells;
    if (known[i] === RANKED) return;
    const [first, end, most] = [groups.slotStart(i), groups.slotStart(i + 1), groups.faults + 1];
    let [count, bar] = [0, ar.zero];
    for (let slot = first; slot < end; slot++) {
      const total = totals[slot];
      if (count === most && ar.compare(total, bar) <= 0) continue;
      if (groups.isEmpty(slot)) continue;
      if (count === most) {
        const last = totals[leaders[first + most - 1]];
        bar = ar.min(total, last);
        if (ar.compare(total, last) <= 0) continue;
      } else count++;
      let place = first + count - 1;
      for (; place > first && ar.compare(total, totals[leaders[place - 1]]) > 0; place--)
        leaders[place] = leaders[place - 1];
      leaders[place] = slot;
    }
    leaderCounts[i] = count;
    bars[i] = bar;
    known[i] = RANKED;
    if (!spent[i]) [residuals[i], residualSheds[i]] = this.sumWithout(i, this.lostSlots(i));
  }

  /** Row i less its demand, without some slots. A whole sum less the lost totals would drown a small demand. */
  private sumWithout(i: number, lost: number[]): Compensated<T> {
    const { ar, groups } = this;
    const { totals, totalSheds } = this.cells;
    let sum: Compensated<T> = [ar.sub(ar.zero, this.model.b[i]), ar.zero];
    let from = groups.slotStart(i);
    if (lost.length > 1) lost.sort((p, q) => p - q);
    for (let k = 0; k <= lost.length; from = lost[k++] + 1) {
      const to = k < lost.length ? lost[k] : groups.slotStart(i + 1);
      sum = addAll(ar, sum, totals, from, to);
      if (groups.areGiven) sum = addAll(ar, sum, totalSheds, from, to);
    }
    return sum;
  }
}
