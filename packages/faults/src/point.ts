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
import type { Column } from "./column.js";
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

/** A term as it was computed, and as it is in truth. */
interface Correction<T> {
  readonly position: number;
  readonly computed: T;
  readonly term: T;
}

/** A drop takes at most 1 from a row, so a list of the rows within this much of danger lasts this many drops. */
const WATCH_DROPS = 16;

export class FaultPoint<T> extends SumPoint<T> {
  /** If set, it is told of the loss behind each floor that a row sets. */
  onFloor?: (loss: Loss, j: number, floor: Floor<T>) => void;
  /** For each variable that is known to be held: its row, plus 1. */
  private holders?: Int32Array;
  /** The rows of a dense problem that are not safe, or soon may not be; and the drops for which that list lasts. */
  private watched: number[] = [];
  private dropsLeft = -1;
  /** The residuals of rows that are too loose for their totals to be worth keeping, until the next drop. */
  private readonly safeResiduals = new Map<number, T>();

  /**
   * @param summed A copy of x, at which the rows are summed. Verification alone sets x apart from it.
   * @param totals The group totals of the rows that have been asked about.
   * @param whole The rows' sums with no loss. They show most rows of a dense problem to be too loose to ask about.
   * @param trueTerms By position, the steep terms that are less than they are computed to be; see `spend`.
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
    if (this.totals.has(i) || !this.isSafe(i)) return this.totalsOf(i).residual(i);
    const residual = this.safeResiduals.get(i) ?? this.system.residualAt(i, this.summed);
    this.safeResiduals.set(i, residual);
    return residual;
  }

  standing(i: number): Standing {
    return this.isSafe(i) ? LOOSE : sideOf(this.system.ar, this.totalsOf(i).residual(i), this.totals.margin(i));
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
    return this.standing(i) !== LOOSE && sideOf(this.system.ar, this.slackFor(i, j), this.totals.margin(i)) !== LOOSE;
  }

  override floor(j: number): Floor<T> {
    const holder = this.holders?.[j] ?? 0;
    if (holder > 0) return { value: this.x[j], row: holder - 1, spendsRow: false };
    const floor = super.floor(j);
    if (floor.row !== null) this.onFloor?.(this.lossOf(floor.row, j), j, floor);
    return floor;
  }

  blockers(j: number): Blockers<T> {
    const { ar } = this.system;
    const column = this.columnOf(j, (i) => !this.isSafe(i));
    this.totals.fetch(column);
    let needs: Need<T>[] | undefined;
    return {
      findTight: (holds) => {
        for (let k = 0; k < column.count; k++)
          if (this.isHolding(column.rows[k], j) && holds(column.a[k])) return column.rows[k];
        return undefined;
      },
      next: (trial) => {
        needs ??= this.needsOf(j, column);
        for (let need = needs.pop(); need; need = needs.pop())
          if (sideOf(ar, ar.sub(this.system.term(need.a, trial), need.target), need.margin) === SHORT) return need;
        return undefined;
      },
    };
  }

  lower(j: number, to: T): void {
    const column = this.columnOf(j, (i) => this.totals.has(i));
    const { rows, positions, before, after, count } = column;
    column.evaluate(this.summed[j], before);
    column.evaluate(to, after);
    for (let k = 0; k < count; k++)
      this.totals.replace(
        rows[k],
        positions[k],
        this.trueTerm(positions[k], before[k]),
        this.trueTerm(positions[k], after[k]),
      );
    this.whole?.lower(j, to);
    this.dropsLeft--;
    if (this.safeResiduals.size > 0) this.safeResiduals.clear();
    this.x[j] = this.summed[j] = to;
  }

  /** A row that has stopped a variable holds most of its others, which is quicker to see from the row than from each column. */
  tighten(i: number, j?: number): void {
    const { model, plateaus } = this.system;
    if (j === undefined ? this.standing(i) === LOOSE : !this.needsWholeTerm(i, j)) this.spend(i, j);
    if (j === undefined || !model.matrix.pattern) return;
    this.holders ??= new Int32Array(model.columns);
    const { holders, x } = this;
    holders[j] = i + 1;
    model.forRow(i, (k, a) => {
      const isOpen = holders[k] === 0 && model.ar.compare(x[k], this.system.lowerBound(k)) > 0;
      if (isOpen && this.needsWholeTerm(i, k) && plateaus.holds(a, x[k])) holders[k] = i + 1;
    });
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
    return {
      constraint: i,
      groups: this.totalsOf(i).lostGroups(i, j === undefined ? j : this.system.groups.groupOf(j)),
    };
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
    if (this.totals.has(i)) return this.totals;
    this.totals.fill(i, this.system.termsAt(i, this.summed));
    // A row that has totals must be watched, so that they are kept up to date.
    if (this.isSafe(i)) this.dropsLeft = -1;
    return this.totals;
  }

  /** The entries of column j in the rows that are wanted, all of which are unsafe or have totals. */
  private columnOf(j: number, isWanted: (i: number) => boolean): Column<T> {
    const { whole, totals } = this;
    const { ar, b, column, model, safeSlack } = this.system;
    if (!whole || model.matrix.pattern) return column.gather(j).keep(isWanted);
    if (this.dropsLeft < 0) {
      const reach = ar.add(safeSlack, ar.from(WATCH_DROPS));
      this.watched = [];
      for (let i = 0; i < b.length; i++)
        if (totals.has(i) || ar.compare(whole.balance(i), reach) <= 0) this.watched.push(i);
      this.dropsLeft = WATCH_DROPS;
    }
    return column.gather(j, this.watched.filter(isWanted));
  }

  private isHolding(i: number, j: number): boolean {
    return this.needsWholeTerm(i, j) && this.system.ar.compare(this.system.b[i], this.system.ar.zero) > 0;
  }

  private trueTerm(position: number, computed: T): T {
    return this.trueTerms.size > 0 ? this.system.ar.min(computed, this.trueTerms.get(position) ?? computed) : computed;
  }

  /** What rows need of variable j, if anything. The largest need is likely to set the floor, and comes last. */
  private needsOf(j: number, column: Column<T>): Need<T>[] {
    const { ar, b, model, groups } = this.system;
    const { rows, positions, a, before: terms } = column;
    const needs: Need<T>[] = [];
    column.evaluate(this.x[j], terms);
    for (let k = 0; k < column.count; k++) {
      const i = rows[k];
      // A residual that rounds to more than the term is more in truth too.
      const canSpareAll = ar.compare(this.totalsOf(i).residual(i), terms[k]) > 0;
      if (canSpareAll || ar.compare(b[i], ar.zero) === 0) continue;
      const need = this.needsWholeTerm(i, j)
        ? needOf(model, i, a[k], terms[k])
        : needOf(model, i, a[k], this.trueTerm(positions[k], terms[k]), this.totals.slackOf(i, groups.groupOf(j)));
      if (ar.compare(need.target, ar.zero) > 0) needs.push(need);
    }
    return needs.sort((p, q) => ar.compare(p.target, q.target));
  }

  /**
   * Row i is tight in fact, but shows an excess, since a steep term was computed at a value that was rounded up. Such
   * terms are cut to what they must be in truth. Otherwise a lost group would be held to match a term that is too large.
   */
  private spend(i: number, j?: number): void {
    const corrections = j === undefined ? this.termsBelowLevel(i) : this.termAtFloor(i, j);
    this.totals.spend(i);
    for (const { position, computed, term } of corrections) {
      this.totals.replace(i, position, computed, term);
      this.trueTerms.set(position, term);
    }
  }

  /** Row i has stopped variable j, so that variable's term is just what the row needs of it. */
  private termAtFloor(i: number, j: number): Correction<T>[] {
    const column = this.system.column.gather(j, [i]).keep((row) => row === i);
    const term = this.needsOf(j, column).at(0)?.target ?? this.system.ar.zero;
    const [position] = column.positions;
    return [{ position, computed: this.trueTerm(position, column.before[0]), term }];
  }

  /**
   * Row i has stopped the level, whose true value lies a few last places below the computed one. Over those places each
   * term falls by some amount, and the share of that fall which removes the row's excess is taken off every term.
   */
  private termsBelowLevel(i: number): Correction<T>[] {
    const { ar, model, groups } = this.system;
    const excess = this.residual(i);
    const falls: { position: number; computed: T; fall: T }[] = [];
    let surviving = ar.zero;
    model.forRow(i, (j, a, position) => {
      const computed = this.trueTerm(position, this.system.term(a, this.x[j]));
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
