import { describe, suggest } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import type { ProblemInput } from "./types.js";
import type { Problem } from "./validate.js";

export function variableName(names: Pick<ProblemInput, "variables">, j: number): string {
  return names.variables?.[j] ?? `x${j + 1}`;
}

export function constraintName(names: Pick<ProblemInput, "constraints">, i: number): string {
  return names.constraints?.[i] ?? `g${i + 1}`;
}

/** @internal Finds a variable or a constraint by its name. The table of names is made on first use. */
export function indexFinder(
  problem: Problem,
  kind: "variable" | "constraint",
): (name: string, place: string) => number {
  const [length, nameOf] =
    kind === "variable" ? [problem.matrix.columns, variableName] : [problem.matrix.rows, constraintName];
  let known: Map<string, number> | undefined;
  return (name, place) => {
    known ??= new Map(Array.from({ length }, (_, k) => [nameOf(problem, k), k]));
    const index = known.get(name);
    if (index !== undefined) return index;
    throw badOption(place, `unknown name ${describe(name)}; ${suggest(name, [...known.keys()])}`, "unknown-name");
  };
}
