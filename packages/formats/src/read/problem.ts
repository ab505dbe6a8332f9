import { MAX_DIMENSION } from "@overlap-minmax/problem";
import { advised } from "./advice.js";
import { assemble } from "./assemble.js";
import { checkOptions } from "./check-options.js";
import { unpack } from "./containers.js";
import { type Data, headOf, textOf } from "./decode.js";
import { readJson } from "./formats/json.js";
import { type Guess, LISTS, type ReadOptions, type ReadResult } from "./options.js";
import type { Preview } from "./preview.js";

async function readUnpacked(data: Data, options: ReadOptions): Promise<ReadResult> {
  const guesses: Guess[] = [];
  // A small JSON file needs none of the other readers, so they are not loaded for it.
  if (/^\s*\{\s*"/.test(headOf(data)) && data.length < MAX_DIMENSION && options.sheet === undefined)
    return assemble(readJson(textOf(data, options, guesses), options), options, guesses);
  const { readAnyFormat } = await import("./any-format.js");
  return assemble(await readAnyFormat(data, options, guesses), options, guesses);
}

/** Reads one problem from a file of any supported format. Every number in it gets a role, or the file is refused. */
export async function readProblem(given: Data, options: ReadOptions = {}): Promise<ReadResult> {
  try {
    checkOptions(options);
    return await readUnpacked(await unpack(given, options.name), options);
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
  checkOptions(options);
  const { previewOf } = await import("./preview.js");
  return previewOf(await unpack(given, options.name), options).catch((error) =>
    Promise.reject(advised(error, options)),
  );
}
