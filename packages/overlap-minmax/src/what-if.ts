import { curveOfDemand } from "@overlap-minmax/bisection/internal";
import { rangesBelow } from "@overlap-minmax/minimal-optimal/internal";
import {
  badIndex,
  type DemandCurve,
  type Infeasible,
  indexFinder,
  isIndex,
  type Sensitivity,
} from "@overlap-minmax/problem";
import { violationsAt } from "@overlap-minmax/problem/internal";
import { prepareSettled } from "./adaptive.js";
import { checkCount } from "./enumerate.js";
import { optimumOf } from "./plan.js";
import type { AnyProblem, CommonOptions, Given, NoOptions, ValueOf } from "./prepare.js";

/** Each variable's range over all optimal solutions, and how far each demand can rise before y* moves. */
export function sensitivity<const Options = NoOptions>(
  problem: AnyProblem,
  options?: Given<Options, CommonOptions>,
): Sensitivity<ValueOf<Options>> | Infeasible<ValueOf<Options>>;
export function sensitivity(problem: AnyProblem, options: CommonOptions = {}): Sensitivity | Infeasible {
  const { system, out, provenance, infeasible } = prepareSettled(problem, options, []);
  const uniform = optimumOf(system);
  if (!uniform) return infeasible();
  return {
    status: "optimal",
    objective: out(uniform.level),
    ranges: rangesBelow(system, uniform.point).map(({ min, max }) => ({ min: out(min), max: out(max) })),
    headroom: system.model.outputSlacks(uniform.point.slacks()),
    ...provenance,
  };
}

export interface CurveOptions extends CommonOptions {
  /** Evenly spaced levels to sample, besides the function's declared breakpoints. Default 100. */
  readonly samples?: number;
}

const MOST_SAMPLES = 100_000;

/** y* as a function of one row's demand, jumps included. It is infeasible only if another row cannot be met. */
export function demandCurve<const Options = NoOptions>(
  problem: AnyProblem,
  row: number | string,
  options?: Given<Options, CurveOptions>,
): DemandCurve<ValueOf<Options>> | Infeasible<ValueOf<Options>>;
export function demandCurve(
  problem: AnyProblem,
  row: number | string,
  options: CurveOptions = {},
): DemandCurve | Infeasible {
  const prepared = prepareSettled(problem, options, ["samples"]);
  const { system, out, provenance } = prepared;
  const constraint = typeof row === "string" ? indexFinder(system.model.problem, "constraint")(row, "constraint") : row;
  if (!isIndex(constraint, system.model.rows)) throw badIndex(constraint, system.model.rows, "row", "constraint");
  checkCount(options.samples, "samples", MOST_SAMPLES);
  // The curve does not depend on the row's own demand, which could swamp the digits of a small sum.
  const demands = system.b.slice();
  demands[constraint] = system.ar.zero;
  const others = prepared.withDemands(demands).system;
  const curve = curveOfDemand(others, constraint, options.samples ?? 100);
  if (!curve) return prepared.infeasible(violationsAt(others));
  return {
    status: "optimal",
    constraint,
    points: curve.points.map(({ demand, objective }) => ({ demand: out(demand), objective: out(objective) })),
    jumps: curve.jumps.map(({ demand, from, to }) => ({ demand: out(demand), from: out(from), to: out(to) })),
    ...provenance,
  };
}
