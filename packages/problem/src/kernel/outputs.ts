// Between a model's raw values and the plain data that callers give and get.
import { type Location, MinmaxError, type Numeric, type Roots, type Vector } from "@overlap-minmax/arithmetic";
import { withDefinitions } from "@overlap-minmax/arithmetic/internal";
import { checkNumber, type Domain, numberAt } from "../input/numbers.js";
import { checkList } from "../input/shape.js";
import type { Infeasible, Provenance, Violation } from "../results.js";
import type { Kernel } from "./kernel.js";
import type { Model } from "./model.js";

const ANY_NUMBER: Domain = { least: -Number.MAX_VALUE, most: Number.MAX_VALUE, expected: "a number" };

/** @internal A number in the problem's units, as a raw value. An exact backend takes closed forms too. */
export function readValue<T>(
  { ar, units }: Model<T>,
  given: unknown,
  place: string,
  domain = ANY_NUMBER,
  location: Location = { option: place },
): T {
  if (typeof given === "object" && ar.is(given) && domain === ANY_NUMBER) return units.off(given);
  try {
    const isClosedForm =
      ar.closedForm &&
      typeof given === "string" &&
      (domain === ANY_NUMBER || given.includes("sqrt") || given.includes(" where "));
    if (!isClosedForm) checkNumber(given, domain);
    return units.off(ar.from(typeof given === "number" ? given : String(given).trim()));
  } catch (error) {
    throw error instanceof MinmaxError ? error.at(place, location) : error;
  }
}

/** A result's `exact`, which has the roots that its x is written in. */
export type ExactSolution = Roots & { readonly x: readonly string[] };

const isExactSolution = (given: unknown): given is ExactSolution =>
  typeof given === "object" && given !== null && "x" in given && Array.isArray(given.x);

/** @internal One value for each variable, which may still lie outside its bounds. */
export function readPoint<T>(model: Model<T>, x: unknown, option = "x"): Vector<T> {
  const given = checkList(
    isExactSolution(x) ? x.x.map((form) => withDefinitions(form, x)) : x,
    option,
    model.columns,
    "one for each variable",
  );
  const point = model.ar.vector(model.columns, model.ar.zero);
  for (let j = 0; j < point.length; j++)
    point[j] = readValue(model, given[j], `${option}[${j}]`, ANY_NUMBER, { option, column: j });
  return point;
}

/** @internal */
export function provenanceOf<T>({ model, name }: Kernel<T>): Provenance {
  const { ar, overlap, units, problem } = model;
  return {
    overlap: overlap.name,
    backend: ar.name,
    kernel: name,
    ...(units.scale !== undefined && { scale: ar.toNumber(units.scale) }),
    ...(problem.faults !== undefined && { faults: problem.faults }),
    ...(problem.id !== undefined && { id: problem.id }),
  };
}

/** @internal */
export function outputViolations<T>(model: Model<T>, violated: readonly Violation<T>[]): Violation<Numeric>[] {
  return violated.map(({ constraint, required: _, reachable, shortfall, ...rest }) => ({
    constraint,
    required: model.ar.toOutput(model.ar.from(numberAt(model.problem.b, constraint))),
    reachable: model.out(reachable),
    shortfall: model.out(shortfall),
    ...rest,
    ...(model.ar.toNumber(shortfall) <= 1e-10 * model.ar.toNumber(model.b[constraint]) && {
      likelyRounding: true as const,
    }),
  }));
}

/** @internal */
export function infeasibleResult<T>(kernel: Kernel<T>, violated: readonly Violation<T>[]): Infeasible {
  return { status: "infeasible", violated: outputViolations(kernel.model, violated), ...provenanceOf(kernel) };
}
