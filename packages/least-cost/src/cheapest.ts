import { describe, tidy, type Vector } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { type CostBounds, checkSignal, checkTimeLimit, type Kernel, type Uniform } from "@overlap-minmax/problem";
import { Search, type Start } from "./search.js";
import { drive } from "./work.js";

export interface CheapestOptions {
  /** The relative gap at which to stop. Default 1e-6; 1e-4 for a function whose curvature is not known. */
  readonly gap?: number;
  /** In seconds, after which it returns its best. Default 60; it may be `Infinity`. */
  readonly timeLimit?: number;
  /** Aborting this ends the search as the time limit does, with its best so far. */
  readonly stopSignal?: AbortSignal;
  /** Where HiGHS finds `highs.wasm`, in a browser or a bundle. */
  readonly locateFile?: (file: string) => string;
}

export interface Cheapest extends CostBounds {
  /** Minimal-optimal, and no dearer than the natural order's solution. */
  readonly x: Vector<number>;
}

export const DEFAULT_SECONDS = 60;

export function checkOptions({ gap = 0, timeLimit = DEFAULT_SECONDS, stopSignal, locateFile }: CheapestOptions): void {
  checkTimeLimit(timeLimit);
  checkSignal(stopSignal, "stopSignal");
  if (!(typeof gap === "number" && gap >= 0 && gap < 1))
    throw badOption("gap", `expected a number from 0 up to 1, got ${describe(gap)}`);
  if (locateFile !== undefined && typeof locateFile !== "function")
    throw badOption("locateFile", `expected a function, got ${describe(locateFile)}`);
}

/** Searches until the monitor's clock shows `until` seconds. It also returns what helps a search at another level. */
export async function searchUntil(
  kernel: Kernel<number>,
  uniform: Uniform<number>,
  options: CheapestOptions,
  until: number,
  start: Start = {},
): Promise<Cheapest & Pick<Start, "rates">> {
  const { ar, overlap, monitor, units } = kernel.model;
  const { gap = overlap.pieces || overlap.expression ? 1e-6 : 1e-4, stopSignal } = options;
  const search = new Search(kernel, uniform, gap, start, options.locateFile);
  const { standing } = search;
  const began = monitor.elapsed;
  /** Checking and writing out the answer take about half as long as finding the first solution did. */
  let reserve: number | undefined;
  const ended = await drive(search.run(), () => {
    const { elapsed } = monitor;
    const byGap = Math.log(standing.gap) / Math.log(Math.max(gap, 1e-9));
    monitor.oversee("least cost", Math.min(1, Math.max(byGap, elapsed / until)), () => ({
      cost: units.on(standing.cost),
      lowerBound: units.on(Math.min(standing.bound, standing.cost)),
    }));
    if (standing.best) reserve ??= (elapsed - began) / 2;
    // A caller that gave grace for the first solution leaves the time limit to the search from then on.
    if (standing.best && monitor.grace > 0) monitor.grace = Number.POSITIVE_INFINITY;
    return reserve === undefined || (elapsed + reserve < until && !stopSignal?.aborted);
  });
  const cost = tidy(ar, standing.cost, standing.cost);
  const why = ended ? search.ending : stopSignal?.aborted ? "interrupted" : "time-limit";
  return {
    x: standing.best ?? uniform.ledger.x,
    cost,
    lowerBound: standing.gap === 0 ? cost : Math.min(standing.bound, cost),
    gap: standing.gap,
    stopped: standing.gap <= gap ? "gap" : why,
    rates: search.rates,
  };
}

/** The solution of least cost below a uniform one, with a lower bound. `started` is on the monitor's clock. */
export async function cheapest(
  kernel: Kernel<number>,
  uniform: Uniform<number>,
  options: CheapestOptions = {},
  started = kernel.model.monitor.elapsed,
): Promise<Cheapest> {
  checkOptions(options);
  const { rates: _, ...found } = await searchUntil(
    kernel,
    uniform,
    options,
    started + (options.timeLimit ?? DEFAULT_SECONDS),
  );
  return found;
}
