import { type Draft, type ListKey, namesIn } from "./draft.js";
import { mentionsAfterReading } from "./mentions.js";

/** What was typed over one list of a large problem, moved to the places that its names now have. */
function keptChanges(before: Draft, after: Partial<Draft>, key: ListKey): [string, string][] {
  // The key of a source changes with its file of demands.
  const isReplaced =
    before.source?.choices[key] !== after.source?.choices[key] ||
    (key === "b" && before.source?.key !== after.source?.key);
  if (!before.large || !after.large || isReplaced) return [];
  const names = namesIn(before.large, key);
  const places = new Map(namesIn(after.large, key).map((name, k) => [name, k]));
  return Object.entries(before.changes).flatMap(([place, text]): [string, string][] => {
    const [list, index] = place.split(" ");
    const moved = list === key ? places.get(names[Number(index)]) : undefined;
    return moved === undefined ? [] : [[`${key} ${moved}`, text]];
  });
}

/** A file that is read again is still the same problem, so it keeps what the user has added to it. */
export function reread(before: Draft, after: Partial<Draft> & Pick<Draft, "grid">): Partial<Draft> {
  const { overlap, failures, compared } = before;
  const lists = new Set(Object.keys(before.changes).map((place) => place.split(" ")[0] as ListKey));
  const changes = Object.fromEntries([...lists].flatMap((key) => keptChanges(before, after, key)));
  return { ...after, ...mentionsAfterReading(before, after), overlap, failures, compared, changes };
}
