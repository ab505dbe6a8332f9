import { bracketRoot, isInexact, type MinmaxError, tidy, tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { type Box, levelOf, valueAtLevel } from "@overlap-minmax/problem";
import { firstPassing, type SumPoint, type SumSystem, toleranceAt } from "@overlap-minmax/problem/internal";
import { SHORT, type UniformPoint } from "@overlap-minmax/system/internal";
import TinyQueue from "tinyqueue";
import { completeOrder } from "../order.js";
import { NO_ROW, type Stops } from "../stops.js";
import { sweepPoint } from "../sweep.js";

/** The least level in [low, high] at which row i holds with the variables of `box`. */
export type RowSolver<T> = (i: number, box: Box<T>, low: T, high: T) => T;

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
  /** The rows that have stopped a round, and so have no slack. */
  readonly settledRows: number[] = [];
  /** For each variable: the row that stopped it on its way down, and where it stood a round before. */
  private readonly stoppedBy: Int32Array;
  private readonly from: Vector<T>;
  /** The level of each round, after the highest. */
  private readonly levels: T[];
  /** For each variable, the last round that raised its floor. */
  private readonly raisedIn: Int32Array;
  private readonly highest: T;
  /** The point of the last pass, whose memory the next takes over. */
  passed?: SumPoint<T>;

  constructor(
    private readonly system: SumSystem<T>,
    private readonly search: RowSolver<T>,
    private readonly top: Vector<T>,
  ) {
    const { ar, box, columns } = system.model;
    const lower = box.lower?.slice() ?? ar.vector(columns, ar.zero);
    this.box = { weights: box.weights, lower, upper: box.upper?.slice() ?? ar.vector(columns, ar.one) };
    this.stoppedBy = new Int32Array(columns).fill(NO_ROW);
    this.from = top.slice();
    this.raisedIn = new Int32Array(columns);
    this.highest = system.model.levelRange()[1];
    this.levels = [this.highest];
  }

  isStale({ row, round }: RowStop<T>): boolean {
    let stale = round === UNSOLVED;
    if (!stale && round < this.round) {
      this.system.model.forRow(row, (j) => {
        stale ||= this.raisedIn[j] > round;
      });
    }
    return stale;
  }

  /** Solves a row again. Its level is `low` if it no longer stops the descent above that. */
  refresh({ row, level: above }: RowStop<T>, low: T): RowStop<T> {
    const { system, box, round } = this;
    const { ar } = system.model;
    try {
      // An exact search starts from a rational level, so as not to mix one row's square root into another's.
      return { row, round, level: this.search(row, box, low, ar.exact ? this.highest : above) };
    } catch (error) {
      if (!isInexact(error)) throw error;
      const level = bracketRoot(ar, (t) => system.residual(row, t, box), this.highest).above;
      return { row, round, level, inexact: error.at("leximax on the exact backend") };
    }
  }

  /** The rows that would fail at a level, as far as the floors so far go, from one pass over all of them. */
  rowsShortAt(level: T): number[] {
    const { system, box } = this;
    const x = this.passed?.x ?? this.top.slice();
    for (let j = 0; j < x.length; j++) x[j] = valueAtLevel(system.ar, box, j, level);
    this.passed = system.at(x, this.passed);
    return this.passed.rowsThatAre(SHORT);
  }

  /** A row that is tight at this level needs each of its terms as it is, so it sets a floor for all its variables. */
  settle({ row, level }: RowStop<T>): void {
    const { box, raisedIn, top } = this;
    const { model } = this.system;
    const { ar } = model;
    this.round++;
    this.settledRows.push(row);
    model.forRow(row, (j, a) => {
      if (ar.compare(box.lower[j], box.upper[j]) === 0) return;
      box.upper[j] = valueAtLevel(ar, box, j, level);
      const floor = this.system.plateaus.floorInTightRow(row, a, j, box.upper[j]);
      if (ar.compare(floor, box.lower[j]) <= 0) return;
      box.lower[j] = floor;
      raisedIn[j] = this.round;
      const isStopped = ar.compare(floor, box.upper[j]) === 0 && ar.compare(floor, top[j]) < 0;
      this.stoppedBy[j] = isStopped ? row : NO_ROW;
      this.from[j] = ar.min(top[j], valueAtLevel(ar, this.system.model.box, j, this.levels[this.round - 1]));
    });
    this.levels.push(level);
  }

  /**
   * The record for the error estimate. Each round has first the variables that reached their own bounds before it, then
   * those that it stopped, and then those that it let slide on.
   */
  stops(): Stops<T> {
    const { raisedIn, stoppedBy, from, box } = this;
    const keys = new Float64Array(raisedIn).map((round, j) => {
      // Those that reach their bounds together leave no slack for each other.
      if (round === 0) from[j] = box.lower[j];
      const turn = round === 0 ? 3 * this.firstRoundAtBound(j) : 3 * round + (stoppedBy[j] === NO_ROW ? 2 : 1);
      return turn * raisedIn.length + j;
    });
    return {
      order: new Int32Array(keys.sort().map((key) => key % raisedIn.length)),
      row: stoppedBy,
      from,
      settled: this.settledRows,
    };
  }

  /** The first round at whose level variable j is on its lower bound, by bisection, since the levels only fall. */
  private firstRoundAtBound(j: number): number {
    const { ar } = this.system.model;
    const bound = levelOf(ar, this.box, j, this.box.lower[j]);
    const reach = ar.add(bound, tieMargin(ar, bound));
    // The first level is where the descent starts, and belongs to no round.
    const first = firstPassing(this.levels, (level) => ar.compare(level, reach) <= 0);
    return Math.max(1, first);
  }
}

/**
 * The fairest solution: least largest (weighted) value, then least second largest, and so on. All variables go down
 * together until a row stops them. It holds some where they are, and lets others slide down their plateaus.
 *
 * The way down is cut into stages. One pass finds the rows that would fail at the foot of a stage, and only those are
 * solved for their levels; for any other, that foot is bound enough. They wait in a heap, and are solved again only if a
 * floor of theirs has risen by the time that they come to the top.
 */
export function fairest<T>(
  system: SumSystem<T>,
  uniform: UniformPoint<T>,
  search: RowSolver<T>,
): { x: Vector<T>; stops: Stops<T> } {
  const { ar, rows, monitor } = system.model;
  const descent = new Descent(system, search, uniform.point.x);
  const waiting = new TinyQueue<RowStop<T>>(
    [],
    (first, second) => ar.compare(second.level, first.level) || first.round - second.round,
  );
  for (const row of uniform.critical)
    if (ar.compare(system.b[row], ar.zero) > 0) descent.settle({ row, level: uniform.level, round: UNSOLVED });

  // More stages cost more passes, and fewer cost more searches that are then repeated. An exact search is one step.
  const stages = ar.exact ? 1 : Math.ceil(Math.log2(rows + 1));
  for (let [stage, high] = [stages - 1, uniform.level]; stage >= 0; stage--) {
    const share = ar.div(ar.mul(uniform.level, ar.from(stage)), ar.from(stages));
    const low = tidy(ar, share, share);
    for (const row of descent.rowsShortAt(low)) waiting.push({ row, level: high, round: UNSOLVED });
    for (let stop = waiting.pop(); stop; stop = waiting.pop()) {
      monitor.advance("leximax", descent.round, rows);
      if (ar.compare(stop.level, low) <= 0) continue;
      if (descent.isStale(stop)) waiting.push(descent.refresh(stop, low));
      else if (stop.inexact) throw stop.inexact;
      else descent.settle(stop);
    }
    high = low;
  }
  const [stops, { box }] = [descent.stops(), descent];
  if (ar.exact) return { x: box.lower, stops };
  // Every variable has reached its floor. A sweep removes what rounding left on a plateau.
  const order = completeOrder(undefined, box.lower.length);
  const point = system.at(box.lower.slice(), descent.passed);
  for (const row of descent.settledRows) point.tighten(row);
  const { x } = sweepPoint(system, point, { order });
  for (const j of order)
    if (ar.compare(ar.sub(box.lower[j], x[j]), toleranceAt(system.model, box.lower[j])) > 0) stops.row[j] = NO_ROW;
  return { x, stops };
}
