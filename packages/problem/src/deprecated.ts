// Exports that programs may rely on, and that the solver itself no longer needs from here.
import { bracketRoot, type Vector } from "@overlap-minmax/arithmetic";
import type { Box } from "./kernel/box.js";
import type { Kernel } from "./kernel/kernel.js";

export { isInexact, seededRandom, shuffle } from "@overlap-minmax/arithmetic";

/** @deprecated Use `bracketRoot` on the row's balance. */
export function bracketLevel<T>(kernel: Kernel<T>, i: number, box: Box<T>, highest: T): { below: T; above: T } {
  return bracketRoot(kernel.model.ar, (level) => kernel.rowBalance(i, level, box), highest);
}

/** What a ledger could offer to the sweep and to the error bounds. Nothing calls them. */
export interface LedgerHooks<T> {
  /** @deprecated Use `batches`. */
  lookAhead?(variables: Int32Array, held: Uint8Array): void;
  /** @deprecated */
  forNear?(j: number, reach: T, extra: Vector<T>, visit: (i: number, a: T) => void): void;
  /** @deprecated */
  spread?(j: number, low: T, high: T, weight: T, totals: Vector<T>): void;
}
