import { tidy, type Vector } from "@overlap-minmax/arithmetic";
import type { LedgerHooks } from "../deprecated.js";
import type { Violation } from "../results.js";
import type { Box } from "./box.js";
import type { Model } from "./model.js";

/** A row against its demand, under the tie rule: short of it, tight, or above it. */
export const SHORT = -1;
export const TIGHT = 0;
export const LOOSE = 1;
export type Standing = typeof SHORT | typeof TIGHT | typeof LOOSE;

/**
 * What one row needs from one variable: O(a, x) ≥ target. A loose row's target carries the rounding of the whole row,
 * and so has the row's margin. Any other row needs the term as it is, within that term's own margin; otherwise a
 * long row could spend its margin again on every variable.
 */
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
  /** With faults: the variables whose loss row i is judged without. */
  lost?(i: number): readonly number[];
  /** With faults: how much of variable j's term row i can spare. That is more than its slack, if j is among the lost. */
  spareOf?(i: number, j: number): T;
  clone(): Ledger<T>;
}

/** The whole-row and whole-column operations that every algorithm is written against. Backends differ here alone. */
export interface Kernel<T> {
  readonly name: string;
  readonly model: Model<T>;
  /** g_i − b_i with the variables of `box` at a level. */
  rowBalance(i: number, level: T, box: Box<T>): T;
  /** With faults, on an exact backend: the least level up to `high` at which row i reaches a demand. */
  exactLevel?(i: number, box: Box<T>, high: T, demand: T): T;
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

/** By how much row i falls short at a ledger's point. */
export function violationOf<T>({ model }: Kernel<T>, ledger: Ledger<T>, i: number): Violation<T> {
  const { ar, b } = model;
  const balance = ledger.balance(i);
  const lost = ledger.lost?.(i);
  // Summed without the demand, which could swamp it.
  let reachable = ar.add(b[i], balance);
  if (!ar.exact && ar.compare(ar.mul(ar.two, reachable), b[i]) < 0) {
    reachable = ar.zero;
    model.forRow(i, (j, a) => {
      if (!lost?.includes(j)) reachable = ar.add(reachable, model.overlap.evaluate(a, ledger.x[j]));
    });
  }
  const shortfall = ar.sub(ar.zero, balance);
  return {
    constraint: i,
    required: b[i],
    reachable: tidy(ar, reachable, reachable),
    shortfall: tidy(ar, shortfall, b[i]),
    ...(lost && { lost: [...lost] }),
  };
}
