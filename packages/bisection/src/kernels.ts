// The same searches for a program that holds a kernel, and gets its ledgers.
import type { Box, Kernel, Ledger, Uniform, Violation } from "@overlap-minmax/problem";
import {
  ledgerOf,
  levelsOf,
  pointOf,
  rowsWithin,
  systemOf,
  uniformOf,
  violationsAt,
} from "@overlap-minmax/problem/internal";
import { type Curve, curveOfDemand } from "./demand-curve.js";
import { holdsAtLevel, levelOfRow } from "./row-level.js";
import { findOptimum, uniformPoint } from "./uniform.js";

export interface Inconsistent<T> {
  readonly status: "infeasible";
  readonly violated: Violation<T>[];
}

function inconsistent<T>(kernel: Kernel<T>, without?: number): Inconsistent<T> {
  return { status: "infeasible", violated: violatedRows(kernel).filter(({ constraint }) => constraint !== without) };
}

/** y*, the uniform-optimal solution and the critical rows; or else every row that cannot be met. `without` leaves one out. */
export function solveUniform<T>(kernel: Kernel<T>, without?: number): Uniform<T> | Inconsistent<T> {
  const optimum = findOptimum(levelsOf(systemOf(kernel)), without);
  return optimum ? uniformOf(optimum) : inconsistent(kernel, without);
}

/** The uniform solution at a level that is not below y*. */
export function uniformAt<T>(kernel: Kernel<T>, level: T): Uniform<T> {
  return uniformOf(uniformPoint(systemOf(kernel), level));
}

/** Every row's slack at the uniform solution of a level. `finished` is as in `Kernel.ledger`. */
export function ledgerAt<T>(kernel: Kernel<T>, level: T, finished?: Ledger<T>): Ledger<T> {
  return ledgerOf(systemOf(kernel).atLevel(level, finished && pointOf(kernel, finished)));
}

/** The rows that fall short at a level; by default, with every variable at its upper bound. */
export function violatedRows<T>(kernel: Kernel<T>, level?: T): Violation<T>[] {
  return violationsAt(systemOf(kernel), level);
}

/** Whether row i meets its demand with the variables of `box` at a level, under the tie rule. */
export function rowHolds<T>(kernel: Kernel<T>, i: number, box: Box<T>, level: T): boolean {
  return holdsAtLevel(rowsWithin(systemOf(kernel), box), i, level);
}

/** The least level in [low, high] at which row i holds with the variables of `box`; `high` if there is none. */
export function rowLevel<T>(kernel: Kernel<T>, i: number, box: Box<T>, low: T, high: T): T {
  return levelOfRow(rowsWithin(systemOf(kernel), box), i, low, high);
}

/** y* as a function of row i's demand, from `samples` levels and the row's breakpoints. */
export function demandCurve<T>(kernel: Kernel<T>, i: number, samples: number): Curve<T> | Inconsistent<T> {
  return curveOfDemand(systemOf(kernel), i, samples) ?? inconsistent(kernel, i);
}
