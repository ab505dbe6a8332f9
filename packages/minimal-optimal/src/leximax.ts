import { bracketRoot, isInexact, type MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { type Box, type Kernel, type Uniform, valueAtLevel } from "@overlap-minmax/problem";
import TinyQueue from "tinyqueue";
import { DescentDoubts } from "./doubt/descent.js";
import type { Doubts } from "./doubt/doubts.js";
import { floorInTightRow } from "./floor.js";
import { sweep } from "./iteration.js";

/** The least level in [low, high] at which row i holds with the variables of `box`: bisection's `rowLevel`. */
export type LevelSearch<T> = (kernel: Kernel<T>, i: number, box: Box<T>, low: T, high: T) => T;

interface RowStop<T> {
  readonly row: number;
  /** Where the row stopped the descent in round `round`. Raising floors can only have lowered it since. */
  readonly level: T;
  readonly round: number;
  /** Set when the level has no exact form, and `level` is only just above it. It matters if the descent gets there. */
  readonly inexact?: MinmaxError;
}

/** The round of a row whose own level has not been solved for. */
const UNSOLVED = -1;

class Descent<T> {
  /** The problem's box, narrowed by the rows that are settled. */
  readonly box: Box<T> & { lower: Vector<T>; upper: Vector<T> };
  round = 0;
  /** For each variable, the last round that raised its floor. */
  private readonly raisedIn: Int32Array;
  private readonly highest: T;

  constructor(
    private readonly kernel: Kernel<T>,
    private readonly search: LevelSearch<T>,
    private readonly doubts?: DescentDoubts<T>,
  ) {
    const { ar, box, columns } = kernel.model;
    const lower = box.lower?.slice() ?? ar.vector(columns, ar.zero);
    this.box = { weights: box.weights, lower, upper: box.upper?.slice() ?? ar.vector(columns, ar.one) };
    this.raisedIn = new Int32Array(columns);
    this.highest = kernel.model.levelRange()[1];
  }

  isStale({ row, round }: RowStop<T>): boolean {
    let stale = round === UNSOLVED;
    if (!stale && round < this.round) {
      this.kernel.model.forRow(row, (j) => {
        stale ||= this.raisedIn[j] > round;
      });
    }
    return stale;
  }

  refresh({ row, level: above }: RowStop<T>): RowStop<T> {
    const { kernel, box, round } = this;
    const { ar } = kernel.model;
    try {
      // An exact search starts from a rational level, so as not to mix one row's square root into another's.
      return { row, round, level: this.search(kernel, row, box, ar.zero, ar.exact ? this.highest : above) };
    } catch (error) {
      if (!isInexact(error)) throw error;
      const level = bracketRoot(ar, (t) => kernel.rowBalance(row, t, box), this.highest).above;
      return { row, round, level, inexact: error.at("leximax on the exact backend") };
    }
  }

  /** A row that is tight at this level needs each of its terms as it is, so it sets a floor for all its variables. */
  settle({ row, level }: RowStop<T>, next: T): void {
    const { box, raisedIn } = this;
    const { model } = this.kernel;
    const { ar } = model;
    const stop = this.doubts?.stoppedAt(row, box, level, this.highest, next);
    this.round++;
    model.forRow(row, (j, a) => {
      if (ar.compare(box.lower[j], box.upper[j]) === 0) return;
      box.upper[j] = valueAtLevel(ar, box, j, level);
      const floor = floorInTightRow(model, row, a, j, box.upper[j]);
      if (stop && ar.compare(floor, box.lower[j]) >= 0) this.doubts?.floored(j, a, floor, box.upper[j], stop);
      if (ar.compare(floor, box.lower[j]) <= 0) return;
      box.lower[j] = floor;
      raisedIn[j] = this.round;
    });
  }
}

/**
 * The fairest solution: least largest (weighted) value, then least second largest, and so on. All variables go down
 * together until a row stops them; it holds some where they are, and lets others slide down their plateaus. Rows wait in a heap by the level
 * at which they stop the descent, and are solved again only when they come to the top.
 */
export function leximax<T>(
  kernel: Kernel<T>,
  uniform: Uniform<T>,
  search: LevelSearch<T>,
  bounds?: Doubts<T>,
): Vector<T> {
  const doubts = bounds && new DescentDoubts(bounds);
  const { ar, rows, monitor } = kernel.model;
  const descent = new Descent(kernel, search, doubts);
  const stops = new TinyQueue<RowStop<T>>(
    [],
    (first, second) => ar.compare(second.level, first.level) || first.round - second.round,
  );
  const critical = new Set(uniform.critical);
  for (let row = 0; row < rows; row++) {
    const stop = { row, level: uniform.level, round: UNSOLVED };
    if (!critical.has(row)) stops.push(stop);
    else if (ar.compare(kernel.model.b[row], ar.zero) > 0)
      descent.settle(stop, critical.size > 1 ? stop.level : ar.zero);
  }

  for (let stop = stops.pop(); stop && ar.compare(stop.level, ar.zero) > 0; stop = stops.pop()) {
    monitor.advance("leximax", descent.round, rows);
    if (descent.isStale(stop)) stops.push(descent.refresh(stop));
    else if (stop.inexact) throw stop.inexact;
    else descent.settle(stop, stops.peek()?.level ?? ar.zero);
  }
  // Every variable has reached its floor. A sweep removes what rounding left on a plateau.
  if (ar.exact) return descent.box.lower;
  const ledger = kernel.ledger(descent.box.lower.slice());
  doubts?.descended(ledger);
  const { x } = sweep(kernel, ledger);
  doubts?.slid(descent.box.lower, x);
  return x;
}
