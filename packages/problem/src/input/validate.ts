import { compareLiterals, describe, type Location, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import type { Matrix } from "../storage/matrix.js";
import { type Group, readFaults, readGroups } from "./faults.js";
import { readMatrix } from "./matrix.js";
import { DOMAINS, type Numbers, numberAt, readNumbers } from "./numbers.js";
import { largestEntry, readScale } from "./scale.js";
import { checkKeys, checkList } from "./shape.js";
import { type AnyInput, VARIABLE_LISTS, type VariableList } from "./types.js";

/** A validated problem, in its own units. It belongs to no backend, and its overlap function is as given. */
export interface Problem<O = unknown> extends Readonly<Partial<Record<VariableList, Numbers>>> {
  readonly matrix: Matrix;
  readonly b: Numbers;
  readonly overlap?: O;
  readonly scale?: Numeric;
  /** Left out if it is 0. */
  readonly faults?: number;
  /** Left out if there are none. */
  readonly groups?: readonly Group[];
  readonly id?: string | number;
  readonly variables?: readonly string[];
  readonly constraints?: readonly string[];
}

const KEYS = [
  "A",
  "b",
  "overlap",
  "scale",
  "variables",
  "constraints",
  ...VARIABLE_LISTS,
  "faults",
  "groups",
  "id",
  "$schema",
];
/** Registered, so that one copy of this package knows what another has validated. */
const VALIDATED = Symbol.for("overlap-minmax.validated");
const PER_ROW = "one for each row of A";
const PER_COLUMN = "one for each column of A";

/** One item of a list that has an item for each constraint, or for each variable. */
const itemOf = (key: string, index: number): Location =>
  key === "b" || key === "constraints" ? { key, row: index } : { key, column: index };

function readNames(given: unknown, place: string, length: number, per: string): string[] | undefined {
  if (given === undefined) return undefined;
  const seen = new Set<string>();
  return Array.from(checkList(given, place, length, per), (name, k) => {
    if (typeof name !== "string" || name.trim() === "") {
      throw new MinmaxError("invalid-shape", `${place}[${k}]`, `expected a name, got ${describe(name)}`, {
        location: itemOf(place, k),
      });
    }
    if (seen.has(name))
      throw new MinmaxError("duplicate", `${place}[${k}]`, `the name ${describe(name)} is used twice`, {
        location: itemOf(place, k),
      });
    seen.add(name);
    return name;
  });
}

function checkBounds(lower: Numbers, upper: Numbers): void {
  lower.values.forEach((value, j) => {
    if (value < upper.values[j]) return;
    const [low, high] = [numberAt(lower, j), numberAt(upper, j)];
    if (low === high || compareLiterals(low, high) <= 0) return;
    throw new MinmaxError("out-of-range", `lower[${j}]`, `the lower bound ${low} is above the upper bound ${high}`, {
      location: itemOf("lower", j),
    });
  });
}

function readId(given: unknown): string | number {
  if (typeof given === "string" || (typeof given === "number" && Number.isFinite(given))) return given;
  throw new MinmaxError("invalid-shape", "id", `expected text or a number, got ${describe(given)}`, {
    location: { key: "id" },
  });
}

function isValidated<O>(input: AnyInput<O> | Problem<O>): input is Problem<O> {
  return typeof input === "object" && input !== null && VALIDATED in input;
}

/** Checks everything about a problem but its overlap function, and stores it. Its own result passes at no cost. */
export function validateProblem<O>(input: AnyInput<O> | Problem<O>): Problem<O> {
  if (isValidated(input)) return input;
  const problem = validateUngrouped(input);
  const groups = readGroups(input.groups, problem);
  return groups.length > 0 ? asValidated({ ...problem, groups }) : problem;
}

const asValidated = <O>(problem: Problem<O>): Problem<O> => Object.defineProperty(problem, VALIDATED, { value: true });

/** The same without the groups, which matter only where variables may fail. */
export function validateUngrouped<O>(input: AnyInput<O> | Problem<O>): Problem<O> {
  if (isValidated(input)) return input;
  const given = checkKeys(input, KEYS, "problem");
  for (const key of ["A", "b"]) {
    if (given[key] === undefined)
      throw new MinmaxError("invalid-shape", key, "it is missing; a problem needs A and b", { location: { key } });
  }
  const asked = readScale(given.scale);
  const matrix = readMatrix(given.A, asked.A);
  const scale = asked.value === "max" ? readScale(largestEntry(matrix.entries)) : asked;
  const domains = { ...DOMAINS, lower: scale.bounds, upper: scale.bounds };
  const numbers = (key: "b" | VariableList, length: number, per: string): Numbers =>
    readNumbers(checkList(given[key], key, length, per), domains[key], (k) => [`${key}[${k}]`, itemOf(key, k)]);
  const b = numbers("b", matrix.rows, PER_ROW);
  const lists: Partial<Record<VariableList, Numbers>> = {};
  for (const key of VARIABLE_LISTS) if (given[key] !== undefined) lists[key] = numbers(key, matrix.columns, PER_COLUMN);
  if (lists.lower && lists.upper) checkBounds(lists.lower, lists.upper);
  const faults = readFaults(given.faults);
  return asValidated({
    matrix,
    b,
    ...lists,
    ...(input.overlap !== undefined && { overlap: input.overlap }),
    ...(scale.value !== undefined && { scale: scale.value }),
    ...(faults > 0 && { faults }),
    ...(given.id !== undefined && { id: readId(given.id) }),
    variables: readNames(given.variables, "variables", matrix.columns, PER_COLUMN),
    constraints: readNames(given.constraints, "constraints", matrix.rows, PER_ROW),
  });
}
