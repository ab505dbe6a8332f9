import { type Arithmetic, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import { solveUniform } from "@overlap-minmax/bisection";
import { verifyPoint } from "@overlap-minmax/minimal-optimal";
import {
  checkList,
  checkNumber,
  type Domain,
  type NumericList,
  readScale,
  type Verdict,
} from "@overlap-minmax/problem";
import { type AnyProblem, type CommonOptions, type NoOptions, prepare, type ValueOf } from "./prepare.js";

export interface VerifyOptions extends CommonOptions {
  /** How far each value of x may be from the one it stands for. Default: only its last few places. */
  readonly tolerance?: Numeric;
}

/** A value outside its bounds is a verdict, not an error. */
const ANY_NUMBER: Domain = { least: -Number.MAX_VALUE, most: Number.MAX_VALUE, expected: "a number" };

function read<T>(ar: Arithmetic<T>, given: unknown, domain: Domain, place: string): T {
  try {
    const closedForm = ar.closedForm && domain === ANY_NUMBER && typeof given === "string";
    if (!closedForm) checkNumber(given, domain);
    return ar.from(typeof given === "number" ? given : String(given).trim());
  } catch (error) {
    throw error instanceof MinmaxError ? error.at(place) : error;
  }
}

/** Says whether x is feasible, optimal and minimal; and if not, which row fails, or which variable can drop to what. */
export function verify<const Options extends VerifyOptions = NoOptions>(
  problem: AnyProblem,
  x: NumericList,
  options?: Options,
): Verdict<ValueOf<Options>>;
export function verify(problem: AnyProblem, x: NumericList, options: VerifyOptions = {}): Verdict {
  const { kernel, out, violations, echo } = prepare(problem, options, ["tolerance"]);
  const { ar, columns, units } = kernel.model;
  const given = checkList(x, "x", columns, "one for each variable");
  const point = ar.vector(columns, ar.zero);
  for (let j = 0; j < columns; j++) point[j] = units.off(read(ar, given[j], ANY_NUMBER, `x[${j}]`));
  const tolerance = units.off(
    read(ar, options.tolerance ?? 0, readScale(kernel.model.problem.scale).bounds, "tolerance"),
  );
  const uniform = solveUniform(kernel);
  const verdict = verifyPoint(kernel, point, uniform.status === "optimal" ? uniform.level : null, tolerance);
  return {
    ...verdict,
    ...echo,
    objective: out(verdict.objective),
    optimum: verdict.optimum === null ? null : out(verdict.optimum),
    violated: violations(verdict.violated),
    canDrop: verdict.canDrop.map(({ variable, from, to }) => ({ variable, from: out(from), to: out(to) })),
  };
}
