import { badOption } from "@overlap-minmax/arithmetic/internal";
import { solveUniform } from "@overlap-minmax/bisection";
import { type CheapestOptions, cheapest, cheapestByLevel } from "@overlap-minmax/least-cost";
import { bindingVariables, completeOrder } from "@overlap-minmax/minimal-optimal";
import { emptyStops } from "@overlap-minmax/minimal-optimal/internal";
import type { CostBounds, CostCurve, Infeasible, Kernel, Optimal, Uniform } from "@overlap-minmax/problem";
import { checkCount } from "./enumerate.js";
import { finish, type Plan, type PlanOptions, planOf, withBestEffort } from "./plan.js";
import { type AnyProblem, type CommonOptions, type Prepared, prepare } from "./prepare.js";

export type { CostCurve };

export interface LeastCostOptions extends CommonOptions, CheapestOptions, PlanOptions {}

export interface CostCurveOptions extends CommonOptions, CheapestOptions {
  /** The most even steps from y* to where the cost stops falling. Default 10. */
  readonly samples?: number;
}

export type LeastCostResult =
  (Optimal<number> & CostBounds) | (Infeasible<number> & { readonly [Key in keyof CostBounds]?: undefined });

const MOST_SAMPLES = 1000;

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

async function selectIn(plan: Plan, options: CheapestOptions): Promise<Optimal<number> & CostBounds> {
  const kernel = plan.prepared.kernel as Kernel<number>;
  const { units } = kernel.model;
  const binding = bindingVariables(kernel, plan.top);
  const { x, ...bounds } = await cheapest(kernel, plan.top as Uniform<number>, options, 0);
  // Many solutions may be cheapest, so what can be in doubt is y*, and whether a variable could still drop.
  const stops = emptyStops(completeOrder(undefined, x.length));
  const chosen = { select: "least-cost", x, binding, stops, from: plan.top, start: x, spare: plan.top.ledger } as const;
  const result = finish(plan, chosen) as Optimal<number>;
  return { ...result, ...bounds, cost: units.on(bounds.cost), lowerBound: units.on(bounds.lowerBound) };
}

/** The optimal solution of least Σ cost[j]·x[j]. HiGHS is loaded on first need. At `timeLimit` it returns its best. */
export async function leastCost(problem: AnyProblem, options: LeastCostOptions = {}): Promise<LeastCostResult> {
  const { plan, infeasible } = planOf(prepareSearch(problem, options, ["level", "bestEffort"]), options);
  if (!infeasible) return selectIn(plan, options);
  return (plan ? withBestEffort(infeasible, await selectIn(plan, options)) : infeasible) as LeastCostResult;
}

/** What a higher level buys: the least cost at each, from y* to where it stops falling. `timeLimit` covers them all. */
export async function costCurve(
  problem: AnyProblem,
  options: CostCurveOptions = {},
): Promise<CostCurve | (Infeasible<number> & { readonly points?: undefined })> {
  const prepared = prepareSearch(problem, options, ["samples"]);
  checkCount(options.samples, "samples", MOST_SAMPLES);
  const kernel = prepared.kernel as Kernel<number>;
  const optimum = solveUniform(kernel);
  if (optimum.status === "infeasible") return prepared.infeasible(optimum) as Infeasible<number>;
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
