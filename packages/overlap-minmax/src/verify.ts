import type { Numeric } from "@overlap-minmax/arithmetic";
import { judgePoint } from "@overlap-minmax/minimal-optimal/internal";
import {
  type AnyList,
  type ExactSolution,
  type Model,
  outputViolations,
  readPoint,
  readScale,
  readValue,
  type Verdict,
} from "@overlap-minmax/problem";
import { prepareSettled } from "./adaptive.js";
import { optimumOf } from "./plan.js";
import type { AnyProblem, CommonOptions, Given, NoOptions, ValueOf } from "./prepare.js";

export interface VerifyOptions extends CommonOptions {
  /** How far each value of x may be from the one it stands for. Default: only its last few places. */
  readonly tolerance?: Numeric;
}

const passes = ({ optimal, minimal }: Verdict<unknown>): boolean => optimal && minimal;

/** Tolerances are tried from this power of ten below the scale, which is as coarse as a printed table, down to the last. */
const [COARSEST, FINEST] = [-3, -60];

/** The least power of ten, in the problem's units, that passes as a tolerance. */
function leastPassing({ ar, units }: Model<unknown>, holds: (tolerance: unknown) => boolean): number | undefined {
  const size = Math.floor(Math.log10(ar.toNumber(units.scale ?? ar.one)));
  const holdsAt = (power: number): boolean => holds(units.off(ar.from(`1e${power}`)));
  let [fails, works] = [size + FINEST, size + COARSEST];
  if (!holdsAt(works)) return undefined;
  while (works - fails > 1) {
    const middle = (works + fails) >> 1;
    if (holdsAt(middle)) works = middle;
    else fails = middle;
  }
  return Number(`1e${works}`);
}

/** Says whether x is feasible, optimal and minimal; and if not, which row fails, or which variable can drop to what. */
export function verify<const Options = NoOptions>(
  problem: AnyProblem,
  x: AnyList | ExactSolution,
  options?: Given<Options, VerifyOptions>,
): Verdict<ValueOf<Options>>;
export function verify(problem: AnyProblem, x: AnyList | ExactSolution, options: VerifyOptions = {}): Verdict {
  const { system, out, echo } = prepareSettled(problem, options, ["tolerance"]);
  const { model } = system;
  const point = readPoint(model, x);
  const tolerance = readValue(model, options.tolerance ?? 0, "tolerance", readScale(model.problem.scale).bounds);
  const optimum = optimumOf(system)?.level ?? null;
  const judge = (within: unknown): Verdict<unknown> => judgePoint(system, point, optimum, within);
  const verdict = judge(tolerance);
  const passingTolerance = passes(verdict) ? undefined : leastPassing(model, (within) => passes(judge(within)));
  return {
    ...verdict,
    ...echo,
    ...(passingTolerance !== undefined && { passingTolerance }),
    objective: out(verdict.objective),
    optimum: verdict.optimum === null ? null : out(verdict.optimum),
    violated: outputViolations(model, verdict.violated),
    canDrop: verdict.canDrop.map(({ variable, from, to }) => ({ variable, from: out(from), to: out(to) })),
  };
}
