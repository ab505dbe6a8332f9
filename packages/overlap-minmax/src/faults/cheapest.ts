import { tidy, type Vector } from "@overlap-minmax/arithmetic";
import { everyLoss } from "@overlap-minmax/faults/internal";
import { type Cheapest, type CheapestOptions, cheapest } from "@overlap-minmax/least-cost";
import {
  byFallingCost,
  checkOptions,
  costsOf,
  DEFAULT_SECONDS,
  totalCost,
  whyCutShort,
} from "@overlap-minmax/least-cost/internal";
import type { Model } from "@overlap-minmax/problem";
import { onKernel } from "../on-kernel.js";
import type { Rounds } from "./rounds.js";

/** Up to this many entries, one search with every loss is quicker than several with some. */
const FEW_ENTRIES = 20_000;

/**
 * The cheapest point that survives every loss. A round's bound holds for the whole problem, since it has fewer rows. Its
 * point may fail, and is then mended, so that there is an answer whenever the time is up.
 */
export async function cheapestSurviving(rounds: Rounds, options: CheapestOptions): Promise<Cheapest> {
  checkOptions(options);
  const model = rounds.system.model as Model<number>;
  const { monitor } = model;
  const { timeLimit = DEFAULT_SECONDS, stopSignal } = options;
  const costs = costsOf(model);
  const costOf = (x: Vector<number>): number => totalCost(costs, x);
  const dearestFirst = byFallingCost(costs);
  const all = everyLoss(model, rounds.system.groups, FEW_ENTRIES);
  for (const loss of all ?? []) rounds.rows.add(loss);
  let best = rounds.foresee(dearestFirst) as Vector<number>;
  let bound = 0;
  for (let isLast = all !== undefined; ; ) {
    const { prepared, top } = rounds.plan();
    const rows = rounds.rows.losses.slice();
    // Until a round's point survives, half of the time is kept for the rounds to come.
    const until = isLast ? timeLimit : (monitor.elapsed + timeLimit) / 2;
    const found = await cheapest(...onKernel(prepared, top), { ...options, timeLimit: until }, 0);
    const survives = rounds.survives(found.x);
    const x = survives ? found.x : (rounds.mended(dearestFirst) as Vector<number>);
    if (costOf(x) <= costOf(best)) best = x;
    bound = Math.max(bound, found.lowerBound);
    const isOver = isLast && found.stopped === "time-limit";
    if (
      !isOver &&
      !stopSignal?.aborted &&
      monitor.elapsed < timeLimit &&
      (!survives || found.stopped === "time-limit")
    ) {
      isLast = survives;
      continue;
    }
    const prices = new Array<number>(model.rows).fill(0);
    for (const [r, { constraint }] of rows.entries()) prices[constraint] += found.prices[r];
    const total = costOf(best);
    const cost = tidy(model.ar, total, total);
    const gap = survives && found.gap === 0 ? 0 : Math.max(0, 1 - bound / cost || 0);
    const stopped = survives ? found.stopped : whyCutShort(options);
    // What a round says of its own end holds for the whole search only if its point survives.
    return { ...(survives && found), x: best, cost, lowerBound: gap === 0 ? cost : bound, gap, stopped, prices };
  }
}
