import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import {
  checkKeys,
  isList,
  type NumericList,
  type ProblemInput,
  readScale,
  VARIABLE_LISTS,
  validateProblem,
} from "@overlap-minmax/problem";
import { headingOf, matchList, type Side } from "./matching.js";
import { type Found, type ListKey, REPEATS, type ReadOptions, type ReadResult } from "./options.js";

const LISTS = ["b", ...VARIABLE_LISTS] as const;

export function checkOptions(options: ReadOptions): void {
  checkKeys(options, Object.keys(options ?? {}), "options");
  readScale(options.scale);
  if (options.repeats !== undefined && !REPEATS.includes(options.repeats))
    throw new MinmaxError(
      "invalid-option",
      "repeats",
      `expected ${REPEATS.join(", ")}, got ${describe(options.repeats)}`,
    );
}

/** The size of A before it is validated; undefined if it has none, which validation then reports. */
function sideOf({ A, variables, constraints }: Found["parts"], key: ListKey): Side | undefined {
  const { rows, columns } = isList(A)
    ? { rows: A.length, columns: (A[0] as NumericList | undefined)?.length }
    : ((A ?? {}) as { rows?: number; columns?: number });
  const [length, names] = key === "b" ? [rows, constraints] : [columns, variables];
  if (length === undefined || !Number.isInteger(length) || length < 1 || length > 1e7) return undefined;
  const named = Array.isArray(names) && names.length === length && names.every((name) => typeof name === "string");
  return { kind: key === "b" ? "constraint" : "variable", length, names: named ? names : undefined };
}

/** Puts the options' lists and scale into what a file holds, and validates the whole, once. */
export function assemble(found: Found, options: ReadOptions): ReadResult {
  const { name = "input" } = options;
  const parts = { ...found.parts, ...(options.scale !== undefined && { scale: options.scale }) };
  const [facts, warnings] = [[...found.facts], [...(found.warnings ?? [])]];
  const flagged = new Set<string>();
  for (const key of LISTS) {
    const own = options[key] === undefined || headingOf(options[key]) !== undefined ? found.own?.[key] : undefined;
    const [source, side] = [own ?? options[key], sideOf(parts, key)];
    if (source === undefined || side === undefined || found.settled?.includes(key)) continue;
    if (own === undefined) {
      facts.push(`${key} given apart${parts[key] === undefined ? "" : ", in place of the file's"}`);
      flagged.add(key);
    }
    parts[key] = matchList(source, side, own === undefined ? `--${key}` : `${name}, ${key}`, (warning) =>
      warnings.push(warning),
    );
  }
  try {
    if (parts.A !== undefined && parts.b === undefined)
      throw new MinmaxError(
        "invalid-shape",
        "b",
        "it is missing; give the demands with --b FILE, --b LIST or --b NUMBER",
      );
    const problem = parts as ProblemInput<string>;
    return { problem, validated: validateProblem(problem), description: facts.join(", "), warnings };
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    const { key = "", row, column } = error.location;
    const index = row ?? column;
    if (flagged.has(key) && index !== undefined) throw error.at(`--${key}, value ${index + 1}`);
    throw error.at(found.locate?.(error.place) ?? `${name}, ${error.place}`);
  }
}
