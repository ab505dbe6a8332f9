import { bracketRoot, isInexact, MinmaxError, shuffle } from "@overlap-minmax/arithmetic";
import { type Kernel, type Ledger, SHORT, TIGHT, type Uniform } from "@overlap-minmax/problem";
import { type Inconsistent, ledgerAt, violatedRows } from "./consistency.js";
import { rowHolds, rowLevel } from "./row-level.js";
import { firstSuspects } from "./suspects.js";

/** One pass raises the level and the next confirms it. More are needed only if a sum falls as the level rises. */
const MOST_PASSES = 8;

/** The uniform solution at a level that is not below y*. */
export function uniformAt<T>(kernel: Kernel<T>, level: T): Uniform<T> {
  const ledger = ledgerAt(kernel, level);
  return { status: "optimal", level, ledger, critical: ledger.rowsThatAre(TIGHT) };
}

/**
 * Finds y*, the uniform-optimal solution and the critical rows; or else every row that cannot be met.
 * y* is the largest of the rows' own least levels, so a row is tested at the level so far, and solved only if it fails.
 * `without` leaves one row out of the problem.
 */
export function solveUniform<T>(kernel: Kernel<T>, without?: number): Uniform<T> | Inconsistent<T> {
  const { ar, box, monitor, overlap, problem } = kernel.model;
  const [lowest, highest] = kernel.model.levelRange();
  const counts = (i: number): boolean => i !== without;
  let level = lowest;
  let deciding: number | undefined;
  let inexact: MinmaxError | undefined;
  let ledger: Ledger<T> | undefined;
  let suspects = firstSuspects(problem.b.values).filter(counts);

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    monitor.advance("optimal value", pass, 2);
    const settled = level;
    for (const i of suspects) {
      monitor.tick();
      if (rowHolds(kernel, i, box, level)) continue;
      if (!rowHolds(kernel, i, box, highest)) {
        return { status: "infeasible", violated: violatedRows(kernel).filter(({ constraint }) => counts(constraint)) };
      }
      try {
        level = rowLevel(kernel, i, box, level, highest);
        deciding = i;
      } catch (error) {
        if (!isInexact(error)) throw error;
        // A level with no exact form matters only if no other row needs more. Until then the row stays short.
        inexact = error;
        const { below } = bracketRoot(ar, (t) => kernel.rowBalance(i, t, box), highest);
        if (ar.compare(below, level) > 0) level = below;
      }
    }
    ledger = ledgerAt(kernel, level, ledger);
    suspects = shuffle(ledger.rowsThatAre(SHORT).filter(counts));
    if (suspects.length > 0 && (pass === 0 || level !== settled)) continue;
    if (suspects.length > 0) break;
    // Where a function is steep, the last place of the level is worth more than a tie margin.
    const critical = new Set(ledger.rowsThatAre(TIGHT)).add(deciding ?? -1);
    return { status: "optimal", level, ledger, critical: [...critical].filter((i) => i >= 0).sort((i, k) => i - k) };
  }
  if (inexact) throw inexact;
  const reason = "a row's sum does not rise steadily with x; the function must be non-decreasing and continuous in x";
  throw new MinmaxError("invalid-overlap", `overlap ${overlap.name}`, reason);
}
