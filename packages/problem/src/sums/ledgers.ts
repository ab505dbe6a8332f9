// Between the seam, and the calls that take and give a kernel and its ledgers.
import type { UniformPoint } from "@overlap-minmax/system/internal";
import type { Kernel, Ledger } from "../kernel/kernel.js";
import type { Uniform } from "../kernel/uniform.js";
import { KernelPoint, KernelSystem } from "./kernel-system.js";

const systems = /* @__PURE__ */ new WeakMap<object, unknown>();
const points = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The system of a kernel. It is made once, for the calls that are given a kernel each time. */
export function systemOf<T>(kernel: Kernel<T>): KernelSystem<T> {
  if (!systems.has(kernel)) systems.set(kernel, new KernelSystem(kernel));
  return systems.get(kernel) as KernelSystem<T>;
}

/** A point's ledger, for a caller that works with ledgers. `pointOf` finds the point again, with all that it knows. */
export function ledgerOf<T>(point: KernelPoint<T>): Ledger<T> {
  points.set(point.ledger, point);
  return point.ledger;
}

export function pointOf<T>(kernel: Kernel<T>, ledger: Ledger<T>): KernelPoint<T> {
  if (!points.has(ledger)) points.set(ledger, new KernelPoint(systemOf(kernel), ledger));
  return points.get(ledger) as KernelPoint<T>;
}

/** A uniform point, for a caller that works with ledgers. */
export function uniformOf<T>({ level, point, critical }: UniformPoint<T, KernelPoint<T>>): Uniform<T> {
  return { status: "optimal", level, ledger: ledgerOf(point), critical };
}

export function uniformPointOf<T>(
  kernel: Kernel<T>,
  { level, ledger, critical }: Uniform<T>,
): UniformPoint<T, KernelPoint<T>> {
  return { level, point: pointOf(kernel, ledger), critical };
}
