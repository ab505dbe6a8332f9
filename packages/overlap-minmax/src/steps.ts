import { type Numeric, tidy } from "@overlap-minmax/arithmetic";
import { completeOrder, type Order, orderOf } from "@overlap-minmax/minimal-optimal";
import { findBinding, stepRows, stepsOf } from "@overlap-minmax/minimal-optimal/internal";
import type { Step, Trace } from "@overlap-minmax/problem";
import type { Point } from "@overlap-minmax/system/internal";
import { prepareSettled } from "./adaptive.js";
import { type LevelOptions, planOf, type Start } from "./plan.js";
import type { AnyProblem, CommonOptions, Given, NoOptions, Prepared, ValueOf } from "./prepare.js";

export interface StepOptions extends CommonOptions, LevelOptions {
  readonly order?: Order;
}

function* stepsFrom({ system, out }: Prepared, uniform: Start, order?: Int32Array): Generator<Step, void> {
  const { ar, b } = system;
  const outSum = (value: unknown, i: number): Numeric => out(tidy(ar, value, ar.add(b[i], ar.abs(value))));
  const point = uniform.point.clone();
  const plan = { order: order ?? completeOrder(undefined, system.columns), binding: findBinding(system, uniform) };
  for (const step of stepsOf(system, point, plan, stepRows(system, point))) {
    const rows = step.rows.map((row) => ({
      ...row,
      needed: outSum(row.needed, row.constraint),
      least: out(row.least),
      slack: outSum(row.slack, row.constraint),
    }));
    yield { ...step, from: out(step.from), to: out(step.to), rows };
  }
}

/** The iteration as a lazy iterator, one step for each variable. It is empty for an infeasible problem. */
export function steps<const Options = NoOptions>(
  problem: AnyProblem,
  options?: Given<Options, StepOptions>,
): Generator<Step<ValueOf<Options>>, void>;
export function steps(problem: AnyProblem, options: StepOptions = {}): Generator<Step, void> {
  const prepared = prepareSettled(problem, options, ["order", "level"]);
  const order = orderOf(prepared.system.model.problem, options.order);
  return (function* () {
    const { plan } = planOf(prepared, options);
    if (plan) yield* stepsFrom(prepared, plan.top, order);
  })();
}

function rowSums({ system, out }: Prepared, point: Point<unknown>): Numeric[] {
  const { ar, b } = system;
  return Array.from(b, (demand, i) => {
    const sum = ar.add(demand, point.residual(i));
    return out(tidy(ar, sum, sum));
  });
}

/** The figures of all five stages, to hold beside the paper. */
export function trace<const Options = NoOptions>(
  problem: AnyProblem,
  options?: Given<Options, StepOptions>,
): Trace<ValueOf<Options>>;
export function trace(problem: AnyProblem, options: StepOptions = {}): Trace {
  const prepared = prepareSettled(problem, options, ["order", "level"]);
  const { system } = prepared;
  const reachable = rowSums(prepared, system.atLevel(system.model.levelRange()[1]));
  const { plan } = planOf(prepared, options);
  if (!plan) return { reachable, atUniform: [], steps: [] };
  return {
    reachable,
    atUniform: rowSums(prepared, plan.optimum.point),
    steps: [...stepsFrom(prepared, plan.top, orderOf(system.model.problem, options.order))],
  };
}
