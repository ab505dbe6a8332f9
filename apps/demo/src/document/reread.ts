import { type Draft, type ListKey, namesIn } from "./draft.js";

/** Whether a list of a large problem was read as before, so that what was typed over it still applies. */
function isReadAlike(before: Draft, after: Partial<Draft>, key: ListKey): boolean {
  if (!before.large || !after.large || before.source?.choices[key] !== after.source?.choices[key]) return false;
  const [old, fresh] = [namesIn(before.large, key), namesIn(after.large, key)];
  return old.length === fresh.length && old.every((name, k) => name === fresh[k]);
}

/** A file that is read again is still the same problem, so it keeps what the user has added to it. */
export function reread(before: Draft, after: Partial<Draft>): Partial<Draft> {
  const { failures, order, compared } = before;
  const listOf = (place: string): ListKey => place.split(" ")[0] as ListKey;
  const kept = [...new Set(Object.keys(before.changes).map(listOf))].filter((key) => isReadAlike(before, after, key));
  const changes = Object.fromEntries(Object.entries(before.changes).filter(([place]) => kept.includes(listOf(place))));
  return { ...after, overlap: before.overlap, failures, order, compared, changes };
}
