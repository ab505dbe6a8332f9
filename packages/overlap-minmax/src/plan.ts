// What every selection starts from, and what it ends with.

import { describe, MinmaxError, type Numeric, tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { ledgerAt, solveUniform, uniformAt, violatedRows } from "@overlap-minmax/bisection";
import { confirm, Doubts } from "@overlap-minmax/minimal-optimal";
import {
  DOMAINS,
  type Infeasible,
  type Optimal,
  objectiveOf,
  outputUniform,
  readValue,
  type Selection,
  SHORT,
  type Uniform,
  type Violation,
} from "@overlap-minmax/problem";
import type { Prepared } from "./prepare.js";

export interface LevelOptions {
  /** Lets the largest weighted variable rise to this, in place of y*. A level below y* gives an infeasible result. */
  readonly level?: Numeric;
}

export interface PlanOptions extends LevelOptions {
  /** Whether an infeasible result also carries `bestEffort`. Default false. */
  readonly bestEffort?: boolean;
}

/** A feasible problem, with the uniform solution at y*, and the one below which to select. */
export interface Plan {
  readonly prepared: Prepared;
  readonly optimum: Uniform<unknown>;
  readonly top: Uniform<unknown>;
  /** As the user gave it. */
  readonly level?: unknown;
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

/** The plan of a feasible problem. Else the infeasible result, and the plan of its best effort if that is asked for. */
export function planOf(
  prepared: Prepared,
  options: PlanOptions,
): { plan: Plan; infeasible?: undefined } | { plan?: Plan; infeasible: Infeasible } {
  const { kernel, out } = prepared;
  const { ar } = kernel.model;
  if (options.bestEffort !== undefined && typeof options.bestEffort !== "boolean")
    throw new MinmaxError(
      "invalid-option",
      "bestEffort",
      `expected true or false, got ${describe(options.bestEffort)}`,
    );
  const level = options.level === undefined ? undefined : readValue(kernel.model, options.level, "level", DOMAINS.b);
  const [lowest, highest] = kernel.model.levelRange();
  const reach = level === undefined ? highest : ar.min(highest, ar.max(lowest, level));
  const planFor = (own: Prepared, optimum: Uniform<unknown>): Plan => {
    const rises = level !== undefined && ar.compare(reach, optimum.level) > 0;
    return { prepared: own, optimum, top: rises ? uniformAt(own.kernel, reach) : optimum, level };
  };

  const optimum = solveUniform(kernel);
  const feasible = optimum.status === "optimal";
  const mayFail = level !== undefined && !(feasible && ar.compare(level, optimum.level) >= 0);
  const violated = mayFail ? violatedRows(kernel, reach) : feasible ? [] : optimum.violated;
  const belowBounds = mayFail && ar.compare(ar.add(level, tieMargin(ar, level)), lowest) < 0;
  if (feasible && violated.length === 0 && !belowBounds) return { plan: planFor(prepared, optimum) };

  const infeasible = {
    ...prepared.infeasible({ violated }),
    ...(!ar.exact && { uncertain: [] }),
    ...(level !== undefined && { level: out(level), ...(feasible && { optimum: out(optimum.level) }) }),
  };
  if (!options.bestEffort) return { infeasible };
  const relaxed = cutDemands(prepared, violated, reach);
  const reached = solveUniform(relaxed.kernel);
  return { infeasible, plan: reached.status === "optimal" ? planFor(relaxed, reached) : undefined };
}

/** Starts the error bounds of a selection from a uniform solution. An exact backend needs none. */
export function doubtsFrom(
  { prepared: { kernel }, optimum }: Plan,
  top: Uniform<unknown>,
): Doubts<unknown> | undefined {
  return kernel.model.ar.exact ? undefined : new Doubts(kernel, top, top === optimum);
}

/** Checks a solution against every row, and turns it into a result. It uses up the ledger of the plan's `top`. */
export function finish(
  { prepared, optimum, top, level }: Plan,
  binding: number[],
  x: Vector<unknown>,
  select: Selection,
  doubts?: Doubts<unknown>,
): Optimal {
  const { kernel, provenance, out, form } = prepared;
  const { model } = kernel;
  const slacks = confirm(kernel, x, top.ledger).slacks();
  const objective =
    top === optimum
      ? optimum.level
      : model.ar.max(optimum.level, model.ar.min(top.level, objectiveOf(model.ar, model.box, x)));
  const forms = new Map<unknown, string>();
  if (form) for (const value of new Set([objective, ...x])) forms.set(value, form(value));
  const formOf = (value: unknown): string => forms.get(value) ?? "";
  return {
    status: "optimal",
    objective: out(objective),
    ...(level !== undefined && { level: out(level), optimum: out(optimum.level) }),
    x: model.output(x),
    uniform: outputUniform(model, top.level),
    slack: model.outputSlacks(slacks),
    critical: top.critical,
    binding,
    ...(doubts && { uncertain: doubts.list() }),
    ...(form && { exact: { objective: formOf(objective), x: Array.from(x, formOf) } }),
    select,
    ...provenance,
  };
}

/** An infeasible result, with the solution of its best effort. */
export function withBestEffort(
  infeasible: Infeasible,
  { objective, x, slack, exact, uncertain, cost, lowerBound, gap, stopped }: Optimal,
): Infeasible {
  return {
    ...infeasible,
    bestEffort: {
      objective,
      x,
      slack,
      ...(exact && { exact }),
      ...(uncertain && { uncertain }),
      ...(stopped && { cost, lowerBound, gap, stopped }),
    },
  };
}
