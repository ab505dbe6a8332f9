import { tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { sideOf, tieSide } from "@overlap-minmax/arithmetic/internal";
import { type Drop, lowerOf, objectiveOf, upperOf, type Verdict, valueAtLevel } from "@overlap-minmax/problem";
import {
  failingRows,
  moved,
  type SumPoint,
  type SumSystem,
  uncertainty,
  withinBounds,
} from "@overlap-minmax/problem/internal";

/** A value this far below the objective may give so little that a row with no slack cannot feel it. */
const FAR_BELOW = 16;

/**
 * Whether variable j does nothing above its lower bound: every row still ties without it, though each would feel it
 * at the objective's level. A row with no slack needs its terms as they are, so no floor shows this.
 */
function isIdle<T>({ model }: SumSystem<T>, point: SumPoint<T>, j: number, level: T): boolean {
  const { ar, box, b, overlap } = model;
  const [low, value, top] = [lowerOf(ar, box, j), point.x[j], valueAtLevel(ar, box, j, level)];
  let idle = ar.compare(ar.mul(ar.sub(value, low), ar.from(FAR_BELOW)), ar.sub(top, low)) < 0;
  if (!idle) return false;
  model.forColumn(j, (i, a) => {
    if (!idle) return;
    const [term, margin] = [overlap.evaluate(a, value), tieMargin(ar, b[i])];
    const left = ar.sub(point.slackFor(i, j), ar.sub(term, overlap.evaluate(a, low)));
    const felt = sideOf(ar, ar.sub(overlap.evaluate(a, top), term), margin) > 0;
    idle =
      sideOf(ar, left, margin) > 0 ||
      ar.compare(b[i], ar.zero) === 0 ||
      (felt && sideOf(ar, left, ar.div(margin, ar.two)) === 0);
  });
  return idle;
}

/**
 * How low variable j can go whichever way its rows are summed. A slack at the very edge of the tie margin is tight by one
 * sum and loose by another, so here a row with up to twice that margin has none to give.
 */
function sureFloor<T>(system: SumSystem<T>, point: SumPoint<T>, j: number): T {
  const { model } = system;
  const { ar, b } = model;
  let floor = point.floor(j).value;
  const value = point.x[j];
  if (ar.exact || ar.compare(floor, value) >= 0) return floor;
  // At the foot of a steep term, a value that was rounded down lies on a plateau, and the one that it stands for does not.
  const above = ar.min(upperOf(ar, model.box, j), ar.add(value, uncertainty(ar, value, ar.zero)));
  const leaps = (i: number, a: T): boolean =>
    tieSide(ar, ar.sub(model.overlap.evaluate(a, above), model.overlap.evaluate(a, value)), ar.max(b[i], ar.one)) > 0;
  model.forColumn(j, (i, a) => {
    const slack = point.slackFor(i, j);
    if (ar.compare(b[i], ar.zero) > 0 && sideOf(ar, slack, ar.mul(ar.two, tieMargin(ar, b[i]))) <= 0)
      floor = ar.max(floor, leaps(i, a) ? value : system.plateaus.floorInTightRow(i, a, j, value));
  });
  return floor;
}

/** A variable counts as able to drop only if it still can with all the others at the low end of their uncertainty. */
function findDrops<T>(system: SumSystem<T>, x: Vector<T>, tolerance: T): Drop<T>[] {
  const { ar, box, monitor } = system.model;
  const actual = system.at(x);
  const cautious = system.at(moved(system.model, x, "down", tolerance));
  // The rows keep their cautious sums, and each variable starts from its given value.
  for (let j = 0; j < x.length; j++) cautious.x[j] = x[j];
  const level = objectiveOf(ar, box, x);
  const drops: Drop<T>[] = [];
  for (let j = 0; j < x.length; j++) {
    monitor.advance("check", j, x.length);
    const exceeds = (floor: T): boolean => ar.compare(ar.sub(x[j], floor), uncertainty(ar, x[j], tolerance)) > 0;
    const low = lowerOf(ar, box, j);
    if (exceeds(sureFloor(system, cautious, j))) drops.push({ variable: j, from: x[j], to: actual.floor(j).value });
    else if (!ar.exact && exceeds(low) && isIdle(system, actual, j, level))
      drops.push({ variable: j, from: x[j], to: low });
  }
  return drops;
}

/**
 * Judges a given x. `optimum` is y*, or null for an infeasible problem. Each value of x is taken to be uncertain by
 * `tolerance`, so that a solution copied from a printed table passes.
 */
export function judgePoint<T>(system: SumSystem<T>, given: Vector<T>, optimum: T | null, tolerance: T): Verdict<T> {
  const { ar, box } = system.model;
  const { point: x, outOfBounds } = withinBounds(system.model, given, tolerance);
  const point = system.at(x);
  const violated = failingRows(system, point, tolerance).map((i) => point.violation(i));
  const feasible = violated.length === 0 && outOfBounds.length === 0;
  const canDrop = feasible ? findDrops(system, x, tolerance) : [];
  const leastObjective = objectiveOf(ar, box, moved(system.model, x, "down", tolerance));
  return {
    feasible,
    optimal: feasible && optimum !== null && tieSide(ar, ar.sub(leastObjective, optimum), optimum) <= 0,
    minimal: feasible && canDrop.length === 0,
    objective: objectiveOf(ar, box, given),
    optimum,
    violated,
    outOfBounds,
    canDrop,
  };
}
