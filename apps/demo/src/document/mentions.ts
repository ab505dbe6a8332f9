// The groups and the order name variables, so they follow one that is renamed, and drop one that is removed.
import { readItems, writeItems } from "overlap-minmax/formats";
import { type Cells, type Draft, variablesOf } from "./draft.js";

type Mentions = Pick<Draft, "groups" | "order">;
type Table = Pick<Draft, "grid" | "large">;

/** Puts its successors in the place of each name that has gone. Patterns stay as they were typed. */
function replaced(before: Draft, names: readonly string[], successors: (name: string) => string[]): Mentions {
  const kept = new Set(names);
  const gone = new Set(variablesOf(before).filter((name) => !kept.has(name)));
  const follow = (text: string): string => {
    const items = readItems(text).filter(Boolean);
    if (!items.some((item) => gone.has(item))) return text;
    return writeItems(items.flatMap((item) => (gone.has(item) ? successors(item) : item)));
  };
  const groups = before.groups.map((group) => ({ ...group, members: follow(group.members) }));
  return { groups, order: follow(before.order) };
}

/** After an edit of the grid, which either removes a variable or leaves each in its column. */
export function mentionsAfterEdit(before: Draft, grid: Cells): Mentions {
  const [oldNames, names] = [variablesOf(before), variablesOf({ grid })];
  return replaced(before, names, (gone) => {
    if (names.length < oldNames.length) return [];
    const name = names[oldNames.indexOf(gone)];
    // To follow an empty name would lose the mention, and to follow another variable's would hand it over.
    return [name && names.indexOf(name) === names.lastIndexOf(name) ? name : gone];
  });
}

/** After a file is read again. If that brings new names, one that has gone may be among them, so the user is asked. */
export function mentionsAfterReading(before: Draft, after: Table): Mentions {
  const [oldNames, names] = [new Set(variablesOf(before)), variablesOf(after)];
  const hasNewNames = names.some((name) => !oldNames.has(name));
  return replaced(before, names, (gone) => (hasNewNames ? [gone] : []));
}
