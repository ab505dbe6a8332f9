// A user's `row` function as a monotone system. It is a black box, so floors and levels are found by bisection.
import { type Arithmetic, MinmaxError, shuffle, TIE_ROUNDOFFS, type Vector } from "@overlap-minmax/arithmetic";
import { tieSide } from "@overlap-minmax/arithmetic/internal";
import { leastHolding } from "./least-holding.js";
import type { Monitor } from "./monitor.js";
import {
  type Floor,
  type LevelSystem,
  type Point,
  type PointSystem,
  rowsWithStanding,
  SHORT,
  type Standing,
} from "./seam.js";
import type { System } from "./types.js";
import { resultOf } from "./values.js";

/** A system whose numbers have been checked, and are values of the backend. */
export interface CheckedSystem<T> {
  readonly row: System<T>["row"];
  readonly b: T[];
  readonly lower: T[];
  readonly upper: T[];
}

/** The values of x that a message shows. */
const SHOWN_VALUES = 8;

export class RowSystem<T> implements LevelSystem<T>, PointSystem<T> {
  readonly ar: Arithmetic<T>;
  readonly b: T[];
  readonly columns: number;
  /** Tested in this order, few rows fail at the floor so far and have to be solved. */
  readonly shuffledRows: number[];

  constructor(
    readonly given: CheckedSystem<T>,
    private readonly backend: Arithmetic<T>,
    readonly monitor: Monitor,
    readonly tolerance?: T,
  ) {
    this.b = given.b;
    this.columns = given.lower.length;
    // The tie margin allows for a compensated sum. A plain one rounds once more for each variable.
    this.ar = { ...backend, roundoff: backend.mul(backend.roundoff, backend.from(1 + this.columns / TIE_ROUNDOFFS)) };
    this.shuffledRows = shuffle([...given.b.keys()]);
  }

  lowerBound(j: number): T {
    return this.given.lower[j];
  }

  levelRange(): [low: T, high: T] {
    const largest = (values: T[]): T => values.reduce((most, value) => this.ar.max(most, value));
    return [largest(this.given.lower), largest(this.given.upper)];
  }

  residual(i: number, level: T): T {
    return this.residualAt(i, this.uniform(level));
  }

  atLevel(level: T): Point<T> {
    return this.at(this.uniform(level));
  }

  at(x: Vector<T>): Point<T> {
    return new RowPoint(this, [...x]);
  }

  failure(): MinmaxError {
    const reason = "a row fell as a variable rose, or gave two values at one x; it must do neither";
    return new MinmaxError("undefined-value", "system.row", reason);
  }

  /** Row i at x, less its demand. The user's function gets a copy, since it may well sort it. */
  residualAt(i: number, x: readonly T[]): T {
    const { ar } = this;
    const place = (): string =>
      `row(${i}, [${x.slice(0, SHOWN_VALUES).map(ar.toNumber).join(", ")}${x.length > SHOWN_VALUES ? ", ..." : ""}])`;
    this.monitor.tick();
    return ar.sub(
      resultOf(ar, () => this.given.row(i, x.slice(), this.backend), place),
      this.b[i],
    );
  }

  standingOf(i: number, residual: T): Standing {
    return tieSide(this.ar, residual, this.ar.abs(this.b[i]));
  }

  private uniform(level: T): T[] {
    const { ar, given } = this;
    return given.lower.map((lower, j) => ar.min(given.upper[j], ar.max(lower, level)));
  }
}

class RowPoint<T> implements Point<T> {
  constructor(
    private readonly system: RowSystem<T>,
    readonly x: T[],
  ) {}

  residual(i: number): T {
    return this.system.residualAt(i, this.x);
  }

  standing(i: number): Standing {
    return this.system.standingOf(i, this.residual(i));
  }

  rowsThatAre(standing: Standing): number[] {
    return rowsWithStanding(this, this.system.b.length, standing);
  }

  floor(j: number): Floor<T> {
    const { system, x } = this;
    let floor: Floor<T> = { value: system.lowerBound(j), row: null };
    for (const row of system.shuffledRows) {
      if (system.ar.compare(floor.value, x[j]) >= 0) break;
      const residual = (value: T): T => system.residualAt(row, x.with(j, value));
      if (system.standingOf(row, residual(floor.value)) === SHORT)
        floor = { value: leastHolding(system, row, residual, floor.value, x[j]), row };
    }
    return floor;
  }

  /** Each floor calls every row, so progress is told after each. */
  batches(order: Int32Array): Int32Array[] {
    return Array.from(order, (j) => Int32Array.of(j));
  }

  lower(j: number, to: T): void {
    this.x[j] = to;
  }

  clone(): this {
    return new RowPoint(this.system, this.x.slice()) as this;
  }
}
