import { existsSync } from "node:fs";
import { MinmaxError, VARIABLE_LISTS, type VariableList } from "overlap-minmax";
import {
  type BatchLine,
  isBatch,
  type ListSource,
  type ReadOptions,
  type ReadResult,
  readBatch,
  readList,
  readProblem,
  unpack,
} from "overlap-minmax/formats";
import { displayName, readBytes } from "./files.js";
import type { Flags } from "./flags.js";

export const LIST_FLAGS = ["b", ...VARIABLE_LISTS] as const;

export const isFile = (text: string): boolean => text === "-" || existsSync(text);

/** A flag's text as a list, if it is a file or numbers. One number or a heading stays text, for the reader. */
async function listSource(part: "b" | VariableList, text: string, keepDigits: boolean): Promise<ListSource> {
  if (text === "last") return text;
  if (isFile(text)) return readList(await readBytes(text), { name: displayName(text), part, keepDigits });
  if (!/^[[(\s]*[-+.\d][^a-df-z]*$/i.test(text)) return text;
  const list = await readList(text.replace(/^\s*\((.*)\)\s*$/, "[$1]"), { name: `--${part}`, part, keepDigits });
  return list.length === 1 ? list[0] : list;
}

/** The problem in a file, or the lines of a batch. The bytes are not held while they are solved. */
export async function readInput(path: string, flags: Flags): Promise<ReadResult | Iterable<BatchLine>> {
  const { sheet, scale, repeats, blank, backend = "float64" } = flags;
  if ([path, flags.x, ...LIST_FLAGS.map((key) => flags[key])].filter((text) => text === "-").length > 1)
    throw new MinmaxError("invalid-option", "standard input", "it can be read only once; put the rest in files");
  const name = displayName(path);
  const keepDigits = !backend.startsWith("float64");
  const edges = flags.edges?.split(",").map((heading) => heading.trim());
  let options: ReadOptions = { name, sheet, scale, edges, repeats, blank, keepDigits };
  for (const key of LIST_FLAGS) {
    const text = flags[key];
    if (text !== undefined) options = { ...options, [key]: await listSource(key, text, keepDigits) };
  }
  const data = await unpack(await readBytes(path), name);
  return isBatch(data, path) ? readBatch(data, options) : readProblem(data, options);
}
