import { MAX_DIMENSION } from "@overlap-minmax/problem";
import { assemble } from "./assemble.js";
import { checkOptions, refuseTableOptions } from "./check-options.js";
import { unpack } from "./containers.js";
import { type Data, decodeText, headOf } from "./decode.js";
import { readJson } from "./formats/json.js";
import type { ReadOptions, ReadResult } from "./options.js";

/** Reads one problem from a file of any supported format. Every number in it gets a role, or the file is refused. */
export async function readProblem(given: Data, options: ReadOptions = {}): Promise<ReadResult> {
  checkOptions(options);
  const { name = "input", sheet } = options;
  const data = await unpack(given, name);
  // A small JSON file needs none of the other readers, so they are not loaded for it.
  if (/^\s*\{\s*"/.test(headOf(data)) && data.length < MAX_DIMENSION && sheet === undefined) {
    refuseTableOptions(options);
    return assemble(readJson(decodeText(data, name), options), options);
  }
  const { readAnyFormat } = await import("./any-format.js");
  return assemble(await readAnyFormat(data, options), options);
}
