import { MinmaxError } from "@overlap-minmax/arithmetic";
import { isList, type NumericList, type ProblemInput, validateProblem } from "@overlap-minmax/problem";
import { GIVE_DEMANDS, optionName, refuseAs, remedy, warn } from "./advice.js";
import { changedList, matchGroups } from "./by-name.js";
import { headingOf, matchList, namesOf, type Side } from "./matching.js";
import { type Found, LISTS, type ListKey, type ListNotes, type Reading, type ReadResult } from "./options.js";
import { IN_UNITS_OF_A, mixedUnits } from "./sniff/units.js";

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

/** Puts the options' parts into what a file holds, and validates the whole, once. */
export function assemble(found: Found, options: Reading): ReadResult {
  const { name, guesses, scale, faults, groups, changes = {} } = options;
  const parts = { ...found.parts, ...(scale !== undefined && { scale }), ...(faults !== undefined && { faults }) };
  const facts = [...found.facts];
  const givenApart = (key: keyof ProblemInput): string =>
    `${key} given apart${parts[key] === undefined ? "" : ", in place of the file's"}`;
  /** How to name the places in the problem whose values an option gave. */
  const places = new Map<string, string>();
  for (const key of ["faults", "groups"] as const)
    if (options[key] !== undefined) places.set(key, optionName(options, key));
  for (const key of LISTS) {
    const own = options[key] === undefined || headingOf(options[key]) !== undefined ? found.own?.[key] : undefined;
    const [source, side] = [own ?? options[key], sideOf(parts, key)];
    if (source === undefined || side === undefined || found.settled?.includes(key)) continue;
    const place = own === undefined ? optionName(options, key) : `${name}, ${key}`;
    if (own === undefined) {
      facts.push(givenApart(key));
      places.set(key, place);
    }
    const { guesses: earlier = [], unit = "" }: ListNotes = Object(source);
    for (const guess of earlier) guesses.push({ ...guess, message: `${place}: ${guess.message}` });
    const mixed = IN_UNITS_OF_A.includes(key) && mixedUnits([found.unit ?? "", unit]);
    if (mixed) warn(options, place, `${place}: ${mixed}`);
    const inOrder = (message: string): void =>
      void guesses.push({ message, option: key, place, finding: message, remedies: [] });
    parts[key] = matchList(source, { ...side, ignored: options.ignore }, place, inOrder);
  }
  for (const key of LISTS.filter((one) => changes[one] !== undefined)) {
    const side = sideOf(parts, key);
    if (side) parts[key] = changedList(parts, key, side, options, places);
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
      warn(options, name, "the groups have no effect, as nothing may fail", remedy("faults", 1));
    const warnings = guesses.map(({ message }) => message);
    return { problem, validated, description: facts.join(", "), warnings, guesses };
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    const { key = "", row, column = row } = error.location;
    const item = places.has(key) && column !== undefined ? `${places.get(key)}, value ${column + 1}` : places.get(key);
    throw error.at(places.get(error.place) ?? item ?? found.locate?.(error.place) ?? `${name}, ${error.place}`);
  }
}
