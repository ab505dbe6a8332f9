// With the other variables as they are, row i needs of variable j
//
//     O(a_ij, x_j) ≥ b_i − (the rest of j's group) − (the other groups' totals, less their K largest).
//
// That is an ordinary need, so a floor is found from it as in any system of sums.
import { tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { justBelow, sideOf } from "@overlap-minmax/arithmetic/internal";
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

/** A stored entry that is not 0. */
interface Entry<T> {
  readonly row: number;
  readonly position: number;
  readonly a: T;
}

/** A term as it was computed, and as it is in truth. */
interface Correction<T> {
  readonly position: number;
  readonly computed: T;
  readonly term: T;
}

export class FaultPoint<T> extends SumPoint<T> {
  /** If set, it is told of the loss behind each floor that a row sets. */
  onFloor?: (loss: Loss, j: number, floor: Floor<T>) => void;

  /**
   * `summed` is the copy of x that the rows are summed at. `whole` has their sums with no loss, by which most rows of a
   * dense problem are seen to be loose. Any other row's totals are found when they are first asked for.
   * `trueTerms` has, by position, the steep terms that a tight row has shown to be less than they are computed to be.
   */
  constructor(
    protected override readonly system: FaultSystem<T>,
    x: Vector<T>,
    private readonly summed: Vector<T>,
    readonly totals: Totals<T>,
    readonly whole?: Ledger<T>,
    private readonly trueTerms = new Map<number, T>(),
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
    const entries = this.entriesOf(j, (i) => !this.isSafe(i) && hasDemand(i));
    let needs: Need<T>[] | undefined;
    return {
      findTight: (holds) => entries.find(({ row, a }) => this.needsWholeTerm(row, j) && holds(a))?.row,
      next: (trial) => {
        needs ??= this.needsOf(j, entries);
        for (let need = needs.pop(); need; need = needs.pop())
          if (sideOf(ar, ar.sub(this.system.term(need.a, trial), need.target), need.margin) === SHORT) return need;
        return undefined;
      },
    };
  }

  lower(j: number, to: T): void {
    for (const entry of this.entriesOf(j, (i) => this.totals.has(i)))
      this.totals.replace(entry.row, entry.position, this.termOf(entry, this.summed[j]), this.termOf(entry, to));
    this.whole?.lower(j, to);
    this.x[j] = this.summed[j] = to;
  }

  /** The excess that the row shows is taken off its terms, since the other groups are ranked against those. */
  tighten(i: number, j?: number): void {
    if (j === undefined ? this.standing(i) !== LOOSE : this.needsWholeTerm(i, j)) return;
    const corrections = j === undefined ? this.termsBelowLevel(i) : this.termAtFloor(i, j);
    this.totals.spend(i);
    for (const { position, computed, term } of corrections) {
      this.totals.replace(i, position, computed, term);
      this.trueTerms.set(position, term);
    }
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
      new Map(this.trueTerms),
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

  private entriesOf(j: number, isWanted: (i: number) => boolean): Entry<T>[] {
    const entries: Entry<T>[] = [];
    this.system.model.forColumn(j, (row, a, position) => {
      if (isWanted(row)) entries.push({ row, position, a });
    });
    return entries;
  }

  /** An entry's term at a value that is not above its variable's. */
  private termOf({ position, a }: Entry<T>, value: T): T {
    const term = this.system.term(a, value);
    return this.trueTerms.size > 0 ? this.system.ar.min(term, this.trueTerms.get(position) ?? term) : term;
  }

  /** What rows need of variable j, if anything. The largest need is likely to set the floor, and comes last. */
  private needsOf(j: number, entries: readonly Entry<T>[]): Need<T>[] {
    const { ar, model, groups } = this.system;
    const needs: Need<T>[] = [];
    for (const entry of entries) {
      const { row, a } = entry;
      if (ar.compare(this.residual(row), ar.two) > 0) continue;
      const need = this.needsWholeTerm(row, j)
        ? needOf(model, row, a, this.system.term(a, this.x[j]))
        : needOf(model, row, a, this.termOf(entry, this.x[j]), this.totals.slackOf(row, groups.groupOf(j)));
      if (ar.compare(need.target, ar.zero) > 0) needs.push(need);
    }
    return needs.sort((p, q) => ar.compare(p.target, q.target));
  }

  /** Row i has stopped variable j, so that variable's term is just what the row needs of it. */
  private termAtFloor(i: number, j: number): Correction<T>[] {
    const [entry] = this.entriesOf(j, (row) => row === i);
    const term = this.needsOf(j, [entry]).at(0)?.target ?? this.system.ar.zero;
    return [{ position: entry.position, computed: this.termOf(entry, this.x[j]), term }];
  }

  /** Row i has stopped the level. Each term gives up the same share of its fall over the last places of its variable. */
  private termsBelowLevel(i: number): Correction<T>[] {
    const { ar, model, groups } = this.system;
    const excess = this.residual(i);
    const falls: { position: number; computed: T; fall: T }[] = [];
    let surviving = ar.zero;
    model.forRow(i, (j, a, position) => {
      const computed = this.termOf({ row: i, position, a }, this.x[j]);
      const fall = ar.max(ar.zero, ar.sub(computed, this.system.term(a, justBelow(ar, this.x[j]))));
      falls.push({ position, computed, fall });
      if (!this.totals.isLost(i, groups.groupOf(j))) surviving = ar.add(surviving, fall);
    });
    const share = ar.compare(excess, surviving) < 0 ? ar.div(excess, surviving) : ar.one;
    return falls.map(({ position, computed, fall }) => {
      // The difference is rounded up, since its own rounding could be large beside a small demand.
      const term = ar.add(ar.sub(computed, ar.mul(share, fall)), tieMargin(ar, computed));
      return { position, computed, term: ar.min(computed, term) };
    });
  }
}
