import { bisected, leastReaching, type Vector } from "@overlap-minmax/arithmetic";
import { sideOf } from "@overlap-minmax/arithmetic/internal";
import { type Floor, type Point, SHORT, type Standing } from "@overlap-minmax/system/internal";
import type { Blockers, Need } from "../kernel/kernel.js";
import type { Violation } from "../results.js";
import { leastValue } from "./inverse.js";
import type { SumSystem } from "./system.js";

/** A point of a system of sums. It turns what rows need of a term into the floor of a variable, by inverting O. */
export abstract class SumPoint<T> implements Point<T> {
  constructor(
    protected readonly system: SumSystem<T>,
    readonly x: Vector<T>,
  ) {}

  abstract residual(i: number): T;
  abstract standing(i: number): Standing;
  abstract rowsThatAre(standing: Standing): number[];
  abstract lower(j: number, to: T): void;
  abstract clone(): this;
  abstract tighten(i: number, j?: number): void;
  /** The residuals, with 0 for every row that is not loose. */
  abstract slacks(): Vector<T>;
  /** How much of variable j's term row i can spare. */
  abstract slackFor(i: number, j: number): T;
  /** Whether row i can spare none of variable j's term. */
  abstract needsWholeTerm(i: number, j: number): boolean;
  /** Starts a search through the rows of column j, which ends when this point is next used. */
  abstract blockers(j: number): Blockers<T>;
  /** By how much row i falls short. */
  abstract violation(i: number): Violation<T>;

  floor(j: number): Floor<T> {
    return this.floorAbove(j, { value: this.system.lowerBound(j), row: null, spendsRow: false });
  }

  /** The least value in [low, x_j] at which variable j gives a row what it needs, by the kernel's own terms. */
  leastFor(need: Need<T>, j: number, low: T): T {
    const { system } = this;
    const { ar } = system;
    const { a, target, margin } = need;
    const least = leastValue(system.model, need, low, this.x[j]);
    if (ar.exact || sideOf(ar, ar.sub(system.term(a, least), target), margin) !== SHORT) return least;
    // A kernel may round its terms in another way than `evaluate` does, and a small demand feels that.
    return leastReaching(
      ar,
      bisected(ar, (t) => system.term(a, t)),
      target,
      margin,
      least,
      this.x[j],
    );
  }

  /** Variable j's floor, from one that it is known not to pass. A row is solved for only if it fails at the floor so far. */
  protected floorAbove(j: number, known: Floor<T>): Floor<T> {
    const { ar, plateaus } = this.system;
    const current = this.x[j];
    if (ar.compare(known.value, current) >= 0) return known;
    const blockers = this.blockers(j);
    const holder = blockers.findTight?.((a) => plateaus.holds(a, current));
    if (holder !== undefined) return { value: current, row: holder, spendsRow: false };
    let { value, row } = known;
    let spendsRow = false;
    while (ar.compare(value, current) < 0) {
      const need = blockers.next(value);
      if (!need) break;
      const isLoose = !this.needsWholeTerm(need.row, j);
      const least = isLoose ? this.leastFor(need, j, value) : plateaus.slide(need.row, need.a, value, current);
      if (isLoose || ar.compare(least, value) > 0) {
        row = need.row;
        spendsRow = isLoose;
      }
      value = least;
    }
    return { value, row, spendsRow };
  }
}
