// The error estimate takes an ordinary problem. For a sweep with faults, that has a row for each loss that mattered.
import type { FaultPoint } from "@overlap-minmax/faults/internal";
import { LossList } from "@overlap-minmax/faults/internal";
import { emptyStops, estimateErrors } from "@overlap-minmax/minimal-optimal/internal";
import { toleranceAt } from "@overlap-minmax/problem/internal";
import { type Chosen, originOf, type Plan } from "../plan.js";

/** Records the losses that a sweep from the plan's top meets, and returns the estimate that follows from them. */
export function recordLosses(plan: Plan, order: Int32Array): Chosen["doubts"] {
  const { prepared, top } = plan;
  const { ar, b, model } = prepared.system;
  const start = top.point as FaultPoint<unknown>;
  const [rows, stops] = [new LossList(), emptyStops(order)];
  const critical = new Set<number>();
  for (const i of top.critical) {
    // Where the largest totals tie, several losses leave a row with no slack.
    const worst = start.lossOf(i);
    critical.add(rows.add(worst));
    for (const j of worst.groups) if (start.needsWholeTerm(i, j)) critical.add(rows.add(start.lossOf(i, j)));
  }
  start.onFloor = (loss, j, { spendsRow }) => {
    const row = rows.add(loss);
    if (spendsRow) stops.row[j] = row;
  };

  return (checked) => {
    const origin = originOf(plan, { ...top, critical: [...critical] });
    const estimateWith = (isNear: (i: number) => boolean): number[] => {
      for (let i = 0; i < b.length; i++) if (i === 0 || isNear(i)) rows.add((checked as FaultPoint<unknown>).lossOf(i));
      const { system } = prepared.withLosses(rows.losses);
      return estimateErrors(system, origin, system.at(checked.x), stops);
    };
    const tolerance = toleranceAt(model, ar.one);
    const listed = estimateWith((i) => ar.compare(checked.residual(i), ar.mul(tolerance, ar.add(ar.one, b[i]))) <= 0);
    // The error of a value that is listed can reach rows with any slack.
    return listed.length === 0 ? listed : estimateWith(() => true);
  };
}
