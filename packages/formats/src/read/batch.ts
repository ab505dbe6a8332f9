import type { MinmaxError } from "@overlap-minmax/arithmetic";
import { advised, type Refusal, refuse } from "./advice.js";
import { assemble } from "./assemble.js";
import { refuseTableOptions, startReading } from "./check-options.js";
import { type Data, decodeText, headOf, textOf } from "./decode.js";
import { readJson } from "./formats/json.js";
import type { Found, ReadOptions, ReadResult } from "./options.js";

/** `options` is the key of that name in the line, unchecked: how to solve its problem. */
export type BatchLine = { readonly line: number } & (
  | (ReadResult & { readonly options?: unknown })
  | { readonly error: MinmaxError & Partial<Refusal>; readonly id?: string | number }
);

/** Whether a file holds one problem a line: by its name, or because its first two lines are each an object. */
export function isBatch(data: Data, name: string): boolean {
  if (/\.(jsonl|ndjson)(\.gz)?$/i.test(name)) return true;
  if (/\.json(\.gz)?$/i.test(name) || !/^[\s\0\uFEFF\uFFFD]*\{/.test(headOf(data))) return false;
  return /^\s*\{.*\}[ \t]*\n\s*\{/.test(decodeText(data, name));
}

/** Reads JSON Lines lazily. A bad line yields its error, and the rest are still read. A stream gives its `firstLine`. */
export function* readBatch(data: Data, given: ReadOptions = {}, firstLine = 1): Generator<BatchLine> {
  const options = startReading(given);
  refuseTableOptions(options);
  const text = textOf(data, options, firstLine);
  if (text.trim() === "") refuse(options.name, "it is empty; expected one problem a line");
  for (const [k, raw] of text.split("\n").entries()) {
    const line = raw.replace(/^\uFEFF/, "");
    if (/^\s*(?:$|#|\/\/)/.test(line)) continue;
    const number = firstLine + k;
    let found: Found | undefined;
    try {
      // A line that names its own backend may need every digit.
      const keepDigits = options.keepDigits !== false || /"backend"\s*:\s*"(?!float64)/.test(line);
      found = readJson(line, { ...options, keepDigits }, number);
      const { options: own, ...parts } = found.parts as Found["parts"] & { options?: unknown };
      const read = assemble({ ...found, parts }, { ...options, guesses: options.guesses.splice(0) });
      yield { line: number, ...read, ...(own !== undefined && { options: own }) };
    } catch (error) {
      const id = found?.parts.id;
      yield { line: number, error: advised(error, options), ...(/^(?:string|number)$/.test(typeof id) && { id }) };
    }
  }
}
