import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { indexFinder, variableName } from "./names.js";
import { badIndex, checkList, isIndex, isList, MAX_DIMENSION } from "./shape.js";
import type { Problem } from "./validate.js";

/** Variables that fail together. */
export interface Group {
  readonly name: string;
  readonly variables: readonly number[];
}

/** How many variables may fail at once. */
export function readFaults(given: unknown): number {
  const faults = typeof given === "string" && /^\s*\d+\s*$/.test(given) ? Number(given) : (given ?? 0);
  if (isIndex(faults, MAX_DIMENSION + 1)) return faults;
  const reason = `expected how many variables may fail, as a whole number from 0, got ${describe(given)}`;
  throw new MinmaxError("out-of-range", "faults", reason, { location: { key: "faults" } });
}

/** A problem's groups, with their variables as indices. No variable is in two of them. */
export function readGroups(given: unknown, problem: Problem): Group[] {
  if (given === undefined) return [];
  const location = { key: "groups" };
  if (typeof given !== "object" || given === null || isList(given) || given instanceof Map || given instanceof Set) {
    const reason = `expected names with lists of variables, such as {"north": [0, 3]}, got ${describe(given)}`;
    throw new MinmaxError("invalid-shape", "groups", reason, { location });
  }
  const { columns } = problem.matrix;
  const find = indexFinder(problem, "variable");
  const owners = new Map<number, string>();

  function readMember(item: unknown, name: string, place: string): number {
    const j = typeof item === "string" ? find(item, place) : item;
    if (!isIndex(j, columns)) throw badIndex(j, columns, "variable", place);
    const owner = owners.get(j);
    owners.set(j, name);
    if (owner === undefined) return j;
    const fault = owner === name ? "comes twice" : `is in both ${describe(owner)} and ${describe(name)}`;
    const reason = `${describe(variableName(problem, j))} ${fault}; a variable belongs to one group at most`;
    throw new MinmaxError("duplicate", place, reason);
  }

  try {
    return Object.entries(given).map(([name, items]) => {
      const place = `groups[${describe(name)}]`;
      if (name.trim() === "") throw new MinmaxError("invalid-shape", place, "a group needs a name");
      const members = checkList(items, place);
      if (members.length === 0) throw new MinmaxError("invalid-shape", place, "the group has no variables");
      return { name, variables: Array.from(members, (item, k) => readMember(item, name, `${place}[${k}]`)) };
    });
  } catch (error) {
    throw error instanceof MinmaxError ? error.at(error.place, location) : error;
  }
}
