import { tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { type Drop, type Kernel, objectiveOf, type Verdict, violationOf } from "@overlap-minmax/problem";
import { failingRows, moved, uncertainty, withinBounds } from "./feasibility.js";
import { floorOf } from "./floor.js";

/** A variable counts as able to drop only if it still can with all the others at the low end of their uncertainty. */
function findDrops<T>(kernel: Kernel<T>, x: Vector<T>, tolerance: T): Drop<T>[] {
  const { ar, monitor } = kernel.model;
  const actual = kernel.ledger(x);
  const cautious = kernel.ledger(moved(kernel, x, "down", tolerance));
  for (let j = 0; j < x.length; j++) cautious.x[j] = x[j];
  const variables: number[] = [];
  for (let j = 0; j < x.length; j++) {
    monitor.advance("check", j, x.length);
    const room = ar.sub(x[j], floorOf(kernel, cautious, j).value);
    if (ar.compare(room, uncertainty(ar, x[j], tolerance)) > 0) variables.push(j);
  }
  return variables.map((j) => ({ variable: j, from: x[j], to: floorOf(kernel, actual, j).value }));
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
    optimal: feasible && optimum !== null && ar.compare(leastObjective, ar.add(optimum, tieMargin(ar, optimum))) <= 0,
    minimal: feasible && canDrop.length === 0,
    objective: objectiveOf(ar, box, given),
    optimum,
    violated,
    outOfBounds,
    canDrop,
  };
}
