/**
 * The error estimate, from the record of a finished selection. docs/architecture.md derives it. The rows that stopped
 * a variable are taken in the order in which they did, and for each
 *
 *     error(x_j) = (own rounding of row i + Σ_k slope_ik · error(x_k)) / slope_ij,   over the k settled before j.
 *
 * A row whose residual is within its error might have stopped a variable too, and is judged by the same formula.
 */
import type { Arithmetic, Vector } from "@overlap-minmax/arithmetic";
import { justBelow } from "@overlap-minmax/arithmetic/internal";
import { levelOf, lowerOf, type Model, type Terms } from "@overlap-minmax/problem";
import { IndexSet, type SumPoint, type SumSystem, termsOn, toleranceAt } from "@overlap-minmax/problem/internal";
import { LOOSE, SHORT } from "@overlap-minmax/system/internal";
import { NO_ROW, type Stops } from "../../stops.js";
import { BATCH, Filter } from "./filter.js";
import { LevelEstimate, type Origin } from "./level.js";
import { inherited, reach } from "./reach.js";

/** The rows that count as near are widened by this factor beyond the largest error, so that few rounds are needed. */
const WIDENING = 1024;

/** One term of a row, with the error that the row has before its variable is settled, and after. */
interface Term<T> {
  readonly j: number;
  readonly a: T;
  readonly time: number;
  before: T;
  after: T;
}

class Estimate<T> {
  readonly listed = new Set<number>();
  /** The largest error of a variable or of a row. */
  largest: T;
  /** Whether the last round doubled the error of a listed variable. */
  hasGrown = false;
  private readonly model: Model<T>;
  private readonly ar: Arithmetic<T>;
  private readonly x: Vector<T>;
  private readonly errors: Vector<T>;
  /** The variables that dropped, and any other that has an error. */
  private readonly involved: IndexSet;
  /** The rows that stopped a variable or the level. In truth they have no slack at all, unless they are `unsure`. */
  private readonly stoppers: IndexSet;
  private readonly unsure = new Set<number>();
  /** Each variable's place in the order. */
  private readonly times: Int32Array;

  constructor(
    private readonly system: SumSystem<T>,
    private readonly level: LevelEstimate<T>,
    private readonly checked: SumPoint<T>,
    private readonly stops: Stops<T>,
  ) {
    const { ar, rows, columns } = system.model;
    [this.model, this.ar, this.x, this.largest] = [system.model, ar, checked.x, level.error];
    this.errors = ar.vector(columns, ar.zero);
    this.involved = new IndexSet(columns);
    this.stoppers = new IndexSet(rows);
    if (level.row !== undefined) this.stoppers.add(level.row);
    for (const j of level.moved()) this.listed.add(j);
    this.times = new Int32Array(columns);
    for (let j = 0; j < columns; j++) {
      this.times[stops.order[j]] = j;
      if (this.hasDropped(j)) this.involved.add(j);
      if (stops.row[j] !== NO_ROW) this.stoppers.add(stops.row[j]);
    }
  }

  /** One round over the stoppers, and over the other rows that are within `band` of their demands. */
  run(band: T): void {
    const rows = this.inOrder(this.nearRows(band));
    this.hasGrown = false;
    const filter = this.listed.size === 0 ? this.filterFor(rows.length) : undefined;
    for (let first = 0; first < rows.length; first += BATCH) {
      const batch = rows.slice(first, first + BATCH);
      this.model.monitor.tick();
      if (filter) filter.run(batch);
      else for (const i of batch) this.judgeRow(i);
    }
    this.judgeHolds();
  }

  private nearRows(band: T): number[] {
    const { ar, checked, stoppers } = this;
    const { b } = this.model;
    const near: number[] = [];
    for (let i = 0; i < b.length; i++) {
      const isNear = ar.compare(checked.residual(i), ar.add(band, ar.mul(band, b[i]))) <= 0;
      if (+isNear > stoppers.bit(i) && ar.compare(b[i], ar.zero) > 0) near.push(i);
    }
    return near;
  }

  /** The stoppers by the time of their stops; and each other row at the time of the last variable that dropped in it. */
  private inOrder(others: readonly number[]): number[] {
    const { order, row } = this.stops;
    const waiting = others
      .map((i) => ({ i, time: this.termsOf(i).at(-1)?.time ?? -1 }))
      .sort((p, q) => q.time - p.time);
    const rows = this.level.row === undefined ? [] : [this.level.row];
    for (let time = 0; time < order.length; time++) {
      const i = row[order[time]];
      if (i !== NO_ROW && i !== rows[rows.length - 1]) rows.push(i);
      for (let last = waiting.length - 1; last >= 0 && waiting[last].time <= time; waiting.length = last--)
        rows.push(waiting[last].i);
    }
    return rows;
  }

  /** The quick way through the first round, on float64. It pays only over many rows, and takes no weights. */
  private filterFor(rows: number): Filter | undefined {
    const { system, level, stops, checked, errors, involved } = this as Estimate<unknown> as Estimate<number>;
    const { model } = system;
    if (!this.model.isFloat64() || model.box.weights || rows < BATCH) return undefined;
    return new Filter(model, termsOn(system.kernel) as Terms, {
      level,
      checked,
      stops,
      errors,
      involved,
      tolerance: toleranceAt(model, 1),
      isFlatAbove: (j, a) => this.isFlatAbove({ j, a: a as T }),
      judgeRow: (i) => this.judgeRow(i),
    });
  }

  /**
   * Judges the steps that row i stopped or may have stopped, from the last one back. Each step that is undone gives the
   * row more slack. Once that is more than the row's error, it cannot have stopped an earlier one.
   */
  private judgeRow(i: number): void {
    const { ar, stops } = this;
    const terms = this.termsOf(i);
    this.accumulate(i, terms);
    let isSpent = this.stoppers.bit(i) === 1;
    let residual = this.checked.residual(i);
    if (isSpent) this.judgeExcess(i);
    else if (this.checked.standing(i) !== LOOSE) this.unsure.add(i);
    for (let end = terms.length, from = end - 1; end > 0; end = from--) {
      const stopper = stops.row[terms[from].j];
      if (stopper !== i && isSpent) {
        // The row had no slack left, so the variable was right to drop only along a true plateau.
        if (stopper === NO_ROW && this.hasDropped(terms[from].j) && !this.isFlatAbove(terms[from]))
          this.raise(terms[from].j, this.roomAbove(terms[from].j));
        continue;
      }
      while (stopper !== NO_ROW && from > 0 && stops.row[terms[from - 1].j] === stopper) from--;
      const step = terms.slice(from, end);
      if (stopper === i) this.judgeStep(i, step, residual);
      else if (ar.compare(residual, step[step.length - 1].after) > 0) return;
      else for (const term of step) this.judgeStep(i, [term], residual);
      residual = ar.add(residual, this.takenBy(step));
      isSpent = false;
    }
  }

  /** The formula above, for terms whose variables went down together and left row i a residual. */
  private judgeStep(i: number, step: readonly Term<T>[], residual: T): void {
    const { ar, stops, model } = this;
    const [{ j: lead, before: error }] = step;
    const stopper = stops.row[lead];
    if (!this.hasDropped(lead)) return;
    const tolerance = this.toleranceOf(lead);
    const sum = this.sumAt(step, ar.zero);
    const gain = (move: T): T => ar.sub(this.sumAt(step, move), sum);
    const fall = (by: T): T => ar.sub(sum, this.sumAt(step, ar.sub(ar.zero, by)));
    let move = reach(ar, ar.sub(error, residual), gain, tolerance, this.roomAbove(lead));
    const ties = (): boolean =>
      this.checked.standing(i) !== LOOSE || ar.compare(this.takenBy(step, true), ar.zero) <= 0;
    // A tie on a true plateau is a tie.
    if (ar.compare(move, tolerance) > 0 && ties() && step.every((term) => this.isFlatAbove(term))) move = ar.zero;
    if (stopper === i) {
      const room = step.length > 1 ? this.x[lead] : this.roomBelow(lead);
      const below = reach(ar, ar.add(error, ar.max(ar.zero, residual)), fall, tolerance, room);
      if (ar.compare(below, room) >= 0) this.unsure.add(i);
      move = ar.max(move, below);
    } else if (stopper !== NO_ROW && ar.compare(fall(tolerance), ar.zero) > 0) this.unsure.add(stopper);
    for (const { j } of step) this.raise(j, moveOf(model, j, lead, move));
  }

  /** A tight row shows an excess only if a term leaps in the last place of x. One that leaps by less may in truth be flat. */
  judgeExcess(i: number): void {
    const { ar, x, model } = this;
    if (this.checked.standing(i) !== LOOSE) return;
    if (!this.stoppers.bit(i)) this.unsure.add(i);
    const excess = this.checked.residual(i);
    this.largest = ar.max(this.largest, excess);
    model.forRow(i, (j, a) => {
      const below = justBelow(ar, x[j]);
      const leap = ar.sub(model.overlap.evaluate(a, x[j]), model.overlap.evaluate(a, below));
      const mayBeExcess = ar.compare(leap, ar.zero) > 0 && ar.compare(leap, excess) <= 0;
      if (mayBeExcess && this.system.plateaus.isFlatAt(a, below)) this.raise(j, this.roomBelow(j));
    });
  }

  /** A row that only ties may have slack in truth, which any variable that it holds could use, unless another holds it. */
  private judgeHolds(): void {
    const { ar, model, x, checked, unsure } = this;
    const { evaluate } = model.overlap;
    if (unsure.size === 0) return;
    const firm = new IndexSet(model.columns);
    const weak = new Map<number, T>();
    const holds = (j: number, a: T): boolean =>
      !this.system.plateaus.isFlatAt(a, ar.max(ar.zero, ar.sub(x[j], this.toleranceOf(j))));
    for (const i of unsure) {
      const slack = ar.add(this.accumulate(i, this.termsOf(i)), ar.max(ar.zero, checked.residual(i)));
      const tightFrom = this.tightFrom(i, slack);
      model.forRow(i, (j, a) => {
        if (firm.bit(j) || this.times[j] < tightFrom) return;
        const [term, tolerance] = [evaluate(a, x[j]), this.toleranceOf(j)];
        const fall = (by: T): T => ar.sub(term, evaluate(a, ar.max(ar.zero, ar.sub(x[j], by))));
        if (ar.compare(this.roomBelow(j), tolerance) <= 0 || ar.compare(fall(tolerance), slack) >= 0) firm.add(j);
        else if (holds(j, a)) weak.set(j, reach(ar, slack, fall, tolerance, weak.get(j) ?? this.roomBelow(j)));
      });
    }
    for (const [j, move] of weak) {
      const stopper = this.stops.row[j];
      let isHeld = firm.bit(j) === 1 || (stopper !== NO_ROW && !unsure.has(stopper));
      if (!isHeld)
        model.forColumn(j, (i, a) => {
          isHeld ||=
            this.stoppers.bit(i) === 1 && !unsure.has(i) && this.tightFrom(i, ar.zero) <= this.times[j] && holds(j, a);
        });
      if (!isHeld) this.raise(j, move);
    }
  }

  /** The time of the step that left row i with at most some slack. Before that it holds no variable. */
  private tightFrom(i: number, slack: T): number {
    if (i === this.level.row) return 0;
    const terms = this.termsOf(i);
    const stop = terms.find(({ j }) => this.stops.row[j] === i);
    return (stop ?? terms.findLast((term) => this.ar.compare(this.takenBy([term]), slack) > 0))?.time ?? 0;
  }

  /** The terms of row i whose variables are involved, in the order in which those were settled. */
  private termsOf(i: number): Term<T>[] {
    const { zero } = this.ar;
    const terms: Term<T>[] = [];
    this.model.forRow(i, (j, a) => {
      if (this.involved.bit(j)) terms.push({ j, a, time: this.times[j], before: zero, after: zero });
    });
    return terms.sort((p, q) => p.time - q.time);
  }

  /** Gives each term the error that row i has before it, and returns the row's whole error. */
  private accumulate(i: number, terms: readonly Term<T>[]): T {
    const { ar, x, errors } = this;
    let sum = this.level.errorOfRow(i);
    for (const term of terms) {
      term.before = term.after = sum;
      const { j, a } = term;
      if (ar.compare(errors[j], ar.zero) === 0) continue;
      const at = (move: T): T => this.termAt(j, a, move);
      term.after = sum = ar.add(sum, inherited(ar, at, errors[j], x[j]));
    }
    this.largest = ar.max(this.largest, sum);
    return sum;
  }

  private raise(j: number, error: T): void {
    const { ar } = this;
    if (ar.compare(error, this.errors[j]) <= 0) return;
    if (ar.compare(error, ar.max(this.toleranceOf(j), ar.mul(ar.two, this.errors[j]))) > 0) this.hasGrown = true;
    this.errors[j] = error;
    this.involved.add(j);
    this.largest = ar.max(this.largest, error);
    if (ar.compare(error, this.toleranceOf(j)) > 0) this.listed.add(j);
  }

  /** The sum of a step's terms, with its first variable moved up or down and the others along with it. */
  private sumAt(step: readonly Term<T>[], move: T): T {
    const { ar, model } = this;
    return step.reduce((sum, { j, a }) => ar.add(sum, this.termAt(j, a, moveOf(model, j, step[0].j, move))), ar.zero);
  }

  /** A term with its variable moved, as far as [0, 1] allows. */
  private termAt(j: number, a: T, move: T): T {
    const { ar } = this;
    return this.model.overlap.evaluate(a, ar.min(ar.one, ar.max(ar.zero, ar.add(this.x[j], move))));
  }

  /** What a step took from its row; or with `inAll`, what its variables took on their whole way down. */
  private takenBy(step: readonly Term<T>[], inAll = false): T {
    const { ar } = this;
    const { evaluate } = this.model.overlap;
    const from = (j: number): T => (inAll ? undefined : this.stops.from?.[j]) ?? this.level.top(j);
    return step.reduce((sum, { j, a }) => ar.add(sum, ar.sub(evaluate(a, from(j)), evaluate(a, this.x[j]))), ar.zero);
  }

  private isFlatAbove({ j, a }: Pick<Term<T>, "j" | "a">): boolean {
    const { ar } = this;
    return this.system.plateaus.isFlatAt(a, ar.min(ar.one, ar.add(this.x[j], this.toleranceOf(j))));
  }

  /** On a steep term, a variable can take all of a row's slack by a drop too small to show. */
  private hasDropped(j: number): boolean {
    return this.stops.row[j] !== NO_ROW || this.ar.compare(this.x[j], this.level.top(j)) < 0;
  }

  private roomAbove(j: number): T {
    return this.ar.sub(this.level.ceiling(j), this.x[j]);
  }

  private roomBelow(j: number): T {
    return this.ar.sub(this.x[j], lowerOf(this.ar, this.model.box, j));
  }

  /** A value of 0 has no digits of its own, so it is judged by where it started. */
  private toleranceOf(j: number): T {
    return toleranceAt(this.model, this.ar.compare(this.x[j], this.ar.zero) > 0 ? this.x[j] : this.level.top(j));
  }
}

/** Variables that go down together share a level, so each moves by the lead's move times the ratio of their weights. */
function moveOf<T>({ ar, box }: Model<T>, j: number, lead: number, move: T): T {
  return box.weights ? ar.div(levelOf(ar, box, lead, move), box.weights[j]) : move;
}

/**
 * The variables of a solution that may be off by more than the tolerance, and the most slack at which a row could matter
 * to that. `checked` has its rows summed afresh.
 */
export function estimateErrors<T>(
  system: SumSystem<T>,
  origin: Origin<T>,
  checked: SumPoint<T>,
  stops: Stops<T>,
): { listed: number[]; band: T } {
  const { ar, model } = system;
  // Where the level's last place is worth an excess, any row that fails just below the level may be the one that set it.
  let { level, critical, start } = origin;
  if (critical.some((i) => checked.standing(i) === LOOSE))
    critical = [...new Set([...critical, ...system.atLevel(justBelow(ar, level)).rowsThatAre(SHORT)])];
  const ofLevel = new LevelEstimate(system, { level, critical, start }, checked.x);
  const estimate = new Estimate(system, ofLevel, checked, stops);
  // While every error is within the tolerance, only rows that near their demands matter. A larger one reaches further.
  let band = toleranceAt(model, ar.one);
  for (const i of critical.concat(stops.settled ?? [])) estimate.judgeExcess(i);
  estimate.run(band);
  const reachesFurther = estimate.listed.size > 0 || ar.compare(estimate.largest, band) > 0;
  for (let again = reachesFurther; again; again = estimate.hasGrown) {
    band = ar.max(band, ar.mul(estimate.largest, ar.from(WIDENING)));
    estimate.run(band);
  }
  return { listed: [...estimate.listed].sort((j, k) => j - k), band };
}
