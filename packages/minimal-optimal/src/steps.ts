import type { Step, StepRow } from "@overlap-minmax/problem";
import type { Point, PointSystem } from "@overlap-minmax/system/internal";
import { drop } from "./drop.js";
import type { SweepPlan } from "./sweep.js";

/** Is told of a variable before its step, and returns the means to list its rows' figures after it. */
export type StepDetail<T> = (j: number) => () => readonly StepRow<T>[];

const NO_ROWS: readonly never[] = Object.freeze([]);

/** The sweep, as one lazy step for each variable. It lowers `point`, which must start feasible, and leaves it minimal. */
export function* stepsOf<T>(
  { ar, columns, monitor }: PointSystem<T>,
  point: Point<T>,
  plan: Omit<SweepPlan, "stoppedBy">,
  detail?: StepDetail<T>,
): Generator<Step<T>, void> {
  const binding = new Set(plan.binding);
  for (const [place, variable] of plan.order.entries()) {
    monitor.advance("iteration", place, columns);
    const from = point.x[variable];
    if (binding.has(variable)) {
      yield { variable, binding: true, from, to: from, stoppedBy: null, rows: NO_ROWS };
      continue;
    }
    const rows = detail?.(variable);
    const floor = point.floor(variable);
    drop(ar, point, variable, floor);
    yield { variable, binding: false, from, to: point.x[variable], stoppedBy: floor.row, rows: rows?.() ?? NO_ROWS };
  }
}
