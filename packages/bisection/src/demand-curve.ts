import { bisected, tidy, tieMargin } from "@overlap-minmax/arithmetic";
import { tieSide } from "@overlap-minmax/arithmetic/internal";
import type { DemandCurve, Kernel } from "@overlap-minmax/problem";
import { breakpoints, firstPassing } from "./closed-form.js";
import type { Inconsistent } from "./consistency.js";
import { solveUniform } from "./uniform.js";

export type Curve<T> = Pick<DemandCurve<T>, "status" | "points" | "jumps">;

/** Beyond this many breakpoints, only an even selection of them is sampled. */
const MOST_BREAKPOINTS = 2000;

/** A flat stretch is found if it is longer than the gap between two samples over this. */
const STEPS_BACK = 4096;

/**
 * y* as a function of row i's demand. The other rows set a floor; above it, y* is the inverse of the row's sum, so the
 * curve is that sum, sampled at `samples` levels and at its breakpoints. Where the sum is flat, y* jumps.
 */
export function demandCurve<T>(kernel: Kernel<T>, i: number, samples: number): Curve<T> | Inconsistent<T> {
  const { model } = kernel;
  const { ar, box, b } = model;
  const others = solveUniform(kernel, i);
  if (others.status === "infeasible") return others;
  const [low, high] = [others.level, model.levelRange()[1]];
  const sumAt = (level: T): T => {
    model.monitor.tick();
    return ar.add(b[i], kernel.rowBalance(i, level, box));
  };
  const marginOf = (sum: T): T => tieMargin(ar, ar.max(sum, b[i]));
  const rises = (from: T, to: T): boolean => tieSide(ar, ar.sub(to, from), ar.max(to, b[i])) > 0;

  const corners = breakpoints(model, i, box, low, high);
  const grid = Array.from({ length: samples - 1 }, (_, k) => ar.div(ar.mul(high, ar.from(k + 1)), ar.from(samples)));
  const spacing = Math.ceil(corners.length / MOST_BREAKPOINTS);
  const levels = [
    low,
    ...grid.filter((level) => ar.compare(low, level) < 0),
    ...corners.filter((_, k) => k % spacing === 0),
    high,
  ]
    .sort(ar.compare)
    .filter((level, k, sorted) => k === 0 || tieSide(ar, ar.sub(level, sorted[k - 1]), level) > 0);

  /** The end of a flat stretch at `sum`, between a level on it and the next sample off it. */
  function edge(sum: T, on: T, off: T): T {
    const rightwards = ar.compare(on, off) < 0;
    const [from, to] = rightwards ? [on, off] : [off, on];
    // With faults, a flat stretch can also start where one term overtakes another, which is no corner of either.
    if (!rightwards && ar.exact && kernel.exactLevel) return kernel.exactLevel(i, box, to, sum);
    if (model.overlap.pieces && (rightwards || !kernel.exactLevel)) {
      const between = [from, ...corners.filter((z) => ar.compare(from, z) < 0 && ar.compare(z, to) < 0), to];
      if (rightwards) return between[firstPassing(between, (z) => rises(sum, sumAt(z))) - 1];
      return between[firstPassing(between, (z) => !rises(sumAt(z), sum))];
    }
    const target = rightwards ? ar.add(sum, marginOf(sum)) : ar.sub(sum, marginOf(sum));
    const level = bisected(ar, sumAt).least(target, from, to);
    return tidy(ar, level, ar.mul(level, ar.from(256)));
  }

  const sums = levels.map(sumAt);
  /** With faults, a flat stretch may hold no sample but the corner at its end. So the sum is tried just before each. */
  function endsFlat(k: number): boolean {
    if (!model.problem.faults) return false;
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
    while (k + 1 < levels.length && !rises(sums[first], sums[k + 1])) k++;
    const demand = tidy(ar, sums[first], ar.max(sums[first], b[i]));
    const isFlat = first > 0 && (k > first || endsFlat(first));
    const from = isFlat ? edge(sums[first], levels[first], levels[first - 1]) : levels[first];
    add(demand, from);
    // A flat stretch that lasts to the top is no jump: any higher demand is infeasible.
    if ((k === first && !isFlat) || k + 1 === levels.length) continue;
    const to = edge(sums[first], levels[k], levels[k + 1]);
    add(demand, to);
    curve.jumps.push({ demand, from, to });
  }
  return curve;
}
