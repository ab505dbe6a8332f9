import { describe, MinmaxError, suggest, type Vector } from "@overlap-minmax/arithmetic";
import { rowLevel, solveUniform } from "@overlap-minmax/bisection";
import { bindingVariables, confirm, leximax, type Order, orderOf, sweep } from "@overlap-minmax/minimal-optimal";
import type { Infeasible, Optimal, Result, Selection, Uniform } from "@overlap-minmax/problem";
import {
  type AnyProblem,
  type CommonOptions,
  type Given,
  type NoOptions,
  type Prepared,
  prepare,
  type ValueOf,
} from "./prepare.js";

export const SELECTIONS = ["order", "leximax", "least-cost"] as const;

export interface SolveOptions extends CommonOptions {
  /** Variables to lower first, by index or by name; the rest follow in natural order. */
  readonly order?: Order;
  /** Default `order`. For the cheapest solution, see `overlap-minmax/least-cost`. */
  readonly select?: "order" | "leximax";
}

/** On the exact backend, an optimal result has its closed forms. */
export type ResultOf<Options> = Options extends { backend: "exact" }
  ? (Optimal<string> & Required<Pick<Optimal, "exact">>) | Infeasible<string>
  : Result<ValueOf<Options>>;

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

/** Checks a solution against every row, and turns it into a result. It uses up the ledger of `uniform`. */
export function finish(
  { kernel, provenance, out, form: closedForm }: Prepared,
  uniform: Uniform<unknown>,
  binding: number[],
  x: Vector<unknown>,
  select: Selection,
): Optimal {
  const { model } = kernel;
  const slacks = confirm(kernel, x, uniform.ledger).slacks();
  const forms = new Map<unknown, string>();
  if (closedForm) for (const value of new Set([uniform.level, ...x])) forms.set(value, closedForm(value));
  const formOf = (value: unknown): string => forms.get(value) ?? "";
  return {
    status: "optimal",
    objective: out(uniform.level),
    x: model.output(x),
    uniform: model.outputUniform(uniform.level),
    slack: model.outputSlacks(slacks),
    critical: uniform.critical,
    binding,
    ...(closedForm && { exact: { objective: formOf(uniform.level), x: Array.from(x, formOf) } }),
    select,
    ...provenance,
  };
}

/** Finds y* and a minimal-optimal solution. An infeasible problem is a result; bad input throws a `MinmaxError`. */
export function solve<const Options = NoOptions>(
  problem: AnyProblem,
  options?: Given<Options, SolveOptions>,
): ResultOf<Options>;
export function solve(problem: AnyProblem, options: SolveOptions = {}): Result {
  const prepared = prepare(problem, options, ["order", "select"]);
  const { kernel } = prepared;
  const { select = "order" } = options;
  checkSelection(select, options.order);
  const order = orderOf(kernel.model.problem, options.order);
  const uniform = solveUniform(kernel);
  if (uniform.status === "infeasible") return prepared.infeasible(uniform);
  const binding = bindingVariables(kernel, uniform);
  const x =
    select === "leximax" ? leximax(kernel, uniform, rowLevel) : sweep(kernel, uniform.ledger, { order, binding }).x;
  return finish(prepared, uniform, binding, x, select);
}
