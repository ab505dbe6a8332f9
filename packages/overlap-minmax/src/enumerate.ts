import { describe, type Numeric } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { enumerateBelow, enumerationPlan, findBinding } from "@overlap-minmax/minimal-optimal/internal";
import type { SolutionList } from "@overlap-minmax/problem";
import { checkSolution } from "@overlap-minmax/problem/internal";
import { prepareSettled } from "./adaptive.js";
import { type LevelOptions, planOf } from "./plan.js";
import type { AnyProblem, CommonOptions, Given, NoOptions, ValueOf } from "./prepare.js";

export interface EnumerateOptions extends CommonOptions, LevelOptions {
  /** The most solutions to yield. Default no limit. */
  readonly limit?: number;
  /** The most states to search. The default, at most 50,000, keeps the search to seconds. */
  readonly maxStates?: number;
}

/** A lazy iterator of solutions. It returns `complete`, too, when it ends. */
export interface Enumeration<V> extends Generator<V[], boolean> {
  readonly status: "optimal" | "infeasible";
  /** True once the iterator has ended with no reachable solution left out. */
  readonly complete: boolean;
  /** Runs the rest of the iterator, and returns what it yields as plain data. */
  collect(): SolutionList<V>;
}

export function checkCount(value: number | undefined, name: string, most = Number.POSITIVE_INFINITY): void {
  if (value === undefined || (value >= 1 && value <= most && Math.floor(value) === value)) return;
  const range = Number.isFinite(most) ? `from 1 to ${most}` : "of at least 1";
  throw badOption(name, `expected a whole number ${range}, got ${describe(value)}`);
}

/** The distinct minimal solutions that orders reach from y*, or from a `level`. The natural order's comes first. */
export function enumerate<const Options = NoOptions>(
  problem: AnyProblem,
  options?: Given<Options, EnumerateOptions>,
): Enumeration<ValueOf<Options>>;
export function enumerate(problem: AnyProblem, options: EnumerateOptions = {}): Enumeration<Numeric> {
  const prepared = prepareSettled(problem, options, ["limit", "maxStates", "level"]);
  const { system, out, echo } = prepared;
  checkCount(options.limit, "limit");
  checkCount(options.maxStates, "maxStates");
  const { plan, infeasible } = planOf(prepared, { level: options.level });
  /** While it collects, the raw values of what it has yielded. */
  let raw: unknown[] | undefined;

  function* solutions(): Generator<Numeric[], boolean> {
    if (!plan) return true;
    const search = enumerateBelow(
      system,
      plan.top.point,
      enumerationPlan(system, findBinding(system, plan.top), options.maxStates),
    );
    for (let count = 0; ; count++) {
      const next = search.next();
      if (next.done || count === options.limit) {
        enumeration.complete = next.value === true;
        return enumeration.complete;
      }
      checkSolution(system, next.value);
      if (prepared.forms) for (const value of next.value) raw?.push(value);
      yield system.model.output(next.value);
    }
  }

  function collect(): SolutionList {
    if (infeasible) {
      const { violated, level, optimum } = infeasible;
      const levels = { ...(level !== undefined && { level }), ...(optimum !== undefined && { optimum }) };
      return { status: "infeasible", complete: true, solutions: [], violated, ...levels, ...echo };
    }
    raw = [plan.top.level];
    const all = [...enumeration];
    const { forms, ...roots } = prepared.forms?.(raw) ?? {};
    const { columns } = system.model;
    const objective = out(plan.optimum.level);
    return {
      status: "optimal",
      complete: enumeration.complete,
      objective,
      ...(plan.level !== undefined && { level: out(plan.level), optimum: objective }),
      solutions: all,
      ...(forms && { exact: all.map((_, k) => forms.slice(1 + k * columns, 1 + (k + 1) * columns)), ...roots }),
      ...echo,
    };
  }

  const enumeration: Enumeration<Numeric> & { complete: boolean } = Object.assign(solutions(), {
    status: plan ? ("optimal" as const) : ("infeasible" as const),
    complete: !plan,
    collect,
  });
  return enumeration;
}
