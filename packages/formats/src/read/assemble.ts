import { MinmaxError } from "@overlap-minmax/arithmetic";
import { isList, type NumericList, type ProblemInput, VARIABLE_LISTS, validateProblem } from "@overlap-minmax/problem";
import { giveDemands, optionName } from "./advice.js";
import { headingOf, matchList, type Side } from "./matching.js";
import type { Found, ListKey, NamedList, ReadOptions, ReadResult } from "./options.js";

const LISTS = ["b", ...VARIABLE_LISTS] as const;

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
  const [facts, guesses] = [[...found.facts], [...(found.guesses ?? [])]];
  const flagged = new Set<ListKey>();
  for (const key of LISTS) {
    const own = options[key] === undefined || headingOf(options[key]) !== undefined ? found.own?.[key] : undefined;
    const [source, side] = [own ?? options[key], sideOf(parts, key)];
    if (source === undefined || side === undefined || found.settled?.includes(key)) continue;
    if (own === undefined) {
      facts.push(`${key} given apart${parts[key] === undefined ? "" : ", in place of the file's"}`);
      flagged.add(key);
    }
    const place = own === undefined ? optionName(options, key) : `${name}, ${key}`;
    for (const guess of (source as NamedList | null)?.guesses ?? [])
      guesses.push({ ...guess, message: `${place}: ${guess.message}` });
    const warn = (message: string): void => void guesses.push({ message, option: key });
    parts[key] = matchList(source, { ...side, ignored: options.ignore }, place, warn);
  }
  try {
    if (parts.A !== undefined && parts.b === undefined)
      throw new MinmaxError("invalid-shape", "b", `it is missing; ${giveDemands(options)}`);
    const problem = parts as ProblemInput<string>;
    const warnings = guesses.map(({ message }) => message);
    return { problem, validated: validateProblem(problem), description: facts.join(", "), warnings, guesses };
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    const { row, column } = error.location;
    const key = [...flagged].find((one) => one === error.location.key);
    const index = row ?? column;
    if (key && index !== undefined) throw error.at(`${optionName(options, key)}, value ${index + 1}`);
    throw error.at(found.locate?.(error.place) ?? `${name}, ${error.place}`);
  }
}
