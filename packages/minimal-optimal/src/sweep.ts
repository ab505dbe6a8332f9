// The sweep: each variable in turn drops to its floor. Later drops only remove slack, so no variable gets room again.
import type { Arithmetic } from "@overlap-minmax/arithmetic";
import type { Point, PointSystem } from "@overlap-minmax/system/internal";
import { drop } from "./drop.js";

/** Variables between two looks at the clock. */
const BATCH = 64;

export interface SweepPlan {
  /** Every variable once. */
  readonly order: Int32Array;
  /** Variables known to be held, which need no search. */
  readonly binding?: readonly number[];
  /** Takes, for each variable that takes a row's last slack, that row. */
  readonly stoppedBy?: Int32Array;
}

function* evenBatches(order: Int32Array): Generator<Int32Array, void> {
  for (let place = 0; place < order.length; place += BATCH) yield order.subarray(place, place + BATCH);
}

function without(order: Int32Array, binding: readonly number[]): Int32Array {
  if (binding.length === 0) return order;
  const isBinding = new Uint8Array(order.length);
  for (const j of binding) isBinding[j] = 1;
  const rest = new Int32Array(order.length);
  let count = 0;
  for (let place = 0; place < order.length; place++) if (!isBinding[order[place]]) rest[count++] = order[place];
  return rest.subarray(0, count);
}

function dropAll<T>(ar: Arithmetic<T>, point: Point<T>, variables: Int32Array, stoppedBy?: Int32Array): void {
  for (let k = 0; k < variables.length; k++) {
    const j = variables[k];
    const floor = point.floor(j);
    if (stoppedBy && floor.spendsRow && floor.row !== null) stoppedBy[j] = floor.row;
    drop(ar, point, j, floor);
  }
}

/** Lowers a feasible point until it is minimal, pausing after each batch of variables. */
export function* sweepInBatches<T>(
  { ar, monitor }: PointSystem<T>,
  point: Point<T>,
  plan: SweepPlan,
): Generator<void, void, void> {
  const free = without(plan.order, plan.binding ?? []);
  let done = 0;
  for (const variables of point.batches?.(free) ?? evenBatches(free)) {
    // Held variables may be left out of the batches, so the place in the order is looked up.
    if (variables.length > 0) done = free.indexOf(variables[0], done);
    monitor.advance("iteration", done, free.length);
    dropAll(ar, point, variables, plan.stoppedBy);
    yield;
  }
  monitor.advance("iteration", 1, 1);
}

/** The whole sweep. It returns the point that it lowered. */
export function sweepPoint<T, P extends Point<T>>(system: PointSystem<T>, point: P, plan: SweepPlan): P {
  for (const _ of sweepInBatches(system, point, plan));
  return point;
}
