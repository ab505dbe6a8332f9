import { describe, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import { isList, type NumericList, type ProblemInput, validateProblem } from "@overlap-minmax/problem";
import { GIVE_DEMANDS, guessOf, optionName, remedy } from "./advice.js";
import { matchGroups, readChanges } from "./by-name.js";
import { headingOf, matchList, namesOf, type Side } from "./matching.js";
import {
  type Found,
  type Guess,
  IN_UNITS_OF_A,
  LISTS,
  type ListKey,
  type NamedList,
  type ReadOptions,
  type ReadResult,
} from "./options.js";
import { refuseAs } from "./places.js";
import { mixedUnits } from "./sniff/words.js";

/** The size of A before it is validated; undefined if it has none, which validation then reports. */
function sideOf({ A, variables, constraints }: Found["parts"], key: ListKey | "groups"): Side | undefined {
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
  const names = namesOf(side);
  const missing = list !== undefined || key !== "b" ? undefined : names.find((_, k) => !changes.has(k));
  if (missing) refuseAs("invalid-shape", place, `neither it nor the file has a demand for ${describe(missing)}`);
  for (const k of changes.keys()) places.set(`${key}[${k}]`, `${place}, ${describe(names[k])}`);
  const top = (): Numeric => (parts.scale === "max" ? validateProblem(parts as ProblemInput).scale : parts.scale) ?? 1;
  const usual = list || key === "lower" ? 0 : key === "upper" ? top() : 1;
  return Array.from({ length: side.length }, (_, k) => changes.get(k) ?? list?.[k] ?? usual);
}

/** Puts the options' parts into what a file holds, and validates the whole, once. `guesses` are those made so far. */
export function assemble(found: Found, options: ReadOptions, guesses: Guess[] = []): ReadResult {
  const { name = "input", scale, faults, groups, changes = {} } = options;
  const parts = { ...found.parts, ...(scale !== undefined && { scale }), ...(faults !== undefined && { faults }) };
  const facts = [...found.facts];
  guesses.push(...(found.guesses ?? []));
  const givenApart = (key: keyof ProblemInput): string =>
    `${key} given apart${parts[key] === undefined ? "" : ", in place of the file's"}`;
  const changedPlaces = new Map<string, string>();
  const flagged = new Set<ListKey>();
  for (const key of LISTS) {
    const own = options[key] === undefined || headingOf(options[key]) !== undefined ? found.own?.[key] : undefined;
    const [source, side] = [own ?? options[key], sideOf(parts, key)];
    if (source === undefined || side === undefined || found.settled?.includes(key)) continue;
    if (own === undefined) {
      facts.push(givenApart(key));
      flagged.add(key);
    }
    const place = own === undefined ? optionName(options, key) : `${name}, ${key}`;
    for (const guess of (source as NamedList | null)?.guesses ?? [])
      guesses.push({ ...guess, message: `${place}: ${guess.message}` });
    const mixed =
      IN_UNITS_OF_A.includes(key) && mixedUnits([found.unit ?? "", (source as NamedList | null)?.unit ?? ""]);
    if (mixed) guesses.push(guessOf(options, place, `${place}: ${mixed}`));
    const warn = (finding: string): void => void guesses.push({ ...guessOf(options, place, finding), option: key });
    parts[key] = matchList(source, { ...side, ignored: options.ignore }, place, warn);
  }
  for (const key of LISTS) {
    if (changes[key] === undefined) continue;
    parts[key] = changed(parts, key, changes[key], optionName(options, key), changedPlaces);
    facts.push(`${key} changed by name`);
  }
  const variables = groups && sideOf(parts, "groups");
  if (groups && variables) {
    facts.push(givenApart("groups"));
    parts.groups = matchGroups(groups, namesOf(variables), options);
  }
  if (parts.A !== undefined && parts.b === undefined)
    refuseAs("invalid-shape", found.locate?.("b") ?? `${name}, b`, "it is missing", GIVE_DEMANDS);
  try {
    const problem = parts as ProblemInput<string>;
    const validated = validateProblem(problem);
    if (validated.groups && !validated.faults)
      guesses.push(guessOf(options, name, "the groups have no effect, as nothing may fail", remedy("faults", 1)));
    const warnings = guesses.map(({ message }) => message);
    return { problem, validated, description: facts.join(", "), warnings, guesses };
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    const changedPlace = changedPlaces.get(error.place);
    if (changedPlace) throw error.at(changedPlace);
    const { row, column } = error.location;
    const key = [...flagged].find((one) => one === error.location.key);
    const index = row ?? column;
    for (const option of ["faults", "groups"] as const)
      if (error.location.key === option && options[option] !== undefined) throw error.at(optionName(options, option));
    if (key && index !== undefined) throw error.at(`${optionName(options, key)}, value ${index + 1}`);
    throw error.at(found.locate?.(error.place) ?? `${name}, ${error.place}`);
  }
}
