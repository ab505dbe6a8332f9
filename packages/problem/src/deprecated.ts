// Exports that programs may rely on, and whose home is now `@overlap-minmax/arithmetic`.
import { bracketRoot } from "@overlap-minmax/arithmetic";
import type { Box } from "./kernel/box.js";
import type { Kernel } from "./kernel/kernel.js";

export { isInexact, seededRandom, shuffle } from "@overlap-minmax/arithmetic";

/** @deprecated Use `bracketRoot` on the row's balance. */
export function bracketLevel<T>(kernel: Kernel<T>, i: number, box: Box<T>, highest: T): { below: T; above: T } {
  return bracketRoot(kernel.model.ar, (level) => kernel.rowBalance(i, level, box), highest);
}
