// Each row's total from each group, and its worst loss, which takes the K largest totals.
import { type Arithmetic, tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { addAll, addAndFold, addCompensated, type Compensated } from "@overlap-minmax/arithmetic/internal";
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
  /** Four whole numbers and four values for each row, side by side, since a column meets its rows all over the memory. */
  readonly marks: Int32Array;
  readonly values: Vector<T>;
}

/**
 * A row's marks: what is known of it; where its slots start, plus 1, so that 0 is nowhere yet; how many leaders it has;
 * and whether it is tight in fact, whatever its terms add up to.
 */
const [KNOWN, START, LEADERS, SPENT] = [0, 1, 2, 3];

/**
 * A row's values: what the worst loss leaves of it, less its demand, with what that sum has shed; a bar that no total but
 * a leader's is above; and its tie margin.
 */
const [RESIDUAL, SHED, BAR, MARGIN] = [0, 1, 2, 3];

function emptyCells<T>({ ar, rows }: Model<T>): Cells<T> {
  const vector = (length: number): Vector<T> => ar.vector(length, ar.zero);
  return {
    totals: vector(0),
    totalSheds: vector(0),
    leaders: new Int32Array(0),
    marks: new Int32Array(4 * rows),
    values: vector(4 * rows),
  };
}

/**
 * The totals at one point. A row is looked through again only when a drop changes which of its totals lead.
 * Slots are counted from 0 within their row.
 */
export class Totals<T> {
  private readonly ar: Arithmetic<T>;
  /** The margin of a demand that is only just not tiny. */
  private readonly tinyMargin: T;
  /** Takes what is fetched, so that the reads are not optimised away. */
  private readonly fetched = new Int32Array(1);

  constructor(
    private readonly model: Model<T>,
    private readonly groups: Groups,
    private readonly cells: Cells<T> = emptyCells(model),
    private used = 0,
  ) {
    this.ar = model.ar;
    this.tinyMargin = tieMargin(model.ar, tinyDemandOn(model.ar));
  }

  clone(): Totals<T> {
    const copies = Object.entries(this.cells).map(([name, array]) => [name, array.slice()]);
    return new Totals(this.model, this.groups, Object.fromEntries(copies), this.used);
  }

  /** Forgets every row, so that the memory can serve another point. */
  clear(): this {
    const { marks } = this.cells;
    for (let at = 0; at < marks.length; at += 4) marks[at + KNOWN] = marks[at + SPENT] = 0;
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
    return this.cells.marks[4 * i + KNOWN] !== UNKNOWN;
  }

  margin(i: number): T {
    return this.cells.values[4 * i + MARGIN];
  }

  /** Reads ahead what some rows will need, in loops whose cache misses overlap. */
  fetch({ rows, count }: { readonly rows: Int32Array; readonly count: number }): void {
    const { marks, values, totals, leaders } = this.cells;
    if (!(values instanceof Float64Array && totals instanceof Float64Array) || totals.length === 0) return;
    let sum = 0;
    for (let k = 0; k < count; k++) sum += marks[4 * rows[k]] + values[4 * rows[k]];
    for (let k = 0; k < count; k++) {
      const start = Math.min(marks[4 * rows[k] + START], totals.length - 1);
      sum += leaders[start] + totals[start];
    }
    this.fetched[0] = sum;
  }

  /** Takes the terms of row i, in the order of its stored entries. */
  fill(i: number, terms: Vector<T>): void {
    const { ar, groups, cells } = this;
    const { matrix } = this.model;
    const slots = groups.slotsIn(i);
    if (cells.marks[4 * i + START] === 0) {
      this.reserve(this.used + slots);
      cells.marks[4 * i + START] = this.used + 1;
      this.used += slots;
      cells.values[4 * i + MARGIN] = tieMargin(ar, this.model.b[i]);
    }
    const { totals, totalSheds } = cells;
    const start = cells.marks[4 * i + START] - 1;
    cells.marks[4 * i + KNOWN] = TOTALLED;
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
    this.used = this.cells.marks[4 * i + START] = 0;
    this.fill(i, terms);
    return this;
  }

  /** Replaces the term of a stored entry by a smaller one. */
  replace(i: number, position: number, before: T, after: T): void {
    if (before === after) return;
    const { ar, groups } = this;
    const { totals, marks, leaders, values } = this.cells;
    const start = this.cells.marks[4 * i + START] - 1;
    const slot = groups.slotOf(i, position);
    if (groups.areGiven) {
      this.add(start + slot, ar.sub(ar.zero, before));
      this.add(start + slot, after);
    } else totals[start + slot] = after;
    if (this.isDrowning(i)) marks[4 * i + KNOWN] = UNKNOWN;
    // If the loss takes every total, nothing is left to change.
    if (marks[4 * i + KNOWN] !== RANKED || marks[4 * i + LEADERS] <= groups.faults) return;

    const runnerUp = leaders[start + groups.faults];
    let isLost = false;
    for (let rank = 0; rank < groups.faults; rank++) isLost ||= leaders[start + rank] === slot;
    if (
      (isLost || slot === runnerUp) &&
      ar.compare(totals[start + slot], isLost ? totals[start + runnerUp] : values[4 * i + BAR]) < 0
    )
      marks[4 * i + KNOWN] = TOTALLED;
    else if (!isLost) {
      const less = addCompensated(ar, [values[4 * i + RESIDUAL], values[4 * i + SHED]], ar.sub(ar.zero, before));
      this.setResidual(i, addCompensated(ar, less, after));
    }
  }

  /** Records that row i has no slack after its worst loss. It can still fall short. */
  spend(i: number): void {
    this.cells.marks[4 * i + SPENT] = 1;
    // Its residual is found again when it is next asked for, from the totals as they then are.
    this.cells.marks[4 * i + KNOWN] = TOTALLED;
  }

  /** What the worst loss leaves of row i, less its demand. */
  residual(i: number): T {
    const { marks, values } = this.cells;
    if (marks[4 * i + KNOWN] !== RANKED) this.rank(i);
    return this.ar.add(values[4 * i + RESIDUAL], values[4 * i + SHED]);
  }

  /** Whether the worst loss of row i takes a group. */
  isLost(i: number, group: number): boolean {
    const { groups } = this;
    const { marks, leaders } = this.cells;
    if (marks[4 * i + KNOWN] !== RANKED) this.rank(i);
    for (let k = marks[4 * i + START] - 1, end = k + Math.min(groups.faults, marks[4 * i + LEADERS]); k < end; k++)
      if (groups.groupAt(i, leaders[k]) === group) return true;
    return false;
  }

  /** The groups that the worst loss takes from row i; with `spared`, the worst of the losses that leave that group. */
  lostGroups(i: number, spared?: number): number[] {
    if (this.cells.marks[4 * i + KNOWN] !== RANKED) this.rank(i);
    return ascending(this.lostSlots(i, spared).map((slot) => this.groups.groupAt(i, slot)));
  }

  /** The residual of row i after the worst of the losses that leave a group. That is what the group can spare. */
  slackOf(i: number, group: number): Compensated<T> {
    const { ar, groups } = this;
    const { totals, totalSheds, leaders, marks, values } = this.cells;
    const isLost = this.isLost(i, group);
    let slack: Compensated<T> = [values[4 * i + RESIDUAL], values[4 * i + SHED]];
    if (!isLost) return slack;
    if (this.isDrowning(i)) return this.sumWithout(i, this.lostSlots(i, group));
    // The runner-up fails in the group's place, and the group comes back.
    for (let rank = marks[4 * i + LEADERS] - 1, start = marks[4 * i + START] - 1; rank >= 0; rank--) {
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
    return this.ar.compare(this.margin(i), this.tinyMargin) < 0 && !this.cells.marks[4 * i + SPENT];
  }

  /** Totals are ranked without what they have shed, so that is kept as small as it can be. */
  private add(place: number, term: T): void {
    addAndFold(this.ar, this.cells.totals, this.cells.totalSheds, place, term);
  }

  private lostSlots(i: number, spared?: number): number[] {
    const { groups } = this;
    const { leaders, marks } = this.cells;
    const slots: number[] = [];
    for (
      let k = marks[4 * i + START] - 1, end = k + marks[4 * i + LEADERS];
      k < end && slots.length < groups.faults;
      k++
    )
      if (spared === undefined || groups.groupAt(i, leaders[k]) !== spared) slots.push(leaders[k]);
    return slots;
  }

  /** Finds the leaders of a row whose totals are known. Of equal totals, the first lead. */
  private rank(i: number): void {
    const { ar, groups } = this;
    const { totals, marks, leaders, values } = this.cells;
    const start = this.cells.marks[4 * i + START] - 1;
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
    marks[4 * i + LEADERS] = count;
    values[4 * i + BAR] = bar;
    marks[4 * i + KNOWN] = RANKED;
    this.setResidual(i, this.sumWithout(i, this.lostSlots(i)));
  }

  private setResidual(i: number, sum: Compensated<T>): void {
    const { ar } = this;
    const { values, marks } = this.cells;
    const isExcess = marks[4 * i + SPENT] === 1 && ar.compare(ar.add(sum[0], sum[1]), ar.zero) > 0;
    values[4 * i + RESIDUAL] = isExcess ? ar.zero : sum[0];
    values[4 * i + SHED] = isExcess ? ar.zero : sum[1];
  }

  /** Row i less its demand, without some slots. A whole sum less the lost totals would drown a small demand. */
  private sumWithout(i: number, slots: number[]): Compensated<T> {
    const { ar, groups } = this;
    const { totals, totalSheds, marks } = this.cells;
    const lost = ascending(slots);
    const start = marks[4 * i + START] - 1;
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
