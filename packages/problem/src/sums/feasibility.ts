import { type Arithmetic, CHECK_MARGINS, MinmaxError, tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { sideOf } from "@overlap-minmax/arithmetic/internal";
import { SHORT } from "@overlap-minmax/system/internal";
import { constraintName } from "../input/names.js";
import { lowerOf, upperOf } from "../kernel/box.js";
import type { Model } from "../kernel/model.js";
import type { SumPoint } from "./point.js";
import type { SumSystem } from "./system.js";

/** How far a written value may be from the one it stands for: the tolerance, and its last few places. */
export function uncertainty<T>(ar: Arithmetic<T>, value: T, tolerance: T): T {
  return ar.add(tolerance, ar.mul(ar.abs(value), ar.mul(ar.resolution, ar.from(8))));
}

/** x with every value moved by its uncertainty, within its bounds. */
export function moved<T>({ ar, box }: Model<T>, x: Vector<T>, direction: "up" | "down", tolerance: T): Vector<T> {
  const point = x.slice();
  for (let j = 0; j < x.length; j++) {
    const by = uncertainty(ar, x[j], tolerance);
    point[j] =
      direction === "up"
        ? ar.min(upperOf(ar, box, j), ar.add(x[j], by))
        : ar.max(lowerOf(ar, box, j), ar.sub(x[j], by));
  }
  return point;
}

/** x moved into its bounds, and the variables that lay outside them by more than their uncertainty. */
export function withinBounds<T>(
  { ar, box }: Model<T>,
  x: Vector<T>,
  tolerance: T,
): { point: Vector<T>; outOfBounds: number[] } {
  const point = x.slice();
  const outOfBounds: number[] = [];
  for (let j = 0; j < x.length; j++) {
    point[j] = ar.min(upperOf(ar, box, j), ar.max(lowerOf(ar, box, j), x[j]));
    if (ar.compare(ar.abs(ar.sub(point[j], x[j])), uncertainty(ar, point[j], tolerance)) > 0) outOfBounds.push(j);
  }
  return { point, outOfBounds };
}

/** The rows that miss their demand at a point, by more than rounding or the tolerance on x explains. */
export function failingRows<T>(system: SumSystem<T>, point: SumPoint<T>, tolerance: T): number[] {
  const { ar, b, model } = system;
  const short = point.rowsThatAre(SHORT);
  if (short.length === 0) return short;
  const generous = system.at(moved(model, point.x, "up", tolerance));
  const allowance = (i: number): T => ar.mul(ar.from(CHECK_MARGINS), tieMargin(ar, b[i]));
  return short.filter((i) => sideOf(ar, generous.residual(i), allowance(i)) === SHORT);
}

/** Sums every row afresh at x, and refuses a solution that misses one. `finished` is as in `LevelSystem.atLevel`. */
export function checkSolution<T, P extends SumPoint<T>>(system: SumSystem<T, P>, x: Vector<T>, finished?: P): P {
  const { ar, monitor, overlap, problem } = system.model;
  monitor.advance("check", 0, 1);
  const point = system.at(x, finished);
  const [row] = failingRows(system, point, ar.zero);
  if (row === undefined) return point;
  const reason =
    `the solution misses this row by ${-ar.toNumber(point.residual(row))}, so it is not returned; check that ` +
    `${overlap.name} is non-decreasing and continuous in x, and that any inverse it declares is right`;
  throw new MinmaxError("solver-failure", `constraint ${constraintName(problem, row)}`, reason, { location: { row } });
}

/** The point at an x that a user gave as `option`. It is refused if it is out of bounds, or not feasible. */
export function feasiblePoint<T, P extends SumPoint<T>>(system: SumSystem<T, P>, given: Vector<T>, option: string): P {
  const { model, ar } = system;
  const { point: x, outOfBounds } = withinBounds(model, given, ar.zero);
  if (outOfBounds.length > 0) {
    const [j] = outOfBounds;
    const [value, lower, upper] = [given[j], lowerOf(ar, model.box, j), upperOf(ar, model.box, j)].map((one) =>
      model.out(one),
    );
    throw new MinmaxError(
      "out-of-range",
      `${option}[${j}]`,
      `expected a number from ${lower} to ${upper}, got ${value}`,
      { location: { option, column: j } },
    );
  }
  const point = system.at(x);
  const [row] = failingRows(system, point, ar.zero);
  if (row === undefined) {
    // A value that was rounded down to the foot of a term gives nothing, so it is taken as the one that it stands for.
    const getsNothing = point
      .rowsThatAre(SHORT)
      .some((i) => ar.compare(ar.add(system.b[i], point.residual(i)), ar.zero) <= 0);
    return getsNothing ? system.at(moved(model, x, "up", ar.zero)) : point;
  }
  const [required, reachable] = [system.b[row], point.violation(row).reachable].map((sum) => model.out(sum));
  const hint = ar.exact ? "; on exact, give closed forms, not decimals" : "";
  const reason = `it is infeasible: ${constraintName(model.problem, row)} needs ${required}, and gets ${reachable}${hint}`;
  throw new MinmaxError("out-of-range", option, reason, { location: { option, row } });
}
