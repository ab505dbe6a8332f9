import { describe, tidy, type Vector } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import {
  type CostBounds,
  checkSignal,
  checkTimeLimit,
  type Kernel,
  type Model,
  type SearchNotes,
  type Uniform,
} from "@overlap-minmax/problem";
import { Milestones } from "./milestones.js";
import { CostSearch, type Start } from "./search.js";
import { drive, type Work } from "./work.js";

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

export interface Cheapest extends CostBounds, SearchNotes {
  /** Minimal-optimal, and no dearer than the natural order's solution. */
  readonly x: Vector<number>;
  readonly prices: number[];
}

export const DEFAULT_SECONDS = 60;

/** With a wider gap than this, a search has done little more than guess. */
const ROUGH_GAP = 0.1;

export function checkOptions({ gap = 0, timeLimit = DEFAULT_SECONDS, stopSignal, locateFile }: CheapestOptions): void {
  checkTimeLimit(timeLimit);
  checkSignal(stopSignal, "stopSignal");
  if (!(typeof gap === "number" && gap >= 0 && gap < 1))
    throw badOption("gap", `expected a number from 0 up to 1, got ${describe(gap)}`);
  if (locateFile !== undefined && typeof locateFile !== "function")
    throw badOption("locateFile", `expected a function, got ${describe(locateFile)}`);
}

/** The gap at which a search stops. */
export function gapOf({ overlap }: Model<number>, { gap }: CheapestOptions): number {
  return gap ?? (overlap.pieces || overlap.expression ? 1e-6 : 1e-4);
}

/** Why a search that has not ended by itself was stopped. */
export function whyCutShort({ stopSignal }: CheapestOptions): "interrupted" | "time-limit" {
  return stopSignal?.aborted ? "interrupted" : "time-limit";
}

/** A search that can be run for a while, left, and run on. Close it to free its LP. */
export class TimedSearch {
  readonly search: CostSearch;
  private readonly work: Work;
  private readonly gap: number;
  private hasEnded = false;
  /** Checking and writing out the answer take about half as long as finding the first solution did. */
  private reserve?: number;
  private readonly milestones = new Milestones();

  constructor(
    private readonly kernel: Kernel<number>,
    private readonly uniform: Uniform<number>,
    private readonly options: CheapestOptions,
    start: Start = {},
  ) {
    this.gap = gapOf(kernel.model, options);
    this.search = new CostSearch(kernel, uniform, this.gap, start, options.locateFile);
    this.work = this.search.run();
  }

  /** Whether more time could still change its answer. */
  get isOpen(): boolean {
    return !this.hasEnded && this.search.incumbent.gap > this.gap;
  }

  /**
   * Searches until the monitor's clock shows `until` seconds, and in any case until it has a solution. It may go on
   * until `latest` while its gap is too wide for the answer to say anything.
   */
  async advance(until: number, latest = until): Promise<void> {
    const { monitor, units } = this.kernel.model;
    const { incumbent } = this.search;
    const began = monitor.elapsed;
    this.hasEnded = await drive(this.work, () => {
      const { elapsed } = monitor;
      const byGap = Math.log(incumbent.gap) / Math.log(Math.max(this.gap, Number.EPSILON));
      monitor.oversee("least cost", Math.min(1, Math.max(byGap, elapsed / until)), () => ({
        cost: units.on(incumbent.cost),
        lowerBound: units.on(Math.min(incumbent.bound, incumbent.cost)),
      }));
      if (!incumbent.best) return Number.POSITIVE_INFINITY;
      this.milestones.record(incumbent.gap, elapsed);
      this.reserve ??= (elapsed - began) / 2;
      // A caller that gave grace for the first solution leaves the time limit to the search from then on.
      if (monitor.grace > 0) monitor.grace = Number.POSITIVE_INFINITY;
      return this.options.stopSignal?.aborted
        ? 0
        : (incumbent.gap > ROUGH_GAP ? latest : until) - elapsed - this.reserve;
    });
  }

  get found(): Omit<Cheapest, "prices"> {
    const { incumbent, ending, failure } = this.search;
    const cost = tidy(this.kernel.model.ar, incumbent.cost, incumbent.cost);
    const why = this.hasEnded ? ending : whyCutShort(this.options);
    const stopped = incumbent.gap <= this.gap ? "gap" : why;
    const sooner = stopped === "time-limit" ? this.milestones.sooner : undefined;
    return {
      x: incumbent.best ?? this.uniform.ledger.x,
      cost,
      lowerBound: incumbent.gap === 0 ? cost : Math.min(incumbent.bound, cost),
      gap: incumbent.gap,
      stopped,
      ...(sooner && { sooner }),
      ...(failure !== undefined && stopped !== "gap" && { failure }),
    };
  }

  close(): void {
    this.work.return();
  }
}

/** The solution of least cost below a uniform one, with a lower bound. `started` is on the monitor's clock. */
export async function cheapest(
  kernel: Kernel<number>,
  uniform: Uniform<number>,
  options: CheapestOptions = {},
  started = kernel.model.monitor.elapsed,
): Promise<Cheapest> {
  checkOptions(options);
  const run = new TimedSearch(kernel, uniform, options);
  try {
    await run.advance(started + (options.timeLimit ?? DEFAULT_SECONDS));
    return { ...run.found, prices: run.search.prices };
  } finally {
    run.close();
  }
}
