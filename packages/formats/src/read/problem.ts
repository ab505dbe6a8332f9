import { MinmaxError } from "@overlap-minmax/arithmetic";
import { MAX_DIMENSION } from "@overlap-minmax/problem";
import { assemble } from "./assemble.js";
import { checkOptions, refuseTableOptions } from "./check-options.js";
import { unpack } from "./containers.js";
import { type Data, decodeText, headOf } from "./decode.js";
import { readJson } from "./formats/json.js";
import { LISTS, type ReadOptions, type ReadResult } from "./options.js";
import type { Preview } from "./preview.js";

async function readUnpacked(data: Data, options: ReadOptions): Promise<ReadResult> {
  const { name = "input", sheet } = options;
  // A small JSON file needs none of the other readers, so they are not loaded for it.
  if (/^\s*\{\s*"/.test(headOf(data)) && data.length < MAX_DIMENSION && sheet === undefined) {
    refuseTableOptions(options);
    return assemble(readJson(decodeText(data, name), options), options);
  }
  const { readAnyFormat } = await import("./any-format.js");
  return assemble(await readAnyFormat(data, options), options);
}

/** Reads one problem from a file of any supported format. Every number in it gets a role, or the file is refused. */
export async function readProblem(given: Data, options: ReadOptions = {}): Promise<ReadResult> {
  checkOptions(options);
  const data = await unpack(given, options.name ?? "input");
  try {
    return await readUnpacked(data, options);
  } catch (error) {
    // A heading such as `p=0.5` looks like a change.
    const key = LISTS.find((one) => options.changes?.[one] !== undefined && options[one] === undefined);
    if (!(error instanceof MinmaxError) || key === undefined) throw error;
    const { [key]: heading, ...changes } = options.changes ?? {};
    return readProblem(data, { ...options, [key]: heading, changes }).catch(() => Promise.reject(error));
  }
}

/** The first rows of a table or an edge list, and the roles that these options give them; undefined for other formats. */
export async function previewProblem(given: Data, options: ReadOptions = {}): Promise<Preview | undefined> {
  checkOptions(options);
  const { previewOf } = await import("./preview.js");
  return previewOf(await unpack(given, options.name ?? "input"), options);
}
