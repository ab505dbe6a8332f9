import { MinmaxError } from "@overlap-minmax/arithmetic";
import { solveUniform } from "@overlap-minmax/bisection";
import { type CheapestOptions, cheapest } from "@overlap-minmax/least-cost";
import { bindingVariables } from "@overlap-minmax/minimal-optimal";
import type { CostBounds, Infeasible, Kernel, Optimal } from "@overlap-minmax/problem";
import { type AnyProblem, type CommonOptions, prepare } from "./prepare.js";
import { finish } from "./solve.js";

export interface LeastCostOptions extends CommonOptions, CheapestOptions {}

export type LeastCostResult = (Optimal<number> & CostBounds) | Infeasible<number>;

/** The optimal solution of least Σ cost[j]·x[j]. HiGHS is loaded on first need. At `timeLimit` it returns its best. */
export async function leastCost(problem: AnyProblem, options: LeastCostOptions = {}): Promise<LeastCostResult> {
  const { timeLimit, ...untimed } = options;
  const prepared = prepare(problem, untimed, ["gap", "locateFile"]);
  if (!prepared.kernel.model.isFloat64()) {
    throw new MinmaxError("unsupported", "backend", "least-cost runs on float64 only, as HiGHS does");
  }
  const kernel = prepared.kernel as Kernel<number>;
  const { units } = kernel.model;
  const uniform = solveUniform(kernel);
  if (uniform.status === "infeasible") return prepared.infeasible(uniform) as Infeasible<number>;
  const { x, ...bounds } = await cheapest(kernel, uniform, {
    gap: options.gap,
    locateFile: options.locateFile,
    timeLimit,
  });
  const result = finish(prepared, uniform, bindingVariables(kernel, uniform), x, "least-cost");
  return {
    ...(result as Optimal<number>),
    ...bounds,
    cost: units.on(bounds.cost),
    lowerBound: units.on(bounds.lowerBound),
  };
}
