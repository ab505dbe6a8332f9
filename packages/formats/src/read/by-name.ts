// Options that pick some variables or constraints by their names: changes, as in `fibre=0,dsl=50`, and groups.
import { describe, type Numeric } from "@overlap-minmax/arithmetic";
import { optionName } from "./advice.js";
import { readNumber } from "./cells/kinds.js";
import { fitsPattern } from "./items.js";
import { indexOfNames, namesOf, refuseName, type Side } from "./matching.js";
import type { ListKey, ReadOptions } from "./options.js";
import { readAt, refuseAs } from "./places.js";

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
export function readChanges(
  text: string,
  key: ListKey,
  side: Side,
  place: string,
  scale?: Numeric,
): Map<number, Numeric> {
  const [find, seen, changes] = [finderOf(side, place), new Set<string>(), new Map<number, Numeric>()];
  const pair = /(.+?)=([^,=]*)(?:,|$)/sy;
  while (pair.lastIndex < text.length) {
    const rest = text.slice(pair.lastIndex);
    const [, typed, value] =
      pair.exec(text) ??
      refuseAs("invalid-option", place, `expected NAME=VALUE, with a decimal point, got ${describe(rest)}`);
    const name = typed.trim().replace(/^"(.*)"$/, "$1");
    const positions = find(name);
    if (seen.size === seen.add(name.normalize()).size) refuseAs("duplicate", place, `${describe(name)} comes twice`);
    const number = readAt(`${place}, ${describe(name)}`, () => readNumber(value, key, { scale }));
    for (const position of positions) changes.set(position, number);
  }
  return changes;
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
