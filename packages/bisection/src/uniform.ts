import { shuffle } from "@overlap-minmax/arithmetic";
import { type LevelSystem, SHORT, type Standings, TIGHT, type UniformPoint } from "@overlap-minmax/system/internal";
import { holdsAtLevel, levelOfRow } from "./row-level.js";

/** One pass raises the level and the next confirms it. More are needed only if a row falls as the level rises. */
const MOST_PASSES = 8;

/** The uniform point of a level that is not below y*. */
export function uniformPoint<T, P extends Standings>(
  system: Pick<LevelSystem<T, P>, "atLevel">,
  level: T,
): UniformPoint<T, P> {
  const point = system.atLevel(level);
  return { level, point, critical: point.rowsThatAre(TIGHT) };
}

/**
 * Finds y*, with its uniform point and the critical rows; undefined if some row cannot be met.
 * y* is the largest of the rows' own least levels, so a row is tested at the level so far, and solved only if it fails.
 * `without` leaves one row out of the system.
 */
export function findOptimum<T, P extends Standings>(
  system: LevelSystem<T, P>,
  without?: number,
): UniformPoint<T, P> | undefined {
  const { monitor } = system;
  const [lowest, highest] = system.levelRange();
  const counts = (i: number): boolean => i !== without;
  let level = lowest;
  let deciding: number | undefined;
  let point: P | undefined;
  let suspects = system.suspects?.().filter(counts) ?? [];

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    monitor.advance("optimal value", pass, 2);
    const settled = level;
    for (const i of suspects) {
      monitor.tick();
      if (holdsAtLevel(system, i, level)) continue;
      if (!holdsAtLevel(system, i, highest)) return undefined;
      level = levelOfRow(system, i, level, highest);
      deciding = i;
    }
    point = system.atLevel(level, point);
    suspects = shuffle(point.rowsThatAre(SHORT).filter(counts));
    if (suspects.length > 0 && (pass === 0 || level !== settled)) continue;
    if (suspects.length > 0) break;
    // The row that set the level is critical, though on a steep term its last place is worth more than a tie margin.
    const critical = new Set(point.rowsThatAre(TIGHT));
    if (deciding !== undefined) {
      critical.add(deciding);
      point.tighten?.(deciding);
    }
    return { level, point, critical: [...critical].sort((i, k) => i - k) };
  }
  throw system.failure();
}
