import { bisected, tidy, tieMargin } from "@overlap-minmax/arithmetic";
import { justBelow, leastWithinMargin, tieSide } from "@overlap-minmax/arithmetic/internal";
import { kinksOf } from "@overlap-minmax/expression/internal";
import type { DemandCurve, Model } from "@overlap-minmax/problem";
import {
  breakpoints,
  exactLevel,
  firstPassing,
  levelsOf,
  pieceEnds,
  type SumSystem,
} from "@overlap-minmax/problem/internal";
import { findOptimum } from "./uniform.js";

export type Curve<T> = Pick<DemandCurve<T>, "status" | "points" | "jumps">;

/** Beyond this many breakpoints, only an even selection of them is sampled. */
const MOST_BREAKPOINTS = 2000;

/** A flat stretch that starts at no breakpoint is found if it is longer than the gap between two samples over this. */
const STEPS_BACK = 4096;

/** Where O(a, ·) changes its formula, by its pieces or else by its graph; undefined if it has neither. */
function kinkFinder<T>(model: Model<T>): ((a: T) => T[]) | undefined {
  const { ar, overlap, monitor } = model;
  const { expression } = overlap;
  if (overlap.pieces) return (a) => pieceEnds(model, a);
  if (!expression) return undefined;
  return (a) => {
    monitor.tick();
    return kinksOf(expression, ar, a);
  };
}

/**
 * y* as a function of row i's demand; undefined if another row cannot be met. The other rows set a floor. Above it, y*
 * is the inverse of the row's sum, so the curve is that sum, sampled at `samples` levels and at its breakpoints. Where
 * the sum is flat, y* jumps.
 */
export function curveOfDemand<T>(system: SumSystem<T>, i: number, samples: number): Curve<T> | undefined {
  const { model, ar, b } = system;
  const others = findOptimum(levelsOf(system), i);
  if (!others) return undefined;
  const [low, high] = [others.level, model.levelRange()[1]];
  const sumAt = (level: T): T => {
    model.monitor.tick();
    return ar.add(b[i], system.residual(i, level));
  };
  const rises = (from: T, to: T): boolean => tieSide(ar, ar.sub(to, from), ar.max(to, b[i])) > 0;
  // A breakpoint may be rounded to just beyond the end of its plateau.
  const hasRisen = (sum: T, level: T): boolean => rises(sum, sumAt(justBelow(ar, level)));
  const ties = (level: T, other: T): boolean => tieSide(ar, ar.sub(level, other), level) === 0;

  const kinksAt = kinkFinder(model);
  const corners = breakpoints(model, i, model.box, [low, high], kinksAt);
  const grid = Array.from({ length: samples - 1 }, (_, k) => ar.div(ar.mul(high, ar.from(k + 1)), ar.from(samples)));
  const spacing = Math.ceil(corners.length / MOST_BREAKPOINTS);
  const levels = [
    low,
    ...corners.filter((_, k) => k % spacing === 0),
    ...grid.filter((level) => ar.compare(low, level) < 0),
    high,
  ]
    .sort(ar.compare)
    .filter((level, k, sorted) => k === 0 || !ties(level, sorted[k - 1]));
  const sums = levels.map(sumAt);
  const cornersFrom = (from: T, to: T): T[] => [
    from,
    ...corners.filter((level) => ar.compare(from, level) < 0 && ar.compare(level, to) < 0),
    to,
  ];

  /** Where a flat stretch at `sum` starts, between a sample below it and one on it. */
  function startOf(sum: T, below: T, on: T): T {
    if (ar.exact) return exactLevel(system, i, model.box, on, sum);
    const between = cornersFrom(below, on);
    const corner = between[firstPassing(between, (level) => !rises(sumAt(level), sum))];
    return leastWithinMargin(ar, bisected(ar, sumAt), sum, tieMargin(ar, ar.max(sum, b[i])), below, corner);
  }

  /** Where it ends, between a sample on it and one above. That is at a breakpoint, if the function shows them. */
  function endOf(sum: T, on: T, above: T): T {
    const between = cornersFrom(on, above);
    if (kinksAt) return between[firstPassing(between, (level) => hasRisen(sum, level)) - 1];
    const level = bisected(ar, (t) => (rises(sum, sumAt(t)) ? ar.one : ar.zero)).least(ar.one, on, above);
    return tidy(ar, level, ar.mul(level, ar.from(256)));
  }

  /** A row that is the least of several sums can turn flat between two samples. So it is tried just before each corner. */
  function endsFlat(k: number): boolean {
    const next =
      corners[firstPassing(corners, (corner) => ties(corner, levels[k]) || ar.compare(corner, levels[k]) > 0)];
    if (kinksAt && k + 1 < levels.length && (next === undefined || !ties(next, levels[k]))) return false;
    const step = ar.div(ar.sub(levels[k], levels[k - 1]), ar.from(STEPS_BACK));
    return !rises(sumAt(ar.sub(levels[k], step)), sums[k]);
  }

  const curve: Curve<T> = { status: "optimal", points: [], jumps: [] };
  const add = (demand: T, objective: T): void => {
    curve.points.push({ demand, objective });
  };
  if (rises(ar.zero, sums[0])) add(ar.zero, low);
  for (let k = 0; k < levels.length; k++) {
    const first = k;
    while (k + 1 < levels.length && !hasRisen(sums[first], levels[k + 1])) k++;
    const demand = tidy(ar, sums[first], ar.max(sums[first], b[i]));
    const isFlat = first > 0 && (k > first || endsFlat(first));
    const from = isFlat ? startOf(sums[first], levels[first - 1], levels[first]) : levels[first];
    add(demand, from);
    // A flat stretch that lasts to the top is no jump: any higher demand is infeasible.
    if ((k === first && !isFlat) || k + 1 === levels.length) continue;
    const to = endOf(sums[first], levels[k], levels[k + 1]);
    if (ar.compare(from, to) === 0) continue;
    add(demand, to);
    curve.jumps.push({ demand, from, to });
  }
  return curve;
}
