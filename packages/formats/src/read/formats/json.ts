import { describe, losesDigits, parseFloat64 } from "@overlap-minmax/arithmetic";
import { checkKeys, type Shape } from "@overlap-minmax/problem";
import { type JSONVisitor, printParseErrorCode, visit } from "jsonc-parser";
import { readAt, refuseAs, someOf } from "../advice.js";
import { refuseTableOptions } from "../check-options.js";
import type { Found, Reading, ReadOptions } from "../options.js";
import { textPlace } from "../places.js";

/** A problem nests four deep, and a result that holds a trace six. */
export const MAX_JSON_DEPTH = 16;

const SYNTAX = { allowTrailingComma: true };

/** Parses JSON, with comments allowed. Unlike JSON.parse it keeps long numbers as text, and refuses a repeated key. */
export function parseJson(text: string, { name = "input", keepDigits = true }: ReadOptions, firstLine = 1): unknown {
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let key = "";
  const place = (line: number, column: number): string => textPlace(name)(line + firstLine, column);
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (container: (typeof open)[number], line: number, column: number): void => {
    add(container);
    if (open.push(container) > MAX_JSON_DEPTH)
      refuseAs("too-large", place(line, column), `it nests deeper than the limit of ${MAX_JSON_DEPTH}`);
  };
  const visitor: JSONVisitor = {
    onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
    onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty(property, _offset, _length, line, column) {
      key = property;
      if (Object.hasOwn(open[open.length - 1], key))
        refuseAs("duplicate", place(line, column), `the key ${describe(key)} is given twice`);
    },
    onLiteralValue(value: unknown, offset, length, line, column) {
      const doubtful =
        typeof value === "number" && (length > 15 || (length > 4 && (value === 0 || !Number.isFinite(value))));
      if (!doubtful) return add(value);
      const literal = text.slice(offset, offset + length);
      const isLong = readAt(place(line, column), () => losesDigits(literal, parseFloat64(literal)));
      add(isLong && (keepDigits || value === 1 || key === "id") ? literal : value);
    },
    onError(code, offset, length, line, column) {
      const fault = printParseErrorCode(code)
        .replace(/(?<=.)[A-Z]/g, " $&")
        .toLowerCase();
      const found = length > 0 ? describe(text.slice(offset, offset + length)) : "the end";
      refuseAs("invalid-file", place(line, column), `it is not valid JSON: ${fault}, at ${found}`);
    },
  };
  visit(text, visitor, SYNTAX);
  return root[0];
}

/** The line and column of the value at a place such as `A[1][2]`, counted from 0. */
function locate(text: string, place: string): [line: number, column: number] | undefined {
  const wanted = place.split(" ")[0].match(/\w+/g)?.join();
  let found: [number, number] | undefined;
  const look: NonNullable<JSONVisitor["onArrayBegin"]> = (_offset, _length, line, column, path) => {
    if (!found && path().join() === wanted) found = [line, column];
  };
  visit(text, { onObjectBegin: look, onArrayBegin: look, onLiteralValue: (_, ...rest) => look(...rest) }, SYNTAX);
  return found;
}

/** One problem. Its `overlap` can only be text, so a file never runs code. */
export function readJson(text: string, options: Reading, firstLine?: number): Found {
  const { name } = options;
  refuseTableOptions(options);
  const parsed = parseJson(text, options, firstLine);
  const whole = firstLine ? `${name}, line ${firstLine}` : name;
  const inFile = (place: string): string => {
    const position = locate(text, place);
    return `${position ? textPlace(name)(position[0] + (firstLine ?? 1), position[1]) : whole}, ${place}`;
  };
  const parts = readAt(`${whole}, problem`, () => checkKeys(parsed, Object.keys(parsed ?? {}), "problem"));
  // pandas writes a table with no matrix under A, and with a list under b only among the lists of other columns.
  const [keys, A] = [Object.keys(parts), (parts.A ?? parts.a) as (Shape & unknown[]) | undefined];
  const isTable = !A?.rows && !Array.isArray(A?.[0]) && (!Array.isArray(parts.b) || keys.length > 2);
  const finding = `none of its keys (${someOf(keys, describe)}) is an A that holds a matrix`;
  if (isTable && keys.length > 0)
    refuseAs("unknown-key", inFile(keys[0]), `${finding}; if it is a table, save it as CSV, with to_csv() in pandas`);
  if (firstLine === undefined && parts.options !== undefined)
    refuseAs("unknown-key", inFile("options"), "only a line of JSON Lines may have options");
  if (parts.overlap !== undefined && typeof parts.overlap !== "string")
    refuseAs("invalid-overlap", inFile("overlap"), `expected a name or a formula, got ${describe(parts.overlap)}`);
  return { parts, facts: ["JSON"], locate: inFile };
}

export const looksLikeJson = (text: string): boolean =>
  text
    .slice(0, 4096)
    .replace(/^[ \t]*(?:\/\/|#).*|\/\*[\s\S]*?\*\//gm, "")
    .trimStart()
    .startsWith("{");
