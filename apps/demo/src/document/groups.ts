import { MinmaxError, type ProblemInput, variableName } from "overlap-minmax";
import { matchGroups, readItems, writeItems } from "overlap-minmax/formats";

/** Variables that fail together, as they were typed: names and patterns, with commas between them. */
export interface TypedGroup {
  readonly name: string;
  readonly members: string;
}

const MOST_TYPED = { groups: 30, members: 1000 };

/** Whether a problem's groups are few enough for fields of text. If not, they stay as its file has them. */
export function canBeTyped({ groups = {} }: Pick<ProblemInput<string>, "groups">): boolean {
  const sizes = Object.values(groups).map(({ length }) => length);
  return sizes.length <= MOST_TYPED.groups && sizes.reduce((sum, size) => sum + size, 0) <= MOST_TYPED.members;
}

export function typedGroups(problem: ProblemInput<string>): TypedGroup[] {
  if (!canBeTyped(problem)) return [];
  return Object.entries(problem.groups ?? {}).map(([name, members]) => ({
    name,
    members: writeItems(Array.from(members, (item) => (typeof item === "string" ? item : variableName(problem, item)))),
  }));
}

/** The problem's `groups`. One with no members yet is passed over, and a bad one goes into `faults`. */
export function readGroups(
  typed: readonly TypedGroup[],
  variables: readonly string[],
  faults: Map<string, string>,
): Record<string, string[]> | undefined {
  const groups = new Map<string, string[]>();
  const owners = new Map<string, string>();
  for (const [k, group] of typed.entries()) {
    const [name, items] = [group.name.trim(), readItems(group.members).filter(Boolean)];
    if (items.length === 0) continue;
    const refuse = (reason: string): void => void faults.set(`group ${k}`, `Group ${name || k + 1}: ${reason}`);
    try {
      const members = matchGroups({ items }, variables).items.map(String);
      const shared = members.find((member) => owners.has(member));
      if (!name || groups.has(name)) refuse("it needs a name of its own");
      else if (shared !== undefined) refuse(`${shared} is in the group ${owners.get(shared)} already`);
      else groups.set(name, members);
      for (const member of members) owners.set(member, name);
    } catch (error) {
      if (!(error instanceof MinmaxError)) throw error;
      refuse(error.reason);
    }
  }
  return groups.size > 0 ? Object.fromEntries(groups) : undefined;
}
