// What every selection starts from, and what it ends with.

import type { Numeric, Vector } from "@overlap-minmax/arithmetic";
import { tieSide } from "@overlap-minmax/arithmetic/internal";
import { ledgerAt, solveUniform, uniformAt, violatedRows } from "@overlap-minmax/bisection";
import { confirm } from "@overlap-minmax/minimal-optimal";
import { estimateErrors, type Stops } from "@overlap-minmax/minimal-optimal/internal";
import {
  DOMAINS,
  type Infeasible,
  type Ledger,
  type Model,
  type Optimal,
  objectiveOf,
  outputUniform,
  readValue,
  type Selection,
  SHORT,
  type Uniform,
  type Violation,
} from "@overlap-minmax/problem";
import { checkBoolean, type Prepared } from "./prepare.js";

export interface LevelOptions {
  /** Lets the largest weighted variable rise to this, in place of y*. A level below y* gives an infeasible result. */
  readonly level?: Numeric;
}

export interface PlanOptions extends LevelOptions {
  /** Whether an infeasible result also carries `bestEffort`. Default false. */
  readonly bestEffort?: boolean;
}

/** A feasible problem, with y* and the level below which to select. These stay true whatever a selection does. */
interface Levels {
  readonly prepared: Prepared;
  readonly optimum: Omit<Uniform<unknown>, "ledger">;
  readonly top: Omit<Uniform<unknown>, "ledger">;
  /** As the user gave it. */
  readonly level?: unknown;
}

/** The same with the uniform solutions' ledgers. One selection owns a plan, and may use them up. */
export interface Plan extends Levels {
  readonly optimum: Uniform<unknown>;
  readonly top: Uniform<unknown>;
}

/** What a selection hands over. */
export interface Chosen {
  readonly select: Selection;
  readonly x: Vector<unknown>;
  readonly binding: number[];
  /** Its steps, and the level that they started from; or the point, if they started from none. */
  readonly stops: Stops<unknown>;
  readonly from: Levels["top"];
  readonly start?: Vector<unknown>;
  /** A ledger that it has done with, whose memory the final check takes over. */
  readonly spare: Ledger<unknown>;
}

function cutDemands(prepared: Prepared, violated: readonly Violation<unknown>[], level: unknown): Prepared {
  const { ar, b } = prepared.kernel.model;
  const cut = b.slice();
  for (const { constraint, reachable } of violated) cut[constraint] = reachable;
  // A sum that was tidied may have been rounded up.
  const ledger = ledgerAt(prepared.withDemands(cut).kernel, level);
  for (const i of ledger.rowsThatAre(SHORT)) cut[i] = ar.max(ar.zero, ar.add(cut[i], ledger.balance(i)));
  return prepared.withDemands(cut);
}

/** The plan from y*, or from a level as the user gave it. */
export function planFrom(prepared: Prepared, optimum: Uniform<unknown>, level: unknown): Plan {
  const { kernel } = prepared;
  const reach = reachOf(kernel.model, level);
  const rises = level !== undefined && kernel.model.ar.compare(reach, optimum.level) > 0;
  return { prepared, optimum, top: rises ? uniformAt(kernel, reach) : optimum, level };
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
  const { kernel, out } = prepared;
  const { ar } = kernel.model;
  checkBoolean(options.bestEffort, "bestEffort");
  const level = options.level === undefined ? undefined : readValue(kernel.model, options.level, "level", DOMAINS.b);
  const [[lowest], reach] = [kernel.model.levelRange(), reachOf(kernel.model, level)];
  const optimum = solveUniform(kernel);
  const feasible = optimum.status === "optimal";
  const mayFail = level !== undefined && !(feasible && ar.compare(level, optimum.level) >= 0);
  const violated = mayFail ? violatedRows(kernel, reach) : feasible ? [] : optimum.violated;
  const belowBounds = mayFail && tieSide(ar, ar.sub(level, lowest), level) < 0;
  if (feasible && violated.length === 0 && !belowBounds) return { plan: planFrom(prepared, optimum, level) };

  const infeasible = {
    ...prepared.infeasible({ violated }),
    ...(!ar.exact && { uncertain: [] }),
    ...(level !== undefined && { level: out(level), ...(feasible && { optimum: out(optimum.level) }) }),
  };
  if (!options.bestEffort) return { infeasible };
  const relaxed = cutDemands(prepared, violated, reach);
  const reached = solveUniform(relaxed.kernel);
  return { infeasible, plan: reached.status === "optimal" ? planFrom(relaxed, reached, level) : undefined };
}

/** Checks a solution against every row, estimates its errors, and turns it into a result. */
export function finish(
  { prepared, optimum, top, level }: Levels,
  { select, x, binding, stops, from, start, spare }: Chosen,
): Optimal {
  const { kernel, provenance, out } = prepared;
  const { model } = kernel;
  const checked = confirm(kernel, x, spare);
  const origin = { level: from.level, critical: from === optimum ? from.critical : [], start };
  const uncertain = model.ar.exact ? undefined : estimateErrors(kernel, origin, checked, stops);
  const objective =
    top === optimum
      ? optimum.level
      : model.ar.max(optimum.level, model.ar.min(top.level, objectiveOf(model.ar, model.box, x)));
  const { forms, ...roots } = prepared.forms?.([objective, ...x]) ?? {};
  return {
    status: "optimal",
    objective: out(objective),
    ...(level !== undefined && { level: out(level), optimum: out(optimum.level) }),
    x: model.output(x),
    uniform: outputUniform(model, top.level),
    slack: model.outputSlacks(checked.slacks()),
    critical: top.critical,
    binding,
    ...(uncertain && { uncertain }),
    ...(forms && { exact: { objective: forms[0], x: forms.slice(1), ...roots } }),
    select,
    ...provenance,
  };
}

/** An infeasible result, with the solution of its best effort. */
export function withBestEffort(
  infeasible: Infeasible,
  { objective, x, slack, exact, uncertain, cost, lowerBound, gap, stopped, prices, worstLosses }: Optimal,
): Infeasible {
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
    },
  };
}
