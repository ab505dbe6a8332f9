// What every selection starts from, and what it ends with.
import type { Numeric, Vector } from "@overlap-minmax/arithmetic";
import { tieSide } from "@overlap-minmax/arithmetic/internal";
import { findOptimum, uniformPoint } from "@overlap-minmax/bisection/internal";
import type { FaultPoint, LossList } from "@overlap-minmax/faults/internal";
import { estimateErrors, NO_ROW, type Origin, type Stops, slacksAfter } from "@overlap-minmax/minimal-optimal/internal";
import {
  DOMAINS,
  type Infeasible,
  type Model,
  type Optimal,
  objectiveOf,
  outputUniform,
  readValue,
  type Selection,
  SHORT,
  type Violation,
} from "@overlap-minmax/problem";
import { checkSolution, levelsOf, type SumPoint, type SumSystem, violationsAt } from "@overlap-minmax/problem/internal";
import type { UniformPoint } from "@overlap-minmax/system/internal";
import { doubtsWithLosses } from "./faults/doubts.js";
import { checkBoolean, type Prepared } from "./prepare.js";

export interface LevelOptions {
  /** Lets the largest weighted variable rise to this, in place of y*. A level below y* gives an infeasible result. */
  readonly level?: Numeric;
}

export interface PlanOptions extends LevelOptions {
  /** Whether an infeasible result also carries `bestEffort`. Default false. */
  readonly bestEffort?: boolean;
}

export type Start = UniformPoint<unknown, SumPoint<unknown>>;

/** A feasible problem, with y* and the level below which to select. One selection owns a plan, and may use up its points. */
export interface Plan {
  readonly prepared: Prepared;
  readonly optimum: Start;
  readonly top: Start;
  /** As the user gave it. */
  readonly level?: unknown;
}

/** What a selection hands over. */
export interface Chosen {
  readonly select: Selection;
  readonly x: Vector<unknown>;
  readonly stops: Stops<unknown>;
  /** A point that it has done with, whose memory the final check takes over. */
  readonly spare?: SumPoint<unknown>;
  /** Where it started, for the error estimate. */
  readonly origin: Origin<unknown>;
  /** With faults, `stops` and `origin` speak of the ordinary problem that has these rows. */
  readonly rows?: LossList;
}

/** y* with its uniform point; undefined if the problem is infeasible. */
export function optimumOf(system: SumSystem<unknown>): Start | undefined {
  return findOptimum(levelsOf(system));
}

/** Where a selection started, for the error estimate. Only y* has an error, since any other level is as it was typed. */
export function originOf({ optimum }: Plan, from: Start): Origin<unknown> {
  return { level: from.level, critical: from.point === optimum.point ? from.critical : [] };
}

function cutDemands(prepared: Prepared, violated: readonly Violation<unknown>[], level: unknown): Prepared {
  const { ar, b } = prepared.system;
  const cut = b.slice();
  for (const { constraint, reachable } of violated) cut[constraint] = reachable;
  // A sum that was tidied may have been rounded up.
  const point = prepared.withDemands(cut).system.atLevel(level);
  for (const i of point.rowsThatAre(SHORT)) cut[i] = ar.max(ar.zero, ar.add(cut[i], point.residual(i)));
  return prepared.withDemands(cut);
}

/** The plan from y*, or from a level as the user gave it. */
export function planFrom(prepared: Prepared, optimum: Start, level: unknown): Plan {
  const { system } = prepared;
  const { ar, b } = system;
  if (level === undefined) return { prepared, optimum, top: optimum };
  const reach = reachOf(system.model, level);
  // On a steep term y* can round to the level and still lie below it. A critical row then has slack at the level.
  const hasSlack = (i: number): boolean => tieSide(ar, system.residual(i, reach), b[i]) > 0;
  const side = ar.compare(reach, optimum.level);
  const rises = side > 0 || (side === 0 && optimum.critical.some(hasSlack));
  return { prepared, optimum, top: rises ? uniformPoint(system, reach) : optimum, level };
}

/** A level within the bounds; for none, the highest. */
function reachOf(model: Model<unknown>, level: unknown): unknown {
  const [lowest, highest] = model.levelRange();
  return level === undefined ? highest : model.ar.min(highest, model.ar.max(lowest, level));
}

/** The plan of a feasible problem. Else the infeasible result, and the plan of its best effort if that is asked for. */
export function planOf(
  prepared: Prepared,
  options: PlanOptions,
): { plan: Plan; infeasible?: undefined } | { plan?: Plan; infeasible: Infeasible } {
  const { system, out } = prepared;
  const { ar, model } = system;
  checkBoolean(options.bestEffort, "bestEffort");
  const level = options.level === undefined ? undefined : readValue(model, options.level, "level", DOMAINS.b);
  const [[lowest], reach] = [model.levelRange(), reachOf(model, level)];
  const optimum = optimumOf(system);
  const mayFail = level !== undefined && !(optimum && ar.compare(level, optimum.level) >= 0);
  const violated = mayFail || !optimum ? violationsAt(system, reach) : [];
  const belowBounds = mayFail && tieSide(ar, ar.sub(level, lowest), level) < 0;
  if (optimum && violated.length === 0 && !belowBounds) return { plan: planFrom(prepared, optimum, level) };

  const infeasible = {
    ...prepared.infeasible(violated),
    ...(!ar.exact && { uncertain: [] }),
    ...(level !== undefined && { level: out(level), ...(optimum && { optimum: out(optimum.level) }) }),
  };
  if (!options.bestEffort) return { infeasible };
  const relaxed = cutDemands(prepared, violated, reach);
  const reached = optimumOf(relaxed.system);
  return { infeasible, plan: reached && planFrom(relaxed, reached, level) };
}

/** Checks a solution against every row, estimates its errors, and turns it into a result. */
export function finish({ prepared, optimum, top, level }: Plan, binding: number[], chosen: Chosen): Optimal {
  const { system, provenance, out } = prepared;
  const { model, ar } = system;
  const { select, x, stops, origin, rows } = chosen;
  const checked = checkSolution(system, x, chosen.spare);
  const doubts = (): number[] =>
    rows
      ? doubtsWithLosses(prepared, rows, origin, checked, stops)
      : estimateErrors(system, origin, checked, stops).listed;
  const uncertain = ar.exact ? undefined : doubts();
  const stoppers = rows ? stops.row.map((r) => (r === NO_ROW ? r : rows.losses[r].constraint)) : stops.row;
  const slacks = slacksAfter(checked, stoppers, (select === "leximax" ? optimum : top).critical);
  const objective =
    top === optimum ? optimum.level : ar.max(optimum.level, ar.min(top.level, objectiveOf(ar, model.box, x)));
  const { forms, ...roots } = prepared.forms?.([objective, ...x]) ?? {};
  return {
    status: "optimal",
    objective: out(objective),
    ...(level !== undefined && { level: out(level), optimum: out(optimum.level) }),
    x: model.output(x),
    uniform: outputUniform(model, top.level),
    slack: model.outputSlacks(slacks),
    critical: top.critical,
    binding,
    ...(uncertain && { uncertain }),
    ...(forms && { exact: { objective: forms[0], x: forms.slice(1), ...roots } }),
    select,
    ...provenance,
    ...(prepared.faults && { worstLosses: (checked as FaultPoint<unknown>).worstLosses() }),
  };
}

/** An infeasible result, with the solution of its best effort. */
export function withBestEffort(infeasible: Infeasible, best: Optimal): Infeasible {
  const { objective, x, slack, exact, uncertain, worstLosses } = best;
  const { cost, lowerBound, gap, stopped, prices, sooner, failure } = best;
  return {
    ...infeasible,
    bestEffort: {
      objective,
      x,
      slack,
      ...(exact && { exact }),
      ...(uncertain && { uncertain }),
      ...(worstLosses && { worstLosses }),
      ...(stopped && { cost, lowerBound, gap, stopped, prices }),
      ...(sooner && { sooner }),
      ...(failure !== undefined && { failure }),
    },
  };
}
