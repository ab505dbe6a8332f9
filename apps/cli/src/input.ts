import { existsSync } from "node:fs";
import { MinmaxError, VARIABLE_LISTS, type VariableList } from "overlap-minmax";
import {
  type BatchLine,
  isBatch,
  type ListOptions,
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

const LIST_FLAGS = ["b", ...VARIABLE_LISTS] as const;

/** The files that a command reads, none of which its output may replace. */
export const inputsOf = (path: string, flags: Flags): (string | undefined)[] => [
  path,
  flags.x,
  ...LIST_FLAGS.map((key) => flags[key]),
];

export const isFile = (text: string): boolean => text === "-" || existsSync(text);

/** A flag's text as a list, if it is a file or numbers. One number or a heading stays text, for the reader. */
async function listSource(part: "b" | VariableList, text: string, options: ListOptions): Promise<ListSource> {
  const { keepDigits, decimal } = options;
  if (text === "last") return text;
  if (isFile(text)) return readList(await readBytes(text), { name: displayName(text), part, keepDigits, decimal });
  if (!/^[[(\s]*[-+.\d][^a-df-z]*$/i.test(text)) return text;
  const list = await readList(text.replace(/^\s*\((.*)\)\s*$/, "[$1]"), { name: `--${part}`, part, keepDigits });
  return list.length === 1 ? list[0] : list;
}

/** The items of a flag, between commas. Double quotes keep a comma within an item. */
const itemsOf = (text: string): string[] =>
  text.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((item) => item.trim().replace(/^"(.*)"$/, "$1"));

const columnsOf = (text: string | undefined): string[] | "none" | undefined =>
  text === undefined || text === "none" ? text : itemsOf(text);

/** The problem in a file, or the lines of a batch. The bytes are not held while they are solved. */
export async function readInput(path: string, flags: Flags): Promise<ReadResult | Iterable<BatchLine>> {
  const { sheet, scale, repeats, blank, header, decimal, comments, backend = "float64" } = flags;
  if (inputsOf(path, flags).filter((text) => text === "-").length > 1)
    throw new MinmaxError("invalid-option", "standard input", "it can be read only once; put the rest in files");
  const name = displayName(path);
  const keepDigits = !backend.startsWith("float64");
  const [edges, names] = [columnsOf(flags.edges), columnsOf(flags.names)];
  const ignore = flags.ignore === undefined ? undefined : itemsOf(flags.ignore);
  let options: ReadOptions = {
    name,
    sheet,
    scale,
    edges,
    header,
    names,
    ignore,
    decimal,
    comments,
    repeats,
    blank,
    keepDigits,
  };
  for (const key of LIST_FLAGS) {
    const text = flags[key];
    if (text !== undefined) options = { ...options, [key]: await listSource(key, text, options) };
  }
  const data = await unpack(await readBytes(path), name);
  return isBatch(data, path) ? readBatch(data, options) : readProblem(data, options);
}
