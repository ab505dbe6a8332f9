import { describe, MinmaxError, suggest } from "@overlap-minmax/arithmetic";
import { rowLevel } from "@overlap-minmax/bisection";
import { bindingVariables, leximax, type Order, orderOf, sweep } from "@overlap-minmax/minimal-optimal";
import type { Optimal, Result } from "@overlap-minmax/problem";
import { doubtsFrom, finish, type Plan, type PlanOptions, planOf, withBestEffort } from "./plan.js";
import type { CommonOptions, Prepared } from "./prepare.js";

export const SELECTIONS = ["order", "leximax", "least-cost"] as const;

export interface SolveOptions extends CommonOptions, PlanOptions {
  /** Variables to lower first, by index or by name; the rest follow in natural order. */
  readonly order?: Order;
  /** Default `order`. For the cheapest solution, see `overlap-minmax/least-cost`. */
  readonly select?: "order" | "leximax";
}

function checkSelection(select: unknown, order: unknown): void {
  if (select === "least-cost") {
    const reason = 'least-cost is asynchronous; call leastCost from "overlap-minmax/least-cost"';
    throw new MinmaxError("invalid-option", "select", reason);
  }
  if (select !== "order" && select !== "leximax") {
    throw new MinmaxError(
      "unknown-name",
      "select",
      `unknown selection ${describe(select)}; ${suggest(String(select), SELECTIONS)}`,
    );
  }
  if (select === "leximax" && order !== undefined) {
    throw new MinmaxError("invalid-option", "order", "the leximax solution is unique, so it takes no order");
  }
}

function selectIn(plan: Plan, select: "order" | "leximax", order?: Int32Array): Optimal {
  const { kernel } = plan.prepared;
  const binding = bindingVariables(kernel, plan.top);
  // The fairest solution has the least largest value, so it has no use for a higher level.
  const doubts = doubtsFrom(plan, select === "leximax" ? plan.optimum : plan.top);
  const x =
    select === "leximax"
      ? leximax(kernel, plan.optimum, rowLevel, doubts)
      : sweep(kernel, plan.top.ledger, { order, binding, doubts }).x;
  return finish(plan, binding, x, select, doubts);
}

/** The result of a prepared problem. */
export function solvePrepared(prepared: Prepared, options: SolveOptions): Result {
  const { select = "order" } = options;
  checkSelection(select, options.order);
  const order = orderOf(prepared.kernel.model.problem, options.order);
  const { plan, infeasible } = planOf(prepared, options);
  if (!infeasible) return selectIn(plan, select, order);
  return plan ? withBestEffort(infeasible, selectIn(plan, select, order)) : infeasible;
}
