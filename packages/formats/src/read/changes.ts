// Changes to some values of a list, by name: `fibre=0,dsl=50`.
import { describe, MinmaxError, type Numeric, suggest } from "@overlap-minmax/arithmetic";
import { readCell } from "./cells/kinds.js";
import { namesOf, type Side } from "./matching.js";
import type { ListKey } from "./options.js";
import { rethrowAt } from "./places.js";

/** The new values by position. A name ends at its last `=`, so it may hold commas. */
export function readChanges(
  text: string,
  key: ListKey,
  side: Side,
  place: string,
  scale?: Numeric,
): Map<number, Numeric> {
  const known = namesOf(side);
  const index = new Map(known.map((name, k) => [name.normalize(), k]));
  const changes = new Map<number, Numeric>();
  const pair = /(.+?)=([^,=]*)(?:,|$)/sy;
  while (pair.lastIndex < text.length) {
    const rest = text.slice(pair.lastIndex);
    const [, typed, value] = pair.exec(text) ?? [];
    if (typed === undefined)
      throw new MinmaxError(
        "invalid-option",
        place,
        `expected NAME=VALUE, with a decimal point, got ${describe(rest)}`,
      );
    const name = typed.trim().replace(/^"(.*)"$/, "$1");
    const position = index.get(name.normalize());
    if (position === undefined)
      throw new MinmaxError(
        "unknown-name",
        place,
        `no ${side.kind} is named ${describe(name)}; ${suggest(name, known)}`,
      );
    if (changes.has(position)) throw new MinmaxError("duplicate", place, `${describe(name)} comes twice`);
    try {
      changes.set(position, readCell(value, key, scale));
    } catch (error) {
      rethrowAt(error, `${place}, ${describe(name)}`);
    }
  }
  return changes;
}
