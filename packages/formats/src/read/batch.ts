import { MinmaxError } from "@overlap-minmax/arithmetic";
import { assemble } from "./assemble.js";
import { checkOptions, refuseTableOptions } from "./check-options.js";
import { type Data, decodeText, headOf } from "./decode.js";
import { readJson } from "./formats/json.js";
import type { Found, ReadOptions, ReadResult } from "./options.js";

export type BatchLine = { readonly line: number } & (
  | ReadResult
  | { readonly error: MinmaxError; readonly id?: string | number }
);

/** Whether a file holds one problem a line: by its name, or because its first two lines are each an object. */
export function isBatch(data: Data, name: string): boolean {
  if (/\.(jsonl|ndjson)(\.gz)?$/i.test(name)) return true;
  if (/\.json(\.gz)?$/i.test(name) || !/^[\s\0\uFEFF\uFFFD]*\{/.test(headOf(data))) return false;
  return /^\s*\{.*\}[ \t]*\n\s*\{/.test(decodeText(data, name));
}

/** Reads JSON Lines lazily. A bad line yields its error, and the rest are still read. A stream gives its `firstLine`. */
export function* readBatch(data: Data, options: ReadOptions = {}, firstLine = 1): Generator<BatchLine> {
  const { name = "input" } = options;
  checkOptions(options);
  refuseTableOptions(options);
  const text = decodeText(data, name);
  if (text.trim() === "") throw new MinmaxError("invalid-file", name, "it is empty; expected one problem a line");
  for (const [k, raw] of text.split("\n").entries()) {
    const line = raw.replace(/^\uFEFF/, "");
    if (/^\s*(?:$|#|\/\/)/.test(line)) continue;
    const number = firstLine + k;
    let found: Found | undefined;
    try {
      found = readJson(line, options, number);
      yield { line: number, ...assemble(found, options) };
    } catch (error) {
      if (!(error instanceof MinmaxError)) throw error;
      const id = found?.parts.id;
      yield { line: number, error, ...((typeof id === "string" || typeof id === "number") && { id }) };
    }
  }
}
