import type { Numeric } from "@overlap-minmax/arithmetic";
import { solveUniform } from "@overlap-minmax/bisection";
import { verifyPoint } from "@overlap-minmax/minimal-optimal";
import { type AnyList, outputViolations, readPoint, readScale, readValue, type Verdict } from "@overlap-minmax/problem";
import { type AnyProblem, type CommonOptions, type Given, type NoOptions, prepare, type ValueOf } from "./prepare.js";

export interface VerifyOptions extends CommonOptions {
  /** How far each value of x may be from the one it stands for. Default: only its last few places. */
  readonly tolerance?: Numeric;
}

/** Says whether x is feasible, optimal and minimal; and if not, which row fails, or which variable can drop to what. */
export function verify<const Options = NoOptions>(
  problem: AnyProblem,
  x: AnyList,
  options?: Given<Options, VerifyOptions>,
): Verdict<ValueOf<Options>>;
export function verify(problem: AnyProblem, x: AnyList, options: VerifyOptions = {}): Verdict {
  const { kernel, out, echo } = prepare(problem, options, ["tolerance"]);
  const { model } = kernel;
  const point = readPoint(model, x);
  const tolerance = readValue(model, options.tolerance ?? 0, "tolerance", readScale(model.problem.scale).bounds);
  const uniform = solveUniform(kernel);
  const verdict = verifyPoint(kernel, point, uniform.status === "optimal" ? uniform.level : null, tolerance);
  return {
    ...verdict,
    ...echo,
    objective: out(verdict.objective),
    optimum: verdict.optimum === null ? null : out(verdict.optimum),
    violated: outputViolations(model, verdict.violated),
    canDrop: verdict.canDrop.map(({ variable, from, to }) => ({ variable, from: out(from), to: out(to) })),
  };
}
