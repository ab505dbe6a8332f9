import { tieSide } from "@overlap-minmax/arithmetic/internal";
import { leastHolding, type RowsByLevel } from "@overlap-minmax/system/internal";

/** Whether row i meets its demand at a level, under the tie rule. */
export function holdsAtLevel<T>(rows: RowsByLevel<T>, i: number, level: T): boolean {
  const { ar, b } = rows;
  return tieSide(ar, rows.residual(i, level), ar.abs(b[i])) >= 0;
}

/** The least level in [low, high] at which row i holds; `high` if there is none. */
export function levelOfRow<T>(rows: RowsByLevel<T>, i: number, low: T, high: T): T {
  const residual = (level: T): T => {
    rows.monitor.tick();
    return rows.residual(i, level);
  };
  return rows.solveRow?.(i, low, high) ?? leastHolding(rows, i, residual, low, high);
}
