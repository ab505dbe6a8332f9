// What a typed argument for a list stands for. The command line and the workbench share this rule.
import { describe } from "@overlap-minmax/arithmetic";
import { advised, optionName, refuseAs } from "./advice.js";
import type { Data } from "./decode.js";
import { readItems } from "./items.js";
import { readList } from "./lists.js";
import { LISTS, type ListKey, type ListOptions, type ListSource, type ReadOptions } from "./options.js";

export interface ArgumentOptions extends Pick<ListOptions, "decimal" | "encoding" | "keepDigits" | "nameOption"> {
  /** The file that an argument names, if it names one. */
  openFile?(text: string): Promise<{ readonly data: Data; readonly name: string } | undefined>;
}

const NUMBERS = /^[[(\s]*[-+.\d][^a-df-z]*$/i;

/** One number or a heading stays text, for the reader. */
async function sourceOf(part: ListKey, text: string, options: ArgumentOptions): Promise<ListSource> {
  if (!NUMBERS.test(text)) return text;
  const { keepDigits, nameOption } = options;
  const name = optionName(options, part);
  const list = await readList(text.replace(/^\s*\((.*)\)\s*$/, "[$1]"), { name, part, keepDigits, nameOption });
  return list.length === 1 ? list[0] : list;
}

/** Groups, each typed as `north=dsl,fibre`. The items of a name that comes again add up. */
function groupsOf(typed: readonly string[], place: string): ReadOptions["groups"] {
  const groups = new Map<string, string[]>();
  for (const text of typed) {
    const [, name, items] =
      /^\s*([^=]*[^=\s])\s*=(.*\S.*)$/s.exec(text) ??
      refuseAs("invalid-option", place, `expected NAME=ITEMS, such as north=dsl,fibre, got ${describe(text)}`);
    groups.set(name, [...(groups.get(name) ?? []), ...readItems(items)]);
  }
  return Object.fromEntries(groups);
}

/**
 * The options of `readProblem` for typed arguments. Each is the first of these that fits: `last`; a file; changes by name,
 * such as `fibre=0,dsl=50`; numbers; a heading. Changes add up, and of a list's other arguments the last one stands.
 * A key may have one text in place of a list, and then an empty one is not given.
 */
export async function readListArguments(
  typed: Readonly<Partial<Record<ListKey | "group", string | readonly string[]>>>,
  { openFile, ...options }: ArgumentOptions = {},
): Promise<Pick<ReadOptions, ListKey | "changes" | "groups">> {
  const textsOf = (given: string | readonly string[] = []): readonly string[] =>
    typeof given === "string" ? [given.trim()].filter(Boolean) : given;
  const lists: Partial<Record<ListKey, ListSource>> = {};
  const changes: Partial<Record<ListKey, string>> = {};
  try {
    for (const part of LISTS) {
      for (const text of textsOf(typed[part])) {
        const file = text === "last" ? undefined : await openFile?.(text);
        if (file) lists[part] = await readList(file.data, { ...options, name: file.name, part });
        else if (text.includes("=") && !/=\s*[[(]/.test(text))
          changes[part] = changes[part] ? `${changes[part]},${text}` : text;
        else lists[part] = await sourceOf(part, text, options);
      }
    }
    const groups = textsOf(typed.group);
    return { ...lists, changes, ...(groups.length > 0 && { groups: groupsOf(groups, optionName(options, "groups")) }) };
  } catch (error) {
    // No argument chooses the sheet of a list's file.
    throw advised(error, options, ({ option }) => option !== "sheet");
  }
}
