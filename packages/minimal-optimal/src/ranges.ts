import type { Kernel, Uniform } from "@overlap-minmax/problem";
import { floorOf } from "./floor.js";

/** Each variable's least and greatest value over all optimal solutions: its floor at the uniform solution, and that. */
export function optimalRanges<T>(kernel: Kernel<T>, { ledger }: Uniform<T>): { min: T; max: T }[] {
  const { columns, monitor } = kernel.model;
  return Array.from(ledger.x, (max, j) => {
    monitor.advance("iteration", j, columns);
    return { min: floorOf(kernel, ledger, j).value, max };
  });
}
