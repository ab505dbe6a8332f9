import { MinmaxError } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { solveUniform, uniformAt } from "@overlap-minmax/bisection";
import { type Cheapest, type CheapestOptions, cheapest, cheapestByLevel } from "@overlap-minmax/least-cost";
import { bindingVariables, completeOrder } from "@overlap-minmax/minimal-optimal";
import { emptyStops } from "@overlap-minmax/minimal-optimal/internal";
import type { CostBounds, CostCurve, Infeasible, Kernel, Optimal, Uniform } from "@overlap-minmax/problem";
import { checkCount } from "./enumerate.js";
import { cheapestSurviving } from "./faults/cheapest.js";
import { everyLoss, type Loss } from "./faults/losses.js";
import { Rounds } from "./faults/rounds.js";
import { finish, type Plan, type PlanOptions, planOf, withBestEffort } from "./plan.js";
import { type AnyProblem, type CommonOptions, type Prepared, prepare } from "./prepare.js";

export type { CostCurve };

export interface LeastCostOptions extends CommonOptions, CheapestOptions, PlanOptions {}

export interface CostCurveOptions extends CommonOptions, CheapestOptions {
  /** The most even steps from y* to where the cost stops falling. Default 10. */
  readonly samples?: number;
}

export type LeastCostResult =
  (Optimal<number> & Required<CostBounds>) | (Infeasible<number> & { readonly [Key in keyof CostBounds]?: undefined });

const MOST_SAMPLES = 1000;

/** About the largest LP that HiGHS is given. */
const MOST_WRITTEN_ENTRIES = 2_500_000;

/** There is no answer without a first solution, so that may take this many seconds more than the time limit. */
const GRACE_SECONDS = 0.3;

function prepareSearch(
  problem: AnyProblem,
  options: CommonOptions & CheapestOptions,
  ownKeys: readonly string[],
): Prepared {
  const prepared = prepare(problem, options, ["gap", "locateFile", "stopSignal", ...ownKeys]);
  prepared.kernel.model.monitor.grace = GRACE_SECONDS;
  if (prepared.kernel.model.isFloat64()) return prepared;
  throw badOption("backend", "least-cost runs on float64 only, as HiGHS does", "unsupported");
}

type Found = Optimal<number> & Required<CostBounds>;

function resultOf(plan: Plan, { x, ...bounds }: Cheapest): Found {
  const kernel = plan.prepared.kernel as Kernel<number>;
  const { units } = kernel.model;
  const binding = bindingVariables(kernel, plan.top);
  // Many solutions may be cheapest, so what can be in doubt is y*, and whether a variable could still drop.
  const stops = emptyStops(completeOrder(undefined, x.length));
  const chosen = { select: "least-cost", x, binding, stops, from: plan.top, start: x, spare: plan.top.ledger } as const;
  const result = finish(plan, chosen) as Optimal<number>;
  return { ...result, ...bounds, cost: units.on(bounds.cost), lowerBound: units.on(bounds.lowerBound) };
}

async function selectIn(plan: Plan, options: CheapestOptions): Promise<Found> {
  if (!plan.prepared.provenance.faults)
    return resultOf(
      plan,
      await cheapest(plan.prepared.kernel as Kernel<number>, plan.top as Uniform<number>, options, 0),
    );
  const rounds = new Rounds(plan);
  const found = await cheapestSurviving(rounds, options);
  return rounds.result(resultOf(rounds.plan(), found), found.x) as Found;
}

/** The optimal solution of least Σ cost[j]·x[j]. HiGHS is loaded on first need. At `timeLimit` it returns its best. */
export async function leastCost(problem: AnyProblem, options: LeastCostOptions = {}): Promise<LeastCostResult> {
  const { plan, infeasible } = planOf(prepareSearch(problem, options, ["level", "bestEffort"]), options);
  if (!infeasible) return selectIn(plan, options);
  return (plan ? withBestEffort(infeasible, await selectIn(plan, options)) : infeasible) as LeastCostResult;
}

/** The curve's searches share one problem, so every loss is written out. */
function lossesForCurve({ kernel }: Prepared, faults: number): Loss[] {
  const losses = everyLoss(kernel.model, faults, MOST_WRITTEN_ENTRIES);
  if (losses) return losses;
  const reason =
    `the cost curve needs a row for every loss of ${faults}, which would take over ${MOST_WRITTEN_ENTRIES} entries; ` +
    "ask for the least cost at single levels instead";
  throw new MinmaxError("too-large", "faults", reason, { location: { key: "faults" } });
}

/** What a higher level buys: the least cost at each, from y* to where it stops falling. `timeLimit` covers them all. */
export async function costCurve(
  problem: AnyProblem,
  options: CostCurveOptions = {},
): Promise<CostCurve | (Infeasible<number> & { readonly points?: undefined })> {
  const prepared = prepareSearch(problem, options, ["samples"]);
  checkCount(options.samples, "samples", MOST_SAMPLES);
  const own = solveUniform(prepared.kernel);
  if (own.status === "infeasible") return prepared.infeasible(own) as Infeasible<number>;
  const { faults } = prepared.provenance;
  const kernel = (faults ? prepared.withLosses(lossesForCurve(prepared, faults)) : prepared).kernel as Kernel<number>;
  const optimum = (faults ? uniformAt(kernel, own.level as number) : own) as Uniform<number>;
  const { points, stopped } = await cheapestByLevel(kernel, optimum, options.samples ?? 10, options);
  const { units } = kernel.model;
  return {
    status: "optimal",
    points: points.map(({ level, cost, lowerBound }) => ({
      level: units.on(level),
      cost: units.on(cost),
      lowerBound: units.on(lowerBound),
    })),
    stopped,
    ...prepared.provenance,
  };
}
