// Exports that programs may rely on, and that the solver itself no longer needs from here.
import { bracketRoot, type Vector } from "@overlap-minmax/arithmetic";
import type { Box } from "./kernel/box.js";
import type { Kernel } from "./kernel/kernel.js";
import type { Violation } from "./results.js";

export { isInexact, seededRandom, shuffle } from "@overlap-minmax/arithmetic";

/** @deprecated Use `bracketRoot` on the row's balance. */
export function bracketLevel<T>(kernel: Kernel<T>, i: number, box: Box<T>, highest: T): { below: T; above: T } {
  return bracketRoot(kernel.model.ar, (level) => kernel.rowBalance(i, level, box), highest);
}

/** What a released kernel could declare for faults, which are now a system of their own. It is still heeded. */
export interface KernelHooks<T> {
  /** @deprecated On an exact backend: the least level up to `high` at which row i reaches a demand. */
  exactLevel?(i: number, box: Box<T>, high: T, demand: T): T;
}

/** The slack that a ledger declares for one variable, if it declares any. */
export function declaredSlack<T>(ledger: LedgerHooks<T>, i: number, j: number): T | undefined {
  return ledger.spareOf?.(i, j);
}

/** A row's violation, without the variables that its ledger declares lost. */
export function declaredViolation<T>(
  ledger: LedgerHooks<T>,
  i: number,
  violation: (without?: readonly number[]) => Violation<T>,
): Violation<T> {
  const lost = ledger.lost?.(i);
  return { ...violation(lost), ...(lost && { lost: [...lost] }) };
}

/** What a released ledger could declare. Only `lost` and `spareOf` are still heeded. */
export interface LedgerHooks<T> {
  /** @deprecated The variables that row i is judged without. */
  lost?(i: number): readonly number[];
  /** @deprecated How much of variable j's term row i can spare. */
  spareOf?(i: number, j: number): T;
  /** @deprecated Use `batches`. */
  lookAhead?(variables: Int32Array, held: Uint8Array): void;
  /** @deprecated */
  forNear?(j: number, reach: T, extra: Vector<T>, visit: (i: number, a: T) => void): void;
  /** @deprecated */
  spread?(j: number, low: T, high: T, weight: T, totals: Vector<T>): void;
}
