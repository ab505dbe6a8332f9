import { tidy, type Vector } from "@overlap-minmax/arithmetic";
import { fewLosses } from "@overlap-minmax/faults/internal";
import { type Cheapest, type CheapestOptions, cheapest } from "@overlap-minmax/least-cost";
import {
  byFallingCost,
  checkOptions,
  costsOf,
  DEFAULT_SECONDS,
  gapOf,
  Milestones,
  totalCost,
  whyCutShort,
} from "@overlap-minmax/least-cost/internal";
import type { Model } from "@overlap-minmax/problem";
import { onKernel } from "../on-kernel.js";
import type { Rounds } from "./rounds.js";

/** While rows are still missing, a round closes its own gap only to this share of the whole problem's. */
const GAP_SHARE = 0.1;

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
  const all = fewLosses(rounds.system);
  for (const loss of all ?? []) rounds.rows.add(loss);
  let best = rounds.foresee(dearestFirst) as Vector<number>;
  let least = costOf(best);
  const [wanted, milestones] = [gapOf(model, options), new Milestones()];
  let failure: string | undefined;
  for (let [bound, gap, isComplete] = [0, 1, all !== undefined]; ; ) {
    const { prepared, top } = rounds.plan();
    const rows = rounds.rows.losses.slice();
    // Until a round's point survives, half of the time is kept for the rounds to come.
    const until = isComplete ? timeLimit : (monitor.elapsed + timeLimit) / 2;
    const asked = isComplete ? wanted : Math.max(wanted, GAP_SHARE * gap);
    const found = await cheapest(...onKernel(prepared, top), { ...options, gap: asked, timeLimit: until }, 0);
    failure = found.failure ?? failure;
    const survives = rounds.survives(found.x);
    const x = survives ? found.x : (rounds.mended(dearestFirst) as Vector<number>);
    const offered = costOf(x);
    if (offered <= least) [best, least] = [x, offered];
    bound = Math.max(bound, found.lowerBound);
    const cost = tidy(model.ar, least, least);
    gap = survives && found.gap === 0 ? 0 : Math.max(0, 1 - bound / cost || 0);
    milestones.record(gap, monitor.elapsed);

    const isOutOfTime = monitor.elapsed >= timeLimit || (isComplete && found.stopped === "time-limit");
    // Another round can gain only by new rows, more time, or a narrower gap.
    const canGain = !survives || found.stopped === "time-limit" || (found.stopped === "gap" && asked > wanted);
    if (gap > wanted && canGain && !isOutOfTime && !stopSignal?.aborted) {
      isComplete = survives;
      continue;
    }
    const prices = new Array<number>(model.rows).fill(0);
    for (const [r, { constraint }] of rows.entries()) prices[constraint] += found.prices[r];
    const stopped = gap <= wanted ? "gap" : canGain ? whyCutShort(options) : found.stopped;
    const sooner = stopped === "time-limit" && (all ? found.sooner : milestones.sooner);
    const notes = { ...(sooner && { sooner }), ...(failure !== undefined && stopped !== "gap" && { failure }) };
    return { x: best, cost, lowerBound: gap === 0 ? cost : bound, gap, stopped, prices, ...notes };
  }
}
