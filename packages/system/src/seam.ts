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

/** How the rows stand at some point. */
export interface Standings {
  rowsThatAre(standing: Standing): number[];
  /**
   * Records that row i has stopped variable j, or with no j, the level. A continuous row then has no slack, whatever
   * its computed residual. A system whose rows may have steps leaves this out.
   */
  tighten?(i: number, j?: number): void;
}

/** A point x of a system, which knows how each row stands there as its variables drop. */
export interface Point<T> extends Standings {
  readonly x: Vector<T>;
  /** Row i's value less its demand, as computed. */
  residual(i: number): T;
  standing(i: number): Standing;
  floor(j: number): Floor<T>;
  /** Sets x_j to a value that is not above it. */
  lower(j: number, to: T): void;
  clone(): this;
  /**
   * The variables of `order` in batches, less any that are known to be held. Until the batches end, only the variables
   * of the one in hand may be asked about or lowered.
   */
  batches?(order: Int32Array): Iterable<Int32Array> | undefined;
}

/** What every search in a system has. */
interface Setting<T> {
  readonly ar: Arithmetic<T>;
  readonly monitor: Monitor;
  /** How far above its true value a level or a floor may be, if searches end before the backend's last place. */
  readonly tolerance?: T;
}

/** A system's rows as functions of the level, which is the value that all its variables share as far as they can. */
export interface RowsByLevel<T> extends Setting<T> {
  /** The demands. */
  readonly b: Vector<T>;
  /** Row i's value less its demand, at a level. */
  residual(i: number, level: T): T;
  /** The least level in [low, high] at which row i holds, if the system has its own way to find it. */
  solveRow?(i: number, low: T, high: T): T | undefined;
}

/** What the search for y* asks of a system. `P` is the kind of its points. */
export interface LevelSystem<T, P extends Standings = Point<T>> extends RowsByLevel<T> {
  /** The least and the greatest level that the bounds allow. */
  levelRange(): [low: T, high: T];
  /** The uniform point of a level. `finished` is a point that will not be used again, so that its memory can be. */
  atLevel(level: T, finished?: P): P;
  /** Rows that are likely to set y*. */
  suspects?(): number[];
  /** The error for a row that is still short at the level that was found for it. */
  failure(): MinmaxError;
}

/** What the algorithms that lower a point ask of its system. They ask the rest of the point itself. */
export interface PointSystem<T> extends Setting<T> {
  readonly columns: number;
  lowerBound(j: number): T;
}

/** The uniform point of a level at which every row holds, with the rows that have no slack there. */
export interface UniformPoint<T, P = Point<T>> {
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
