import { tidy } from "@overlap-minmax/arithmetic";
import { uniformAt } from "@overlap-minmax/bisection";
import { type CostCurve, type Kernel, objectiveOf, type Uniform } from "@overlap-minmax/problem";
import { type CheapestOptions, checkOptions, DEFAULT_SECONDS, searchUntil } from "./cheapest.js";
import type { Start } from "./search.js";

type Found = Awaited<ReturnType<typeof searchUntil>> & { readonly level: number };

/** How often the last step is halved, if the cost stops falling within it. */
const HALVINGS = 8;

/**
 * The least cost against the level, in up to `steps` even steps from y* to where it stops falling. Each level starts
 * from the solution of the level below, the prices of the last one searched, and the bound of the highest.
 */
export async function cheapestByLevel(
  kernel: Kernel<number>,
  optimum: Uniform<number>,
  steps: number,
  options: CheapestOptions = {},
): Promise<Pick<CostCurve, "points" | "stopped">> {
  checkOptions(options);
  const { ar, box, monitor } = kernel.model;
  const { timeLimit = DEFAULT_SECONDS, stopSignal } = options;
  const searched: Found[] = [];
  const isOver = (): boolean => monitor.elapsed >= timeLimit || stopSignal?.aborted === true;
  async function at(level: number, searchesLeft: number, start: Start): Promise<Found> {
    const until = monitor.elapsed + (timeLimit - monitor.elapsed) / searchesLeft;
    const uniform = level === optimum.level ? optimum : uniformAt(kernel, level);
    const found = await searchUntil(kernel, uniform, options, until, { rates: searched.at(-1)?.rates, ...start });
    searched.push({ ...found, level });
    return searched[searched.length - 1];
  }

  const points = [await at(optimum.level, steps + 2, {})];
  const top = await at(Math.max(optimum.level, kernel.model.levelRange()[1]), steps + 1, { x: points[0].x });
  const end = { ...top, level: Math.max(optimum.level, objectiveOf(ar, box, top.x)) };
  const hasStopped = ({ cost }: Found): boolean => cost <= end.cost * (1 + 1e-9);
  const after = (below: Found): Start => ({ x: below.x, bound: end.lowerBound });
  let last = hasStopped(points[0]) ? undefined : end;
  for (let step = 1; step < steps && last === end && !isOver(); step++) {
    const level = optimum.level + ((end.level - optimum.level) * step) / steps;
    const found = await at(tidy(ar, level, level), steps - step + 1, after(points[points.length - 1]));
    if (hasStopped(found)) last = found;
    else points.push(found);
  }
  // Solutions of one cost may differ in their level, so the end can lie below the one that was found.
  let below = points[points.length - 1];
  for (let k = 0; last && k < HALVINGS && !isOver(); k++) {
    const share = k === 0 ? 1 - 2 ** -HALVINGS : 0.5;
    const found = await at(below.level + (last.level - below.level) * share, 2, after(below));
    if (hasStopped(found)) last = found;
    else if (k === 0) break;
    else below = found;
  }
  if (last) points.push(last);

  const cutShort =
    searched.find(({ stopped }) => stopped !== "gap")?.stopped ??
    (isOver() ? (stopSignal?.aborted ? "interrupted" : "time-limit") : "gap");
  // A bound at one level holds at every lower one.
  const boundAt = (level: number): number =>
    Math.max(...searched.map((other) => (other.level >= level ? other.lowerBound : 0)));
  return {
    points: points.map(({ level, cost }) => ({ level, cost, lowerBound: Math.min(cost, boundAt(level)) })),
    stopped: cutShort,
  };
}
