import { describe, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import { isList, type NumericList, type ProblemInput, validateProblem } from "@overlap-minmax/problem";
import { giveDemands, optionName } from "./advice.js";
import { readChanges } from "./changes.js";
import { headingOf, matchList, namesOf, type Side } from "./matching.js";
import {
  type Found,
  IN_UNITS_OF_A,
  LISTS,
  type ListKey,
  type NamedList,
  type ReadOptions,
  type ReadResult,
} from "./options.js";
import { mixedUnits } from "./sniff/words.js";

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

/**
 * A list with the changes that the options name. One that the file lacks starts from its default, but b has none.
 * `places` learns how to name each changed value.
 */
function changed(
  parts: Found["parts"],
  key: ListKey,
  text: string,
  place: string,
  places: Map<string, string>,
): NumericList | undefined {
  const [side, list] = [sideOf(parts, key), parts[key]];
  if (side === undefined || (list !== undefined && (!isList(list) || list.length !== side.length))) return list;
  const changes = readChanges(text, key, side, place, parts.scale);
  const missing = list !== undefined || key !== "b" ? undefined : namesOf(side).find((_, k) => !changes.has(k));
  if (missing !== undefined)
    throw new MinmaxError("invalid-shape", place, `neither it nor the file has a demand for ${describe(missing)}`);
  const names = namesOf(side);
  for (const k of changes.keys()) places.set(`${key}[${k}]`, `${place}, ${describe(names[k])}`);
  const top = (): Numeric => (parts.scale === "max" ? validateProblem(parts as ProblemInput).scale : parts.scale) ?? 1;
  const usual = list || key === "lower" ? 0 : key === "upper" ? top() : 1;
  return Array.from({ length: side.length }, (_, k) => changes.get(k) ?? list?.[k] ?? usual);
}

/** Puts the options' lists, changes, scale and faults into what a file holds, and validates the whole, once. */
export function assemble(found: Found, options: ReadOptions): ReadResult {
  const { name = "input" } = options;
  const { scale, faults, changes = {} } = options;
  const parts = { ...found.parts, ...(scale !== undefined && { scale }), ...(faults !== undefined && { faults }) };
  const [facts, guesses] = [[...found.facts], [...(found.guesses ?? [])]];
  const changedPlaces = new Map<string, string>();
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
    const mixed =
      IN_UNITS_OF_A.includes(key) && mixedUnits([found.unit ?? "", (source as NamedList | null)?.unit ?? ""]);
    if (mixed) guesses.push({ message: `${place}: ${mixed}` });
    const warn = (message: string): void => void guesses.push({ message, option: key });
    parts[key] = matchList(source, { ...side, ignored: options.ignore }, place, warn);
  }
  for (const key of LISTS) {
    if (changes[key] === undefined) continue;
    parts[key] = changed(parts, key, changes[key], optionName(options, key), changedPlaces);
    facts.push(`${key} changed by name`);
  }
  try {
    if (parts.A !== undefined && parts.b === undefined)
      throw new MinmaxError("invalid-shape", "b", `it is missing; ${giveDemands(options)}`);
    const problem = parts as ProblemInput<string>;
    const warnings = guesses.map(({ message }) => message);
    return { problem, validated: validateProblem(problem), description: facts.join(", "), warnings, guesses };
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    const changedPlace = changedPlaces.get(error.place);
    if (changedPlace) throw error.at(changedPlace);
    const { row, column } = error.location;
    const key = [...flagged].find((one) => one === error.location.key);
    const index = row ?? column;
    if (error.location.key === "faults" && faults !== undefined) throw error.at(optionName(options, "faults"));
    if (key && index !== undefined) throw error.at(`${optionName(options, key)}, value ${index + 1}`);
    throw error.at(found.locate?.(error.place) ?? `${name}, ${error.place}`);
  }
}
