import { compareLiterals, describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { type ProblemInput, VARIABLE_LISTS, type VariableList } from "./input.js";
import { type Matrix, readMatrix } from "./matrix.js";
import { DOMAINS, type Numbers, numberAt, readNumbers } from "./numbers.js";
import { checkKeys, checkList } from "./shape.js";

/** A validated problem. It belongs to no backend and to no overlap function yet. */
export interface Problem extends Readonly<Partial<Record<VariableList, Numbers>>> {
  readonly matrix: Matrix;
  readonly b: Numbers;
  readonly variables?: readonly string[];
  readonly constraints?: readonly string[];
}

const KEYS = ["A", "b", "overlap", "variables", "constraints", ...VARIABLE_LISTS, "$schema"];
const PER_ROW = "one for each row of A";
const PER_COLUMN = "one for each column of A";

function readNames(given: unknown, place: string, length: number, per: string): string[] | undefined {
  if (given === undefined) return undefined;
  const seen = new Set<string>();
  return Array.from(checkList(given, place, length, per), (name, k) => {
    if (typeof name !== "string" || name.trim() === "") {
      throw new MinmaxError("invalid-shape", `${place}[${k}]`, `expected a name, got ${describe(name)}`);
    }
    if (seen.has(name))
      throw new MinmaxError("duplicate", `${place}[${k}]`, `the name ${describe(name)} is used twice`);
    seen.add(name);
    return name;
  });
}

function checkBounds(lower: Numbers, upper: Numbers): void {
  lower.values.forEach((value, j) => {
    if (value < upper.values[j]) return;
    const [low, high] = [numberAt(lower, j), numberAt(upper, j)];
    if (low === high || compareLiterals(low, high) <= 0) return;
    throw new MinmaxError("out-of-range", `lower[${j}]`, `the lower bound ${low} is above the upper bound ${high}`);
  });
}

/** Checks everything about a problem but its overlap function, and stores it. */
export function validateProblem(input: ProblemInput): Problem {
  const given = checkKeys(input, KEYS, "problem");
  for (const key of ["A", "b"]) {
    if (given[key] === undefined) throw new MinmaxError("invalid-shape", key, "it is missing; a problem needs A and b");
  }
  const matrix = readMatrix(given.A);
  const numbers = (key: "b" | VariableList, length: number, per: string): Numbers =>
    readNumbers(checkList(given[key], key, length, per), DOMAINS[key], (k) => `${key}[${k}]`);
  const b = numbers("b", matrix.rows, PER_ROW);
  const lists: Partial<Record<VariableList, Numbers>> = {};
  for (const key of VARIABLE_LISTS) if (given[key] !== undefined) lists[key] = numbers(key, matrix.columns, PER_COLUMN);
  if (lists.lower && lists.upper) checkBounds(lists.lower, lists.upper);
  return {
    matrix,
    b,
    ...lists,
    variables: readNames(given.variables, "variables", matrix.columns, PER_COLUMN),
    constraints: readNames(given.constraints, "constraints", matrix.rows, PER_ROW),
  };
}
