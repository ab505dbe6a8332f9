// Options that pick some variables or constraints by their names: changes, as in `fibre=0,dsl=50`, and groups.
import { describe, type Numeric } from "@overlap-minmax/arithmetic";
import { isList, type NumericList, type ProblemInput, validateProblem } from "@overlap-minmax/problem";
import { optionName, readAt, refuseAs } from "./advice.js";
import { readNumber } from "./cells/kinds.js";
import { fitsPattern } from "./items.js";
import { indexOfNames, namesOf, refuseName, type Side } from "./matching.js";
import type { Found, ListKey, ReadOptions } from "./options.js";

/** Finds the name that is spelt as an item is, or else all that fit it as a pattern. An ignored one stands for none. */
function finderOf(side: Side, place: string): (item: string) => number[] {
  const [known, index] = [namesOf(side), indexOfNames(side)];
  return (item) => {
    const exact = index.get(item.normalize());
    const found = exact === undefined ? [...known.keys()].filter((k) => fitsPattern(known[k], item)) : [exact];
    const isIgnored = (other: string): boolean => fitsPattern(item, other) || fitsPattern(other, item);
    return found.length > 0 || side.ignored?.some(isIgnored) ? found : refuseName(item, side, place);
  };
}

/** The new values by position. A name may hold commas. Where patterns overlap, the later change stands. */
function readChanges(text: string, side: Side, place: string, read: (value: string) => Numeric): Map<number, Numeric> {
  const [find, seen, changes] = [finderOf(side, place), new Set<string>(), new Map<number, Numeric>()];
  const pair = /(.+?)=([^,=]*)(?:,|$)/sy;
  while (pair.lastIndex < text.length) {
    const fault = `expected NAME=VALUE, with a decimal point, got ${describe(text.slice(pair.lastIndex))}`;
    const [, typed, value] = pair.exec(text) ?? refuseAs("invalid-option", place, fault);
    const name = typed.trim().replace(/^"(.*)"$/, "$1");
    if (seen.size === seen.add(name.normalize()).size) refuseAs("duplicate", place, `${describe(name)} comes twice`);
    const [positions, number] = [find(name), readAt(`${place}, ${describe(name)}`, () => read(value))];
    for (const position of positions) changes.set(position, number);
  }
  return changes;
}

/**
 * A list with the changes that the options name. One that the file lacks starts from its default, but b has none.
 * `places` learns how to name each changed value.
 */
export function changedList(
  parts: Found["parts"],
  key: ListKey,
  side: Side,
  options: ReadOptions,
  places: Map<string, string>,
): NumericList | undefined {
  const [list, names, place] = [parts[key], namesOf(side), optionName(options, key)];
  if (list !== undefined && (!isList(list) || list.length !== side.length)) return list;
  const read = (value: string): Numeric => readNumber(value, key, { scale: parts.scale });
  const changes = readChanges(options.changes?.[key] ?? "", { ...side, ignored: options.ignore }, place, read);
  const missing = list !== undefined || key !== "b" ? undefined : names.find((_, k) => !changes.has(k));
  if (missing) refuseAs("invalid-shape", place, `neither it nor the file has a demand for ${describe(missing)}`);
  for (const k of changes.keys()) places.set(`${key}[${k}]`, `${place}, ${describe(names[k])}`);
  const top = (): Numeric => (parts.scale === "max" ? validateProblem(parts as ProblemInput).scale : parts.scale) ?? 1;
  const usual = list || key === "lower" ? 0 : key === "upper" ? top() : 1;
  return Array.from({ length: side.length }, (_, k) => changes.get(k) ?? list?.[k] ?? usual);
}

/** Groups with plain names for their patterns. A group whose variables are all ignored is left out. */
export function matchGroups(
  given: NonNullable<ReadOptions["groups"]>,
  known: readonly string[],
  options: Pick<ReadOptions, "ignore" | "nameOption"> = {},
): Record<string, (string | number)[]> {
  const place = optionName(options, "groups");
  const find = finderOf({ kind: "variable", length: known.length, names: known, ignored: options.ignore }, place);
  const groups = Object.entries(given).map(([name, items]) => {
    const members = items.flatMap<string | number>((item) => {
      if (typeof item === "string") return find(item).map((j) => known[j]);
      return options.ignore?.length ? refuseAs("invalid-option", place, "give names, as ignoring moves indices") : item;
    });
    return [name, [...new Set(members)]] as [string, typeof members];
  });
  return Object.fromEntries(groups.filter(([, members]) => members.length > 0));
}
