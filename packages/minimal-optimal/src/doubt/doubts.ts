/**
 * Error bounds, carried along as variables are settled. A row's error is its own rounding, plus the errors of the
 * variables in it times their slopes. A variable inherits the error of the rows that stop it, over its own slope.
 * Along a chain of tight rows that grows geometrically, and on a plateau it is the plateau's whole length.
 */
import type { Arithmetic, Vector } from "@overlap-minmax/arithmetic";
import {
  type Box,
  isPlain,
  type Kernel,
  type Ledger,
  LOOSE,
  levelOf,
  lowerOf,
  type Model,
  TIGHT,
  type Uniform,
  valueAtLevel,
} from "@overlap-minmax/problem";
import { Gauge } from "./gauge.js";

/** A row that was solved for alone has no slack at all. Another may only tie, within its error. */
const SOLVED = 1;
const TIED = 2;

/** A variable that a tied row may hold is looked at, unless some row is known to hold it firmly. */
const SUSPECT = 1;
const FIRM = 2;

/** A level that is good to this many row roundings needs no pass of its own over the rows. */
const ORDINARY_LEVEL = 64;

/** An error under this share of the tolerance is not passed on by a variable that stays where it is. */
const SLIGHT = 1e-3;

/** How far the true level may lie above and below the one that was found. */
export interface LevelError<T> {
  readonly above: T;
  readonly below: T;
}

export class Doubts<T> {
  readonly model: Model<T>;
  private readonly ar: Arithmetic<T>;
  readonly gauge: Gauge<T>;
  /** The error that each row has inherited. */
  private readonly inherited: Vector<T>;
  /** A row's own error, as a share of its demand; and the most that this comes to. */
  private share: T;
  private mostOwn: T;
  private readonly rowState: Uint8Array;
  private readonly variableState: Uint8Array;
  readonly listed: Uint8Array;
  /** Set when no variable can be trusted. */
  everything = false;
  /** The near rows of the variable in hand. */
  private readonly rows: number[] = [];
  private readonly entries: T[] = [];
  /** Those that it has just made tight. */
  private readonly fresh: number[] = [];
  private readonly slight: T;

  /** `solved` says that the level of `top` is y*. Any other level is taken as given. */
  constructor(
    private readonly kernel: Kernel<T>,
    readonly top: Uniform<T>,
    solved: boolean,
  ) {
    const { model } = kernel;
    const { ar, b } = model;
    [this.model, this.ar, this.gauge] = [model, ar, new Gauge(model)];
    this.inherited = ar.vector(model.rows, ar.zero);
    this.rowState = new Uint8Array(model.rows);
    this.variableState = new Uint8Array(model.columns);
    this.listed = new Uint8Array(model.columns);
    this.slight = ar.from(SLIGHT);
    this.share = this.gauge.relativeError;
    let largest = ar.zero;
    for (let i = 0; i < b.length; i++) if (ar.compare(b[i], largest) > 0) largest = b[i];
    const critical = top.critical.filter((i) => ar.compare(b[i], ar.zero) > 0);
    const levelError = solved ? this.judgeLevel(critical) : ar.zero;
    this.mostOwn = ar.add(ar.mul(ar.mul(this.share, largest), ar.from(32)), this.gauge.roundingOf(ar.zero));
    const alone = critical.length === 1 && ar.compare(top.level, model.levelRange()[0]) > 0;
    if (!this.everything) this.markTight(critical, alone && ar.compare(levelError, ar.zero) > 0, top.ledger.x);
  }

  /** The variables that may be off by more than the tolerance. */
  list(): number[] {
    const { ar, model } = this;
    const found: number[] = [];
    const [, highest] = this.everything ? model.levelRange() : [];
    for (let j = 0; j < model.columns; j++) {
      const moves =
        highest !== undefined && ar.compare(valueAtLevel(ar, model.box, j, highest), lowerOf(ar, model.box, j)) > 0;
      if (moves || this.listed[j]) found.push(j);
    }
    return found;
  }

  /** A sweep has left variable j where it was. */
  held(ledger: Ledger<T>, j: number): void {
    if (this.variableState[j] !== SUSPECT || this.everything) return;
    const { ar, gauge } = this;
    const x = ledger.x[j];
    this.gatherNear(ledger, j);
    const error = this.roomBelow(ledger, j, x, gauge.toleranceAt(x), false);
    if (ar.compare(error, ar.mul(this.slight, gauge.toleranceAt(x))) > 0) this.settle(ledger, j, x, x, error);
  }

  /** A minimal point was found by other means. Each variable stays where it is, held by the rows that are tight. */
  heldAll(ledger: Ledger<T>): void {
    this.markTight(
      ledger.rowsThatAre(TIGHT).filter((i) => !this.rowState[i]),
      false,
      ledger.x,
    );
    for (let j = 0; j < ledger.x.length; j++) this.held(ledger, j);
  }

  /** A sweep has just lowered variable j from `from`. */
  lowered(ledger: Ledger<T>, j: number, from: T): void {
    if (this.everything) return;
    const { ar, gauge, rows, entries, rowState } = this;
    const { evaluate } = this.model.overlap;
    this.gatherNear(ledger, j);
    if (rows.length === 0) return;
    const x = ledger.x[j];
    const step = gauge.toleranceAt(ar.compare(x, ar.zero) > 0 ? x : from);
    const room = ar.sub(from, x);
    let above = ar.zero;
    let onTie = false;
    let stoppers = 0;
    const { fresh } = this;
    fresh.length = 0;
    for (let k = 0; k < rows.length; k++) {
      const [i, a] = [rows[k], entries[k]];
      const error = this.errorOf(i);
      const term = evaluate(a, x);
      if (rowState[i] && (rowState[i] === SOLVED || gauge.isSharp(i, error))) {
        // The row had no slack, so the variable slid along a plateau; or along a slope too slight to be seen.
        if (ar.compare(ar.sub(evaluate(a, from), term), gauge.roundingOf(term)) > 0 || (gauge.isFaint(term) && x !== a))
          above = room;
        stoppers += +(x === a);
        continue;
      }
      const isTight = ledger.standing(i) !== LOOSE;
      if (isTight) fresh.push(i);
      const short = ar.sub(error, ledger.balance(i));
      const rise = gauge.distance(
        short,
        (move) => ar.sub(evaluate(a, ar.min(from, ar.add(x, move))), term),
        step,
        room,
      );
      const isTie =
        isTight && ar.compare(rise, step) > 0 && gauge.believesTie(i, error) && this.hasKinkAt(j, a, x, step, error);
      onTie ||= isTie;
      if (!isTie) above = ar.max(above, rise);
      stoppers += +(isTight || ar.compare(short, ar.zero) > 0);
    }
    const below = this.roomBelow(ledger, j, x, step, true);
    const error = ar.max(above, below);
    this.settle(ledger, j, x, from, error);
    const isInside = ar.compare(x, lowerOf(ar, this.model.box, j)) > 0;
    if (fresh.length > 0) this.markTight(fresh, stoppers === 1 && !onTie && isInside && ar.compare(error, step) < 0);
  }

  /** How far row i's balance may be off. */
  errorOf(i: number): T {
    const { ar } = this;
    return ar.add(ar.add(ar.mul(this.share, this.model.b[i]), this.gauge.roundingOf(ar.zero)), this.inherited[i]);
  }

  /** How far a level may be off, if these rows are all that are tight at it. */
  levelErrorOf(rows: readonly number[], box: Box<T>, level: T, highest: T): LevelError<T> {
    const { ar, gauge, kernel } = this;
    let lightest = box.weights?.[0] ?? ar.one;
    if (rows.length > 0 && box.weights)
      this.model.forRow(rows[0], (j) => {
        lightest = ar.min(lightest, levelOf(ar, box, j, ar.one));
      });
    const step = ar.max(
      ar.mul(lightest, gauge.toleranceAt(ar.div(level, lightest))),
      ar.mul(level, ar.mul(this.share, ar.from(1024))),
    );
    let [above, below] = [ar.zero, level];
    for (const i of rows) {
      const [error, balance] = [this.errorOf(i), kernel.rowBalance(i, level, box)];
      const gain = (move: T): T => ar.sub(kernel.rowBalance(i, ar.add(level, move), box), balance);
      const rise = gauge.distance(ar.sub(error, balance), gain, step, ar.sub(highest, level));
      if (ar.compare(rise, step) <= 0 || !gauge.believesTie(i, error)) above = ar.max(above, rise);
      if (ar.compare(below, ar.mul(step, this.slight)) < 0) continue;
      const loss = (move: T): T => ar.sub(balance, kernel.rowBalance(i, ar.max(ar.zero, ar.sub(level, move)), box));
      below = ar.min(below, gauge.distance(ar.add(error, ar.max(ar.zero, balance)), loss, step, level));
    }
    return { above, below };
  }

  /** If y* is in doubt, so is every variable. A smaller error of it is passed on to the rows. Returns that error. */
  private judgeLevel(critical: readonly number[]): T {
    const { ar, gauge, kernel, model } = this;
    const { level } = this.top;
    const [lowest, highest] = model.levelRange();
    if (critical.length === 0) return ar.zero;
    const { above, below } = this.levelErrorOf(critical, model.box, level, highest);
    const found = ar.max(above, below);
    // A level that a lower bound sets is as good as that bound, unless a row may need more.
    const error = ar.compare(level, lowest) > 0 || ar.compare(found, level) !== 0 ? found : ar.zero;
    if (ar.compare(error, ar.mul(level, ar.mul(this.share, ar.from(ORDINARY_LEVEL)))) <= 0) {
      if (ar.compare(level, ar.zero) > 0) this.share = ar.add(this.share, ar.div(error, level));
      return error;
    }
    const [low, high] = [ar.max(lowest, ar.sub(level, error)), ar.min(highest, ar.add(level, error))].map((z) =>
      kernel.ledger(model.pointAt(z), isPlain(model.box)),
    );
    for (let j = 0; j < model.columns; j++)
      this.everything ||= ar.compare(ar.sub(high.x[j], low.x[j]), ar.mul(ar.two, gauge.toleranceAt(high.x[j]))) > 0;
    for (let i = 0; i < model.rows; i++) this.inherited[i] = ar.abs(ar.sub(high.balance(i), low.balance(i)));
    return error;
  }

  /** Records that rows have no slack. Given x, the first of them mark the variables that they hold firmly. */
  private markTight(rows: readonly number[], solved: boolean, x?: Vector<T>): void {
    const { ar, gauge, model, variableState } = this;
    const state = solved && !gauge.cancels ? SOLVED : TIED;
    for (const i of rows) this.rowState[i] = state;
    if (state === SOLVED) return;
    let visited = 0;
    for (const i of rows) {
      if (visited > 2 * model.columns) {
        for (let j = 0; j < model.columns; j++) variableState[j] ||= SUSPECT;
        return;
      }
      const least = ar.div(this.errorOf(i), this.slight);
      model.forRow(i, (j, a) => {
        visited++;
        variableState[j] ||= SUSPECT;
        if (!x || variableState[j] === FIRM) return;
        const loss = gauge.loss(a, x[j], model.overlap.evaluate(a, x[j]), gauge.toleranceAt(x[j]));
        if (ar.compare(loss, least) >= 0) variableState[j] = FIRM;
      });
    }
  }

  private readonly keep = (i: number, a: T): void => {
    if (this.ar.compare(this.model.b[i], this.ar.zero) === 0) return;
    this.rows.push(i);
    this.entries.push(a);
  };

  /** Finds the rows of column j that may have no slack. */
  private gatherNear(ledger: Ledger<T>, j: number): void {
    const { ar, rows, entries, mostOwn, inherited } = this;
    rows.length = entries.length = 0;
    if (ledger.forNear) ledger.forNear(j, mostOwn, inherited, this.keep);
    else
      this.model.forColumn(j, (i, a) => {
        if (ar.compare(ledger.balance(i), ar.add(mostOwn, inherited[i])) <= 0) this.keep(i, a);
      });
  }

  /** How much lower than x the variable may truly be: the least that any of its near rows allows. */
  private roomBelow(ledger: Ledger<T>, j: number, x: T, step: T, moved: boolean): T {
    const { ar, gauge, rows, entries } = this;
    const { evaluate } = this.model.overlap;
    let room = ar.sub(x, lowerOf(ar, this.model.box, j));
    const enough = moved ? ar.mul(x, this.share) : ar.mul(step, this.slight);
    for (let k = 0; k < rows.length && ar.compare(room, enough) > 0; k++) {
      const [i, a] = [rows[k], entries[k]];
      const term = evaluate(a, x);
      const slack =
        this.rowState[i] === SOLVED
          ? gauge.roundingOf(term)
          : ar.add(this.errorOf(i), ar.max(ar.zero, ledger.balance(i)));
      if (ar.compare(slack, term) > 0) continue;
      const loss = (move: T): T => gauge.loss(a, x, term, move);
      room = ar.min(room, gauge.distance(slack, loss, step, room));
    }
    return room;
  }

  /** Whether x is a point where a tie can be exact: the variable's bound, or the end of a slope. */
  private hasKinkAt(j: number, a: T, x: T, step: T, error: T): boolean {
    const { ar, model } = this;
    if (ar.compare(x, lowerOf(ar, model.box, j)) === 0) return true;
    return ar.compare(this.gauge.loss(a, x, model.overlap.evaluate(a, x), step), error) > 0;
  }

  /** Lists a variable if its error is too large, and passes the error on to its rows. */
  settle(ledger: Ledger<T>, j: number, x: T, from: T, error: T): void {
    const { ar, model, inherited } = this;
    const step = this.gauge.toleranceAt(ar.compare(x, ar.zero) > 0 ? x : from);
    if (ar.compare(error, step) > 0) this.listed[j] = 1;
    if (ar.compare(error, ar.mul(x, ar.mul(this.share, ar.two))) <= 0) return;
    // A small error is probed at the tolerance, where the terms' own rounding does not drown the slope.
    const width = ar.max(error, step);
    const [low, high] = [ar.max(ar.zero, ar.sub(x, width)), ar.min(ar.one, ar.add(x, width))];
    const weight = ar.compare(error, step) > 0 ? ar.one : ar.div(error, ar.sub(high, low));
    if (ledger.spread) {
      ledger.spread(j, low, high, weight, inherited);
      return;
    }
    model.forColumn(j, (i, a) => {
      const change = ar.abs(ar.sub(model.overlap.evaluate(a, high), model.overlap.evaluate(a, low)));
      inherited[i] = ar.add(inherited[i], ar.mul(weight, change));
    });
  }
}
