import { MAX_DIMENSION } from "@overlap-minmax/problem";
import { advised } from "./advice.js";
import { assemble } from "./assemble.js";
import { startReading } from "./check-options.js";
import { unpack } from "./containers.js";
import { type Data, headOf, textOf } from "./decode.js";
import { readJson } from "./formats/json.js";
import { type Found, LISTS, type OptionName, type Reading, type ReadOptions, type ReadResult } from "./options.js";
import type { Preview } from "./preview.js";

async function findProblem(given: Data, options: Reading): Promise<Found> {
  const data = await unpack(given, options.name);
  // A small JSON file needs none of the other readers, so they are not loaded for it.
  const isSmallJson = /^\s*\{\s*"/.test(headOf(data)) && data.length < MAX_DIMENSION && options.sheet === undefined;
  if (isSmallJson) return readJson(textOf(data, options), options);
  return (await import("./any-format.js")).readAnyFormat(data, options);
}

/** Reads one problem from a file of any supported format. Every number in it gets a role, or the file is refused. */
export async function readProblem(given: Data, options: ReadOptions = {}): Promise<ReadResult> {
  try {
    const reading = startReading(options);
    return assemble(await findProblem(given, reading), reading);
  } catch (error) {
    const refusal = advised(error, options);
    // A heading such as `p=0.5` looks like a change.
    const key = LISTS.find((one) => options?.changes?.[one] !== undefined && options[one] === undefined);
    if (key === undefined || refusal.place.startsWith("changes")) throw refusal;
    const { [key]: heading, ...changes } = options.changes ?? {};
    return readProblem(given, { ...options, [key]: heading, changes }).catch(() => Promise.reject(refusal));
  }
}

/** The first rows of a table or an edge list, and the roles that these options give them; undefined for other formats. */
export async function previewProblem(given: Data, options: ReadOptions = {}): Promise<Preview | undefined> {
  const { previewOf } = await import("./preview.js");
  return previewOf(given, startReading(options)).catch((error) => Promise.reject(advised(error, options)));
}

/** An option that a file cannot be read without. `edges` comes with its likely columns. */
export interface NeededOption {
  readonly option: OptionName;
  readonly columns?: readonly string[];
}

/** Each trial reads the file again, which a user of a larger one would wait for. */
const MOST_BYTES = 20_000_000;

/** Every option that a file can be seen to need, besides those given. It follows each refusal's first remedy in turn. */
export async function neededOptions(given: Data, options: ReadOptions = {}): Promise<NeededOption[]> {
  const data = await unpack(given, options.name);
  const needs: NeededOption[] = [];
  for (let tried = options; data.length <= MOST_BYTES; ) {
    const outcome = await readProblem(data, tried).catch((error) => advised(error, tried));
    const [first] = "remedies" in outcome ? outcome.remedies : [];
    if (!first || tried[first.option] !== undefined) break;
    const { option, value, isExample } = first;
    needs.push({ option, ...(option === "edges" && !isExample && typeof value === "object" && { columns: value }) });
    tried = { ...tried, [option]: value };
  }
  return needs;
}
