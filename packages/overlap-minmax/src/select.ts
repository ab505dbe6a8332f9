import { describe, suggest } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { rowLevel } from "@overlap-minmax/bisection";
import { bindingVariables, completeOrder, type Order, orderOf } from "@overlap-minmax/minimal-optimal";
import { emptyStops, fairest, sweepLedger } from "@overlap-minmax/minimal-optimal/internal";
import type { Optimal, Result } from "@overlap-minmax/problem";
import { Rounds } from "./faults/rounds.js";
import { type Chosen, finish, type Plan, type PlanOptions, planOf, withBestEffort } from "./plan.js";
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

function choose({ prepared: { kernel }, optimum, top }: Plan, select: "order" | "leximax", given?: Int32Array): Chosen {
  const binding = bindingVariables(kernel, top);
  // The fairest solution has the least largest value, so it has no use for a higher level.
  if (select === "leximax")
    return { ...fairest(kernel, optimum, rowLevel), select, binding, from: optimum, spare: top.ledger };
  const order = given ?? completeOrder(undefined, kernel.model.columns);
  const stops = emptyStops(order);
  const swept = sweepLedger(kernel, top.ledger, { order, binding, stoppedBy: stops.row });
  return { x: swept.x, stops, select, binding, from: top, spare: swept };
}

function selectIn(plan: Plan, select: "order" | "leximax", order?: Int32Array): Optimal {
  if (!plan.prepared.provenance.faults) return finish(plan, choose(plan, select, order));
  const rounds = new Rounds(plan);
  if (select === "order") rounds.foresee(order);
  for (;;) {
    const relaxed = rounds.plan();
    const chosen = choose(relaxed, select, order);
    if (rounds.survives(chosen.x)) return rounds.result(finish(relaxed, chosen), chosen.x);
  }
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
