import type { Kernel, Uniform } from "@overlap-minmax/problem";
import { type KernelPoint, uniformOf } from "@overlap-minmax/problem/internal";
import type { Start } from "./plan.js";
import type { Prepared } from "./prepare.js";

/** An ordinary problem on float64 and one of its uniform points, as the search for the least cost takes them. */
export function onKernel({ system }: Prepared, start: Start): [Kernel<number>, Uniform<number>] {
  const uniform = uniformOf({ ...start, point: start.point as KernelPoint<unknown> });
  return [system.kernel as Kernel<number>, uniform as Uniform<number>];
}
