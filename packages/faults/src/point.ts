// With the other variables as they are, row i needs of variable j
//
//     O(a_ij, x_j) ≥ b_i − (the rest of j's group) − (the other groups' totals, less their K largest).
//
// That is an ordinary need, so a floor is found from it as in any system of sums.
import type { Vector } from "@overlap-minmax/arithmetic";
import { sideOf } from "@overlap-minmax/arithmetic/internal";
import type { Blockers, Ledger, Need, Violation } from "@overlap-minmax/problem";
import { needOf, SumPoint, violationAt } from "@overlap-minmax/problem/internal";
import { type Floor, LOOSE, rowsWithStanding, SHORT, type Standing, TIGHT } from "@overlap-minmax/system/internal";
import type { Loss } from "./losses.js";
import type { FaultSystem } from "./system.js";
import type { Totals } from "./totals.js";

/** The worst loss of a constraint, as results name it. */
export interface WorstLoss {
  readonly constraint: number;
  /** The variables that fail, of those that have an entry in the constraint. */
  readonly variables: number[];
  /** If the problem has groups: the names of those that fail. */
  readonly groups?: string[];
}

/** Some entries of one column. */
interface Entries<T> {
  readonly rows: number[];
  readonly positions: number[];
  readonly a: T[];
}

export class FaultPoint<T> extends SumPoint<T> {
  /** If set, it is told of the loss behind each floor that a row sets. */
  onFloor?: (loss: Loss, j: number, floor: Floor<T>) => void;

  /**
   * `summed` is the copy of x that the rows are summed at. `whole` has their sums with no loss, by which most rows of a
   * dense problem are seen to be loose. Any other row's totals are found when they are first asked for.
   */
  constructor(
    protected override readonly system: FaultSystem<T>,
    x: Vector<T>,
    private readonly summed: Vector<T>,
    readonly totals: Totals<T>,
    readonly whole?: Ledger<T>,
  ) {
    super(system, x);
  }

  residual(i: number): T {
    return this.totalsOf(i).residual(i);
  }

  standing(i: number): Standing {
    return this.isSafe(i) ? LOOSE : sideOf(this.system.ar, this.residual(i), this.system.margins[i]);
  }

  rowsThatAre(standing: Standing): number[] {
    return rowsWithStanding(this, this.system.b.length, standing);
  }

  slacks(): Vector<T> {
    const { ar, b } = this.system;
    const slacks = ar.vector(b.length, ar.zero);
    for (let i = 0; i < b.length; i++) if (this.standing(i) === LOOSE) slacks[i] = this.residual(i);
    return slacks;
  }

  slackFor(i: number, j: number): T {
    const { ar, groups } = this.system;
    const [totals, group] = [this.totalsOf(i), groups.groupOf(j)];
    return totals.isLost(i, group) ? ar.add(...totals.slackOf(i, group)) : totals.residual(i);
  }

  needsWholeTerm(i: number, j: number): boolean {
    const { ar, margins } = this.system;
    return this.standing(i) !== LOOSE && sideOf(ar, this.slackFor(i, j), margins[i]) !== LOOSE;
  }

  override floor(j: number): Floor<T> {
    const floor = super.floor(j);
    if (floor.row !== null) this.onFloor?.(this.lossOf(floor.row, j), j, floor);
    return floor;
  }

  blockers(j: number): Blockers<T> {
    const { ar, b } = this.system;
    const hasDemand = (i: number): boolean => ar.compare(b[i], ar.zero) > 0;
    const { rows, a } = this.entriesOf(j, (i) => !this.isSafe(i) && hasDemand(i));
    let needs: Need<T>[] | undefined;
    return {
      findTight: (holds) => rows.find((i, k) => this.needsWholeTerm(i, j) && holds(a[k])),
      next: (trial) => {
        needs ??= this.needsOf(j, rows, a);
        for (let need = needs.pop(); need; need = needs.pop())
          if (sideOf(ar, ar.sub(this.system.term(need.a, trial), need.target), need.margin) === SHORT) return need;
        return undefined;
      },
    };
  }

  lower(j: number, to: T): void {
    const { rows, positions, a } = this.entriesOf(j, (i) => this.totals.has(i));
    const [before, after] = [this.termsOf(a, this.summed[j]), this.termsOf(a, to)];
    for (let k = 0; k < rows.length; k++) this.totals.replace(rows[k], positions[k], before[k], after[k]);
    this.whole?.lower(j, to);
    this.x[j] = this.summed[j] = to;
  }

  tighten(i: number, j?: number): void {
    if (j === undefined ? this.standing(i) !== LOOSE : this.needsWholeTerm(i, j)) return;
    const totals = this.totalsOf(i);
    if (j !== undefined) {
      // In truth the term is just what the row needs of it, and the other groups are ranked against that.
      const { positions, a } = this.entriesOf(j, (row) => row === i);
      const [need] = this.needsOf(j, [i], a);
      totals.spend(i);
      totals.replace(i, positions[0], this.termsOf(a, this.summed[j])[0], need?.target ?? this.system.ar.zero);
    } else totals.spend(i);
  }

  violation(i: number): Violation<T> {
    const { variables: lost, groups: lostGroups } = this.worstLoss(i);
    return {
      ...violationAt(this.system.model, this.x, i, this.residual(i), lost),
      lost,
      ...(lostGroups && { lostGroups }),
    };
  }

  clone(): this {
    const whole = this.whole?.clone();
    return new FaultPoint(
      this.system,
      this.x.slice(),
      whole?.x ?? this.summed.slice(),
      this.totals.clone(),
      whole,
    ) as this;
  }

  /** The worst loss of row i; with j, the worst of those that leave variable j, which is the one that sets its floor. */
  lossOf(i: number, j?: number): Loss {
    const { groups } = this.system;
    const slots = this.totalsOf(i).lostSlots(i, j === undefined ? j : groups.groupOf(j));
    return { constraint: i, groups: slots.map((slot) => groups.groupAt(slot)).sort((p, q) => p - q) };
  }

  /** The worst loss of each row that has a demand and no slack. */
  worstLosses(): WorstLoss[] {
    const { ar, b } = this.system;
    return this.rowsThatAre(TIGHT).flatMap((i) => (ar.compare(b[i], ar.zero) > 0 ? [this.worstLoss(i)] : []));
  }

  private worstLoss(constraint: number): WorstLoss {
    const { groups, model } = this.system;
    const lost = this.lossOf(constraint).groups;
    const names = groups.namesOf(lost);
    if (!names) return { constraint, variables: [...lost] };
    const variables: number[] = [];
    model.forRow(constraint, (j) => lost.includes(groups.groupOf(j)) && variables.push(j));
    return { constraint, variables: variables.sort((p, q) => p - q), groups: names };
  }

  private isSafe(i: number): boolean {
    const { whole, system } = this;
    return whole !== undefined && system.ar.compare(whole.balance(i), system.safeSlack) > 0;
  }

  private totalsOf(i: number): Totals<T> {
    if (!this.totals.has(i)) this.totals.fill(i, this.system.termsAt(i, this.summed));
    return this.totals;
  }

  private entriesOf(j: number, isWanted: (i: number) => boolean): Entries<T> {
    const entries: Entries<T> = { rows: [], positions: [], a: [] };
    this.system.model.forColumn(j, (i, a, position) => {
      if (!isWanted(i)) return;
      entries.rows.push(i);
      entries.positions.push(position);
      entries.a.push(a);
    });
    return entries;
  }

  private termsOf(entries: readonly T[], value: T): T[] {
    return entries.map((a) => this.system.term(a, value));
  }

  /** What these rows need of variable j, if anything. The largest need is likely to set the floor, and comes last. */
  private needsOf(j: number, rows: readonly number[], a: readonly T[]): Need<T>[] {
    const { ar, model, groups } = this.system;
    const needs: Need<T>[] = [];
    for (const [k, i] of rows.entries()) {
      if (ar.compare(this.residual(i), ar.two) > 0) continue;
      const slack = this.needsWholeTerm(i, j) ? undefined : this.totals.slackOf(i, groups.groupOf(j));
      const need = needOf(model, i, a[k], this.system.term(a[k], this.x[j]), slack);
      if (ar.compare(need.target, ar.zero) > 0) needs.push(need);
    }
    return needs.sort((p, q) => ar.compare(p.target, q.target));
  }
}
