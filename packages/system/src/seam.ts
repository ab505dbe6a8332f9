// The seam. The paper's method needs only rows that do not fall as a variable rises, and it asks them three things: a
// row's residual at a level, a variable's floor at a point, and to lower a variable. The optional members are short cuts.
import type { Arithmetic, MinmaxError, Vector } from "@overlap-minmax/arithmetic";
import type { Monitor } from "./monitor.js";

/** A row against its demand, under the tie rule: short of it, tight, or above it. */
export const SHORT = -1;
export const TIGHT = 0;
export const LOOSE = 1;
export type Standing = typeof SHORT | typeof TIGHT | typeof LOOSE;

/** How low one variable can go, with the others as they are. */
export interface Floor<T> {
  readonly value: T;
  /** The row that sets it; null for the variable's lower bound. */
  readonly row: number | null;
  /** Set if the row has slack, and the drop takes all of it. On a steep term that drop may be too small to show. */
  readonly spendsRow?: boolean;
}

/** A point x of a system, which knows how each row stands there as its variables drop. */
export interface Point<T> {
  readonly x: Vector<T>;
  /** Row i's value less its demand, as computed. */
  residual(i: number): T;
  standing(i: number): Standing;
  rowsThatAre(standing: Standing): number[];
  floor(j: number): Floor<T>;
  /** Sets x_j to a value that is not above it. */
  lower(j: number, to: T): void;
  clone(): this;
  /**
   * Records that row i has stopped variable j, or with no j, the level. A continuous row then has no slack, whatever
   * its computed residual. A system whose rows may have steps leaves this out.
   */
  tighten?(i: number, j?: number): void;
  /** Marks the variables that row i, which is tight, holds where they are. It returns how many it has looked at. */
  markHeld?(i: number, held: Uint8Array): number;
  /**
   * The variables of `order` in batches, less any that are known to be held. Until the batches end, only the variables
   * of the one in hand may be asked about or lowered.
   */
  batches?(order: Int32Array): Iterable<Int32Array> | undefined;
  /** Adds to `takers` each variable that takes something from row i as it drops from here to `lower`. */
  findTakers?(i: number, lower: Vector<T>, takers: Set<number>): void;
}

/** A system's rows as functions of the level, which is the value that all its variables share as far as they can. */
export interface RowsByLevel<T> {
  readonly ar: Arithmetic<T>;
  /** The demands. */
  readonly b: Vector<T>;
  readonly monitor: Monitor;
  /** Row i's value less its demand, at a level. */
  residual(i: number, level: T): T;
  /** The least level in [low, high] at which row i holds, if the system has its own way to find it. */
  solveRow?(i: number, low: T, high: T): T | undefined;
}

/** Rows that do not fall as a variable rises, each with a demand. `P` is the kind of its points. */
export interface MonotoneSystem<T, P extends Point<T> = Point<T>> extends RowsByLevel<T> {
  readonly columns: number;
  /** The demands as plain numbers, which serve only to guess the critical row. */
  readonly roughDemands: Float64Array;
  /** How far above its true value a floor may be, if searches end before the backend's last place. */
  readonly tolerance?: T;
  lowerBound(j: number): T;
  /** The least and the greatest level that the bounds allow. */
  levelRange(): [low: T, high: T];
  /** The uniform point of a level. `finished` is a point that will not be used again, so that its memory can be. */
  atLevel(level: T, finished?: P): P;
  /** A point that starts at x, and takes it over. */
  at(x: Vector<T>, finished?: P): P;
  /** The error for rows that turn out to fall. */
  notMonotone(): MinmaxError;
}

/** The uniform point of a level at which every row holds, with the rows that have no slack there. */
export interface UniformPoint<T, P extends Point<T> = Point<T>> {
  readonly level: T;
  readonly point: P;
  readonly critical: number[];
}

/** `Point.rowsThatAre`, for a point with no quicker way. */
export function rowsWithStanding(point: Pick<Point<unknown>, "standing">, rows: number, standing: Standing): number[] {
  const found: number[] = [];
  for (let i = 0; i < rows; i++) if (point.standing(i) === standing) found.push(i);
  return found;
}
