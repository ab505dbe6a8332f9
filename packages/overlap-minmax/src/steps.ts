import { type Numeric, tidy } from "@overlap-minmax/arithmetic";
import { ledgerAt } from "@overlap-minmax/bisection";
import { bindingVariables, iterate, type Order, orderOf } from "@overlap-minmax/minimal-optimal";
import type { IndexList, Ledger, Step, Trace, Uniform } from "@overlap-minmax/problem";
import { prepareSettled } from "./adaptive.js";
import { type LevelOptions, planOf } from "./plan.js";
import type { AnyProblem, CommonOptions, Given, NoOptions, Prepared, ValueOf } from "./prepare.js";

export interface StepOptions extends CommonOptions, LevelOptions {
  readonly order?: Order;
}

function* stepsFrom({ kernel, out }: Prepared, uniform: Uniform<unknown>, order?: IndexList): Generator<Step, void> {
  const { ar, b } = kernel.model;
  const outSum = (value: unknown, i: number): Numeric => out(tidy(ar, value, ar.add(b[i], ar.abs(value))));
  const binding = bindingVariables(kernel, uniform);
  for (const step of iterate(kernel, uniform.ledger.clone(), { order, binding, detail: true })) {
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
  const order = orderOf(prepared.kernel.model.problem, options.order);
  return (function* () {
    const { plan } = planOf(prepared, options);
    if (plan) yield* stepsFrom(prepared, plan.top, order);
  })();
}

function rowSums({ kernel, out }: Prepared, ledger: Ledger<unknown>): Numeric[] {
  const { ar, b } = kernel.model;
  return Array.from(b, (demand, i) => {
    const sum = ar.add(demand, ledger.balance(i));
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
  const { kernel } = prepared;
  const reachable = rowSums(prepared, ledgerAt(kernel, kernel.model.levelRange()[1]));
  const { plan } = planOf(prepared, options);
  if (!plan) return { reachable, atUniform: [], steps: [] };
  return {
    reachable,
    atUniform: rowSums(prepared, plan.optimum.ledger),
    steps: [...stepsFrom(prepared, plan.top, orderOf(kernel.model.problem, options.order))],
  };
}
