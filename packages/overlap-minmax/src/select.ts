import { describe, suggest } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { rowLevel } from "@overlap-minmax/bisection";
import { bindingVariables, completeOrder, type Order, orderOf } from "@overlap-minmax/minimal-optimal";
import { emptyStops, fairest, sweepLedger } from "@overlap-minmax/minimal-optimal/internal";
import type { Optimal, Result } from "@overlap-minmax/problem";
import { finish, type Plan, type PlanOptions, planOf, withBestEffort } from "./plan.js";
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
    throw badOption("select", reason);
  }
  if (select !== "order" && select !== "leximax") {
    throw badOption(
      "select",
      `unknown selection ${describe(select)}; ${suggest(String(select), SELECTIONS)}`,
      "unknown-name",
    );
  }
  if (select === "leximax" && order !== undefined) {
    throw badOption("order", "the leximax solution is unique, so it takes no order");
  }
}

function selectIn(plan: Plan, select: "order" | "leximax", given?: Int32Array): Optimal {
  const { kernel } = plan.prepared;
  const { optimum, top } = plan;
  const binding = bindingVariables(kernel, top);
  // The fairest solution has the least largest value, so it has no use for a higher level.
  if (select === "leximax")
    return finish(plan, { ...fairest(kernel, optimum, rowLevel), select, binding, from: optimum, spare: top.ledger });
  const order = given ?? completeOrder(undefined, kernel.model.columns);
  const stops = emptyStops(order);
  const swept = sweepLedger(kernel, top.ledger, { order, binding, stoppedBy: stops.row });
  return finish(plan, { x: swept.x, stops, select, binding, from: top, spare: swept });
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
