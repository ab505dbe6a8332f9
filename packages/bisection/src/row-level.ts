import { bisected, leastReaching, tieMargin } from "@overlap-minmax/arithmetic";
import { tieSide } from "@overlap-minmax/arithmetic/internal";
import type { Box, Kernel } from "@overlap-minmax/problem";
import { closedFormLevel } from "./closed-form.js";

/** Whether row i meets its demand with the variables of `box` at a level, under the tie rule. */
export function rowHolds<T>(kernel: Kernel<T>, i: number, box: Box<T>, level: T): boolean {
  const { ar, b } = kernel.model;
  return tieSide(ar, kernel.rowBalance(i, level, box), b[i]) >= 0;
}

/** The least level in [low, high] at which row i holds; `high` if there is none. */
export function rowLevel<T>(kernel: Kernel<T>, i: number, box: Box<T>, low: T, high: T): T {
  const { ar, b, monitor } = kernel.model;
  if (ar.exact) return ar.max(low, kernel.exactLevel?.(i, box, high, b[i]) ?? closedFormLevel(kernel, i, box, high));
  const balance = bisected(ar, (level) => {
    monitor.tick();
    return kernel.rowBalance(i, level, box);
  });
  return leastReaching(ar, balance, ar.zero, tieMargin(ar, b[i]), low, high);
}
