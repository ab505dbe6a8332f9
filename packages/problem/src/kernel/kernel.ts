import type { Vector } from "@overlap-minmax/arithmetic";
import type { Standing } from "@overlap-minmax/system/internal";
import type { KernelHooks, LedgerHooks } from "../deprecated.js";
import type { Box } from "./box.js";
import type { Terms } from "./float/terms.js";
import type { Model } from "./model.js";

/** What one row needs from one variable: O(a, x) ≥ target, within a margin. */
export interface Need<T> {
  readonly row: number;
  readonly a: T;
  readonly target: T;
  readonly margin: T;
}

export interface Blockers<T> {
  /** A row with no slack whose entry passes a test. It is asked before `next`. */
  findTight?(holds: (a: T) => boolean): number | undefined;
  /** A row that would fail with the variable at `trial`, each row at most once. Trials must not fall. */
  next(trial: T): Need<T> | undefined;
}

/** A point x, and every row's slack there, kept up to date as variables drop. */
export interface Ledger<T> extends LedgerHooks<T> {
  readonly x: Vector<T>;
  /** The residual g_i(x) − b_i, as computed. */
  balance(i: number): T;
  standing(i: number): Standing;
  rowsThatAre(standing: Standing): number[];
  /** The balances, with 0 for every row that is not loose. */
  slacks(): Vector<T>;
  /**
   * A kernel's own way through a sweep: the variables of `order` in batches, less any that it knows to be held. Until
   * the batches end, only the variables of the one in hand may be searched or lowered.
   */
  batches?(order: Int32Array): Iterable<Int32Array> | undefined;
  /** Starts a search for variable j's floor, which ends when this ledger is next used. */
  blockers(j: number): Blockers<T>;
  /** Sets x_j to a value that is not above it. */
  lower(j: number, to: T): void;
  clone(): Ledger<T>;
}

/** The code that sums a problem's rows on one backend. Backends differ here alone. */
export interface Kernel<T> extends KernelHooks<T> {
  readonly name: string;
  readonly model: Model<T>;
  /** g_i − b_i with the variables of `box` at a level. */
  rowBalance(i: number, level: T, box: Box<T>): T;
  /** On float64: terms in bulk, rounded as the kernel's sums round them. Without it, the scalar loops serve. */
  readonly bulkTerms?: Terms;
  /** One term, if the kernel remembers those that it has computed. */
  rememberedTerm?(a: T, x: T): T;
  /**
   * A ledger that starts at x, and takes it over. `flat` promises that all of x is one value. `finished` is a ledger of
   * this kernel that will not be used again, so that its memory can be.
   */
  ledger(x: Vector<T>, flat?: boolean, finished?: Ledger<T>): Ledger<T>;
}

/**
 * A compensated sum resolves about u² of its largest term. A demand under this many roundoffs could drown in that,
 * so its row is summed afresh before it sets a floor.
 */
export const TINY_DEMAND_ROUNDOFFS = 2 ** 16;
