// From what a user passes to a system that the algorithms can ask, and from their answers back.
import { type Arithmetic, describe, MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { Monitor } from "./monitor.js";
import { type CheckedSystem, RowSystem } from "./row-system.js";
import { type LevelSystem, type Point, type PointSystem, SHORT } from "./seam.js";
import { checkDimension, checkKeys, checkList, isList } from "./shape.js";
import type { SearchOptions, System } from "./types.js";
import { backendOf, finiteValue, SEARCH_OPTIONS, toleranceOf } from "./values.js";

/** A system on its backend, with the way in and out of it. */
export interface Opened<T> {
  readonly levels: LevelSystem<T>;
  readonly system: PointSystem<T>;
  /** The feasible point that a user gave, as a list or as a level. Any other is refused. */
  readStart(start: unknown): Point<T>;
  /** A value in the user's units. */
  out(value: T): T;
  /** A solution in the user's units, after a check against every row. */
  checked(x: Vector<T>): T[];
}

/** Registered, so that one copy of this package knows another's systems. */
export const OPEN: unique symbol = /* @__PURE__ */ Symbol.for("overlap-minmax.open");

/** A system that another package has made, such as a problem with faults. */
export interface PackagedSystem {
  [OPEN]<T>(ar: Arithmetic<T>, monitor: Monitor): Opened<T>;
}

const PER_VARIABLE = "one for each variable";

function readList<T>(ar: Arithmetic<T>, given: unknown, place: string, length?: number): T[] {
  return Array.from(checkList(given, place, length, PER_VARIABLE), (item, k) =>
    finiteValue(ar, item, `${place}[${k}]`),
  );
}

function checkSystem<T>(ar: Arithmetic<T>, system: System<T>): CheckedSystem<T> {
  checkKeys(system, ["columns", "b", "row", "lower", "upper"], "system");
  const columns = checkDimension(system.columns, "columns");
  if (typeof system.row !== "function")
    throw new MinmaxError("invalid-shape", "row", `expected a function (i, x) => number, got ${describe(system.row)}`);
  const bounds = (given: unknown, key: string): T[] =>
    isList(given) ? readList(ar, given, key, columns) : new Array<T>(columns).fill(finiteValue(ar, given, key));
  const [lower, upper] = [bounds(system.lower ?? 0, "lower"), bounds(system.upper ?? 1, "upper")];
  const j = lower.findIndex((value, k) => ar.compare(value, upper[k]) > 0);
  if (j < 0) return { row: system.row.bind(system), b: readList(ar, system.b, "b"), lower, upper };
  const reason = `the lower bound ${ar.toNumber(lower[j])} is above the upper bound ${ar.toNumber(upper[j])}`;
  throw new MinmaxError("out-of-range", `lower[${j}]`, reason);
}

function readStart<T>(system: RowSystem<T>, start: unknown): Point<T> {
  const { ar, b, given, monitor } = system;
  monitor.advance("check", 0, 1);
  const point = isList(start)
    ? system.at(readList(ar, start, "start", system.columns))
    : system.atLevel(finiteValue(ar, start, "start"));
  for (let j = 0; j < system.columns; j++) {
    const [lower, value, upper] = [given.lower[j], point.x[j], given.upper[j]];
    if (ar.compare(lower, value) <= 0 && ar.compare(value, upper) <= 0) continue;
    const reason = `expected a number from ${ar.toNumber(lower)} to ${ar.toNumber(upper)}, got ${ar.toNumber(value)}`;
    throw new MinmaxError("out-of-range", `start[${j}]`, reason, { location: { option: "start", column: j } });
  }
  const [row] = point.rowsThatAre(SHORT);
  if (row === undefined) return point;
  const reason = `it is not feasible: row ${row} is ${-ar.toNumber(point.residual(row))} short of ${ar.toNumber(b[row])}`;
  throw new MinmaxError("out-of-range", "start", reason, { location: { option: "start", row } });
}

/** Checks a call on a system, whose options may have `ownKeys` too. */
export function openSystem<T>(
  given: System<T> | PackagedSystem,
  options: SearchOptions<T>,
  ownKeys: readonly string[] = [],
): Opened<T> {
  checkKeys(options, [...SEARCH_OPTIONS, ...ownKeys], "options");
  const [ar, monitor] = [backendOf(options.backend), new Monitor(options)];
  if (typeof given === "object" && given !== null && OPEN in given) return given[OPEN](ar, monitor);
  const system = new RowSystem(checkSystem(ar, given), ar, monitor, toleranceOf(ar, options));
  return {
    levels: system,
    system,
    readStart: (start) => readStart(system, start),
    out: (value) => value,
    checked(x) {
      if (system.at(x).rowsThatAre(SHORT).length > 0) throw system.failure();
      return [...x];
    },
  };
}
