// A system of sums, as the search for y* asks about it.
import { bisected, bracketRoot, isInexact, MinmaxError, tieMargin } from "@overlap-minmax/arithmetic";
import { checkUnderflow } from "@overlap-minmax/arithmetic/internal";
import type { LevelSystem, RowsByLevel, Standings } from "@overlap-minmax/system/internal";
import type { Box } from "../kernel/box.js";
import type { Kernel } from "../kernel/kernel.js";
import { closedFormLevel } from "./closed-form.js";
import { firstSuspects } from "./suspects.js";

/** The rows of a problem at any level. `P` is the kind of its points. */
export interface RowSums<T, P = unknown> {
  readonly kernel: Kernel<T>;
  /** Row i's value less its demand, with the variables of `box` at a level. */
  residual(i: number, level: T, box: Box<T>): T;
  atLevel(level: T, finished?: P): P;
  /** As the function `exactLevel`, for rows that are not the kernel's own sums. */
  exactLevel?(i: number, box: Box<T>, high: T, demand: T): T;
}

/** On an exact backend: the least level up to `high` at which row i reaches a demand. */
export function exactLevel<T>(sums: RowSums<T>, i: number, box: Box<T>, high: T, demand: T): T {
  const { kernel } = sums;
  return (
    (sums.exactLevel ? sums : kernel).exactLevel?.(i, box, high, demand) ??
    closedFormLevel(kernel, i, box, high, demand)
  );
}

/** The rows as functions of the level, with the variables kept within a box. */
export function rowsWithin<T>(sums: RowSums<T>, box: Box<T>): RowsByLevel<T> {
  const { ar, b, monitor } = sums.kernel.model;
  const residual = (i: number, level: T): T => sums.residual(i, level, box);
  function solveRow(i: number, low: T, high: T): T | undefined {
    if (ar.exact) return ar.max(low, exactLevel(sums, i, box, high, b[i]));
    checkUnderflow(
      ar,
      bisected(ar, (level) => residual(i, level)),
      ar.zero,
      tieMargin(ar, b[i]),
      low,
      high,
    );
    return undefined;
  }
  return { ar, b, monitor, residual, solveRow };
}

export function levelsOf<T, P extends Standings>(sums: RowSums<T, P>): LevelSystem<T, P> {
  const { model } = sums.kernel;
  const { ar, b, box, monitor, overlap } = model;
  const rows = rowsWithin(sums, box);
  let inexact: MinmaxError | undefined;
  return {
    ar,
    b,
    monitor,
    residual: rows.residual,
    levelRange: () => model.levelRange(),
    atLevel: (level, finished) => sums.atLevel(level, finished),
    suspects: () => firstSuspects(model.problem.b.values),
    solveRow(i, low, high) {
      try {
        return rows.solveRow?.(i, low, high);
      } catch (error) {
        if (!isInexact(error)) throw error;
        // A level with no exact form matters only if no other row needs more. Until then the row stays just short.
        inexact = error;
        return ar.max(low, bracketRoot(ar, (level) => rows.residual(i, level), high).below);
      }
    },
    failure() {
      const reason =
        "a row's sum does not rise steadily with x; the function must be non-decreasing and continuous in x";
      return inexact ?? new MinmaxError("invalid-overlap", `overlap ${overlap.name}`, reason);
    },
  };
}
