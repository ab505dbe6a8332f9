import { describe, suggest } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { levelOfRow } from "@overlap-minmax/bisection/internal";
import { type FaultPoint, LossList } from "@overlap-minmax/faults/internal";
import { completeOrder, type Order, orderOf } from "@overlap-minmax/minimal-optimal";
import { emptyStops, fairest, findBinding, sweepPoint } from "@overlap-minmax/minimal-optimal/internal";
import type { Optimal, Result } from "@overlap-minmax/problem";
import { rowsWithin } from "@overlap-minmax/problem/internal";
import { Rounds } from "./faults/rounds.js";
import { type Chosen, finish, originOf, type Plan, type PlanOptions, planOf, withBestEffort } from "./plan.js";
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

function inOrder(plan: Plan, binding: number[], given?: Int32Array): Chosen {
  const { system, faults } = plan.prepared;
  const { top } = plan;
  const stops = emptyStops(given ?? completeOrder(undefined, system.columns));
  const { x } = top.point;
  if (!faults) {
    sweepPoint(system, top.point, { order: stops.order, binding, stoppedBy: stops.row });
    return { select: "order", x, stops, spare: top.point, origin: originOf(plan, top) };
  }
  const [rows, point] = [new LossList(system.b.length), top.point as FaultPoint<unknown>];
  const origin = originOf(plan, { ...top, critical: rows.addCritical(point, top.critical) });
  point.onFloor = (loss, j, { spendsRow }) => {
    const row = rows.add(loss);
    if (spendsRow) stops.row[j] = row;
  };
  sweepPoint(system, point, { order: stops.order, binding });
  return { select: "order", x, stops, spare: point, origin, rows };
}

/** The fairest solution has the least largest value, so it has no use for a higher level. */
function leximax(plan: Plan): Chosen {
  const { system, faults } = plan.prepared;
  if (faults) {
    for (const rounds = new Rounds(faults, plan); ; ) {
      const chosen = leximax(rounds.plan());
      if (rounds.survives(chosen.x)) return { ...chosen, rows: rounds.rows, spare: undefined };
    }
  }
  const { x, stops } = fairest(system, plan.optimum, (i, box, low, high) =>
    levelOfRow(rowsWithin(system, box), i, low, high),
  );
  return { select: "leximax", x, stops, spare: plan.top.point, origin: originOf(plan, plan.optimum) };
}

function selectIn(plan: Plan, select: "order" | "leximax", order?: Int32Array): Optimal {
  const binding = findBinding(plan.prepared.system, plan.top);
  return finish(plan, binding, select === "leximax" ? leximax(plan) : inOrder(plan, binding, order));
}

/** The result of a prepared problem. */
export function solvePrepared(prepared: Prepared, options: SolveOptions): Result {
  const { select = "order" } = options;
  checkSelection(select, options.order);
  const order = orderOf(prepared.system.model.problem, options.order);
  const { plan, infeasible } = planOf(prepared, options);
  if (!infeasible) return selectIn(plan, select, order);
  return plan ? withBestEffort(infeasible, selectIn(plan, select, order)) : infeasible;
}
