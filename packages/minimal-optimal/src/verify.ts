import { tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { sideOf, tieSide } from "@overlap-minmax/arithmetic/internal";
import {
  type Drop,
  type Kernel,
  type Ledger,
  lowerOf,
  objectiveOf,
  type Verdict,
  valueAtLevel,
  violationOf,
} from "@overlap-minmax/problem";
import { failingRows, moved, uncertainty, withinBounds } from "./feasibility.js";
import { floorInTightRow, floorOf, spareIn } from "./floor.js";

/** A value this far below the objective may give so little that a row with no slack cannot feel it. */
const FAR_BELOW = 16;

/**
 * Whether variable j does nothing above its lower bound: every row still ties without it, though each would feel it
 * at the objective's level. A row with no slack needs its terms as they are, so no floor shows this.
 */
function isIdle<T>({ model }: Kernel<T>, ledger: Ledger<T>, j: number, level: T): boolean {
  const { ar, box, b, overlap } = model;
  const [low, value, top] = [lowerOf(ar, box, j), ledger.x[j], valueAtLevel(ar, box, j, level)];
  let idle = ar.compare(ar.mul(ar.sub(value, low), ar.from(FAR_BELOW)), ar.sub(top, low)) < 0;
  if (!idle) return false;
  model.forColumn(j, (i, a) => {
    if (!idle) return;
    const [term, margin] = [overlap.evaluate(a, value), tieMargin(ar, b[i])];
    const left = ar.sub(spareIn(ledger, i, j), ar.sub(term, overlap.evaluate(a, low)));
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
function sureFloor<T>(kernel: Kernel<T>, ledger: Ledger<T>, j: number): T {
  const { model } = kernel;
  const { ar, b } = model;
  let floor = floorOf(kernel, ledger, j).value;
  if (ar.exact || ar.compare(floor, ledger.x[j]) >= 0) return floor;
  model.forColumn(j, (i, a) => {
    const spare = spareIn(ledger, i, j);
    if (ar.compare(b[i], ar.zero) > 0 && sideOf(ar, spare, ar.mul(ar.two, tieMargin(ar, b[i]))) <= 0)
      floor = ar.max(floor, floorInTightRow(model, i, a, j, ledger.x[j]));
  });
  return floor;
}

/** A variable counts as able to drop only if it still can with all the others at the low end of their uncertainty. */
function findDrops<T>(kernel: Kernel<T>, x: Vector<T>, tolerance: T): Drop<T>[] {
  const { ar, box, monitor } = kernel.model;
  const actual = kernel.ledger(x);
  const cautious = kernel.ledger(moved(kernel, x, "down", tolerance));
  for (let j = 0; j < x.length; j++) cautious.x[j] = x[j];
  const level = objectiveOf(ar, box, x);
  const drops: Drop<T>[] = [];
  for (let j = 0; j < x.length; j++) {
    monitor.advance("check", j, x.length);
    const exceeds = (floor: T): boolean => ar.compare(ar.sub(x[j], floor), uncertainty(ar, x[j], tolerance)) > 0;
    const low = lowerOf(ar, box, j);
    if (exceeds(sureFloor(kernel, cautious, j)))
      drops.push({ variable: j, from: x[j], to: floorOf(kernel, actual, j).value });
    else if (!ar.exact && exceeds(low) && isIdle(kernel, actual, j, level))
      drops.push({ variable: j, from: x[j], to: low });
  }
  return drops;
}

/**
 * Judges a given x. `optimum` is y*, or null for an infeasible problem. Each value of x is taken to be uncertain by
 * `tolerance`, so that a solution copied from a printed table passes.
 */
export function verifyPoint<T>(kernel: Kernel<T>, given: Vector<T>, optimum: T | null, tolerance: T): Verdict<T> {
  const { ar, box } = kernel.model;
  const { point: x, outOfBounds } = withinBounds(kernel.model, given, tolerance);
  const ledger = kernel.ledger(x);
  const violated = failingRows(kernel, ledger, tolerance).map((i) => violationOf(kernel, ledger, i));
  const feasible = violated.length === 0 && outOfBounds.length === 0;
  const canDrop = feasible ? findDrops(kernel, x, tolerance) : [];
  const leastObjective = objectiveOf(ar, box, moved(kernel, x, "down", tolerance));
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
