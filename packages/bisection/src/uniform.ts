import { bracketRoot, isInexact, type MinmaxError, shuffle } from "@overlap-minmax/arithmetic";
import { type MonotoneSystem, type Point, SHORT, TIGHT, type UniformPoint } from "@overlap-minmax/system/internal";
import { holdsAtLevel, levelOfRow } from "./row-level.js";
import { firstSuspects } from "./suspects.js";

/** One pass raises the level and the next confirms it. More are needed only if a row falls as the level rises. */
const MOST_PASSES = 8;

/** The uniform point of a level that is not below y*. */
export function uniformPoint<T, P extends Point<T>>(system: MonotoneSystem<T, P>, level: T): UniformPoint<T, P> {
  const point = system.atLevel(level);
  return { level, point, critical: point.rowsThatAre(TIGHT) };
}

/**
 * Finds y*, with its uniform point and the critical rows; undefined if some row cannot be met.
 * y* is the largest of the rows' own least levels, so a row is tested at the level so far, and solved only if it fails.
 * `without` leaves one row out of the system.
 */
export function findOptimum<T, P extends Point<T>>(
  system: MonotoneSystem<T, P>,
  without?: number,
): UniformPoint<T, P> | undefined {
  const { ar, monitor } = system;
  const [lowest, highest] = system.levelRange();
  const counts = (i: number): boolean => i !== without;
  let level = lowest;
  let deciding: number | undefined;
  let inexact: MinmaxError | undefined;
  let point: P | undefined;
  let suspects = firstSuspects(system.roughDemands).filter(counts);

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    monitor.advance("optimal value", pass, 2);
    const settled = level;
    for (const i of suspects) {
      monitor.tick();
      if (holdsAtLevel(system, i, level)) continue;
      if (!holdsAtLevel(system, i, highest)) return undefined;
      try {
        level = levelOfRow(system, i, level, highest);
        deciding = i;
      } catch (error) {
        if (!isInexact(error)) throw error;
        // A level with no exact form matters only if no other row needs more. Until then the row stays short.
        inexact = error;
        const { below } = bracketRoot(ar, (t) => system.residual(i, t), highest);
        if (ar.compare(below, level) > 0) level = below;
      }
    }
    point = system.atLevel(level, point);
    suspects = shuffle(point.rowsThatAre(SHORT).filter(counts));
    if (suspects.length > 0 && (pass === 0 || level !== settled)) continue;
    if (suspects.length > 0) break;
    if (deciding !== undefined) point.tighten?.(deciding);
    return { level, point, critical: point.rowsThatAre(TIGHT) };
  }
  throw inexact ?? system.notMonotone();
}
