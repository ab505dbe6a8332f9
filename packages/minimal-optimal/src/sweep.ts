// The sweep: each variable in turn drops to its floor. Later drops only remove slack, so no variable gets room again.
import { type Kernel, type Ledger, LOOSE } from "@overlap-minmax/problem";
import { floorOf } from "./floor.js";
import { NO_ROW } from "./stops.js";

/** Variables between two looks at the clock. */
const BATCH = 64;

export interface SweepPlan {
  /** Every variable once. */
  readonly order: Int32Array;
  /** Variables known to be held, which need no search. */
  readonly binding?: readonly number[];
  /** Takes, for each variable that drops, the row whose last slack it took. */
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

function dropAll<T>(kernel: Kernel<T>, ledger: Ledger<T>, variables: Int32Array, stoppedBy?: Int32Array): void {
  for (let k = 0; k < variables.length; k++) {
    const j = variables[k];
    const { value, row } = floorOf(kernel, ledger, j);
    if (kernel.model.ar.compare(value, ledger.x[j]) >= 0) continue;
    if (stoppedBy) stoppedBy[j] = row !== null && ledger.standing(row) === LOOSE ? row : NO_ROW;
    ledger.lower(j, value);
  }
}

/** Lowers a feasible ledger until it is minimal, pausing after each batch of variables. Linear in the stored entries. */
export function* sweepInBatches<T>(kernel: Kernel<T>, ledger: Ledger<T>, plan: SweepPlan): Generator<void, void, void> {
  const free = without(plan.order, plan.binding ?? []);
  let done = 0;
  for (const variables of ledger.batches?.(free) ?? evenBatches(free)) {
    // A kernel leaves held variables out of its batches, so the place in the order is looked up.
    if (variables.length > 0) done = free.indexOf(variables[0], done);
    kernel.model.monitor.advance("iteration", done, free.length);
    dropAll(kernel, ledger, variables, plan.stoppedBy);
    yield;
  }
  kernel.model.monitor.advance("iteration", 1, 1);
}

/** The whole sweep. It returns the ledger that it lowered. */
export function sweepLedger<T>(kernel: Kernel<T>, ledger: Ledger<T>, plan: SweepPlan): Ledger<T> {
  for (const _ of sweepInBatches(kernel, ledger, plan));
  return ledger;
}
