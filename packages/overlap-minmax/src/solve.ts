import type { Infeasible, Optimal, Result } from "@overlap-minmax/problem";
import { settle } from "./adaptive.js";
import { type AnyProblem, type Given, type NoOptions, prepare, type ValueOf } from "./prepare.js";
import { type SolveOptions, solvePrepared } from "./select.js";

/** On the exact backend, an optimal result has its closed forms. */
export type ResultOf<Options> = Options extends { backend: "exact" }
  ? (Optimal<string> & Required<Pick<Optimal, "exact">>) | Infeasible<string>
  : Result<ValueOf<Options>>;

/** Finds y* and a minimal-optimal solution. An infeasible problem is a result; bad input throws a `MinmaxError`. */
export function solve<const Options = NoOptions>(
  problem: AnyProblem,
  options?: Given<Options, SolveOptions>,
): ResultOf<Options>;
export function solve(problem: AnyProblem, options: SolveOptions = {}): Result {
  const prepared = prepare(problem, options, ["order", "select", "level", "bestEffort"]);
  return options.backend === "adaptive" ? settle(prepared, options).result : solvePrepared(prepared, options);
}
