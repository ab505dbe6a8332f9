import { describe, MinmaxError, type Numeric, suggest } from "@overlap-minmax/arithmetic";
import { DOMAINS, type Domain, type NumericList, VARIABLE_LISTS } from "@overlap-minmax/problem";
import { CellReader, isNumeric } from "./cells.js";
import { checkFileSize, decodeText, startsWith } from "./decode.js";
import { delimitedRows } from "./delimited.js";
import { readJson } from "./json.js";
import { looksLikeMatrixMarket, readMatrixMarket, readTriples } from "./matrix-market.js";
import { looksPasted, pastedMatrices } from "./pasted.js";
import {
  dropTrailingBlanks,
  type ReadOptions,
  type ReadResult,
  type Row,
  type RowSource,
  rethrowAt,
} from "./source.js";
import { readTable } from "./table.js";
import { sheetRows } from "./xlsx.js";

type Data = Uint8Array | string;

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_EXCEL = [0xd0, 0xcf, 0x11, 0xe0];
const isWorkbook = (data: Data): data is Uint8Array => typeof data !== "string" && startsWith(data, ZIP);
const headOf = (data: Data): string =>
  typeof data === "string" ? data.slice(0, 200) : new TextDecoder().decode(data.subarray(0, 200));
const withoutComments = (text: string): string =>
  text
    .slice(0, 4096)
    .replace(/^[ \t]*(?:\/\/|#).*|\/\*[\s\S]*?\*\//gm, "")
    .trimStart();

/** A row or a column of numbers, with or without a heading; or a column of them beside their names. */
function readVector(source: RowSource, domain: Domain, { name = "input", keepDigits = true }: ReadOptions): Numeric[] {
  const reader = new CellReader(keepDigits);
  const rows: Row[] = [];
  source.forEach((row) => {
    dropTrailingBlanks(row);
    const heading = rows.length === 0 && row.cells.every((cell) => /^(?!nan$|inf|na$)(\p{L}|$)/iu.test(cell));
    if (row.cells.length > 0 && !heading) rows.push(row);
  });
  const first = +rows.every(({ cells }) => cells.length > 1 && /^\p{L}/u.test(cells[0]) && !isNumeric(cells[0]));
  if (rows.length > 1 && rows.some(({ cells }) => cells.length > first + 1)) {
    throw new MinmaxError(
      "invalid-shape",
      name,
      "expected one row or one column of numbers; write decimals with a point",
    );
  }
  const values = rows.flatMap(({ line, cells }) =>
    cells.slice(first).map((cell, k) => {
      try {
        return reader.read(cell, domain);
      } catch (error) {
        return rethrowAt(error, source.place(line, first + k));
      }
    }),
  );
  reader.finish(name);
  return values;
}

function readPasted(text: string, options: ReadOptions): ReadResult {
  const { name = "input" } = options;
  const matrices = pastedMatrices(text, name);
  const known = ["a", "b", ...VARIABLE_LISTS];
  const stray = [...matrices.keys()].find((key) => !known.includes(key));
  const A = matrices.get(matrices.size === 1 ? [...matrices.keys()][0] : "a");
  if (!A || (stray !== undefined && matrices.size > 1)) {
    throw new MinmaxError(
      "unknown-key",
      name,
      stray ? `unknown matrix ${describe(stray)}; ${suggest(stray, known)}` : "expected a matrix named A",
    );
  }
  const vectors = (["b", ...VARIABLE_LISTS] as const).flatMap((key) => {
    const source = matrices.get(key);
    return source && source !== A ? [[key, readVector(source, DOMAINS[key], options)] as const] : [];
  });
  const { b, ...lists } = Object.fromEntries(vectors);
  if (b && options.b) throw new MinmaxError("duplicate", name, "b is given twice: in the file, and apart from it");
  const { problem, description } = readTable(A, { ...options, b: b ?? options.b });
  return { problem: { ...problem, ...lists }, description };
}

/** Reads one problem from a file of any supported format, which it tells by the content. */
export async function readProblem(data: Data, options: ReadOptions = {}): Promise<ReadResult> {
  const { name = "input" } = options;
  checkFileSize(data.length, name);
  if (isWorkbook(data)) return readTable(await sheetRows(data, options), options);
  if (typeof data !== "string" && startsWith(data, OLD_EXCEL)) {
    throw new MinmaxError("invalid-file", name, "it is an old .xls file, or has a password; save it as .xlsx or CSV");
  }
  if (options.sheet !== undefined) throw new MinmaxError("invalid-option", name, "only an .xlsx file has sheets");
  const head = headOf(data);
  if (looksLikeMatrixMarket(head) && head.includes("\n")) return readMatrixMarket(data, options);
  const text = decodeText(data, name);
  if (looksLikeMatrixMarket(headOf(text))) return readMatrixMarket(text, options);
  if (/\.json$/i.test(name) ? !(looksPasted(text) && options.b) : withoutComments(text).startsWith("{")) {
    return { problem: readJson(text, options), description: "JSON" };
  }
  return looksPasted(text) ? readPasted(text, options) : readTable(delimitedRows(text, name), options);
}

/** Reads a list of demands: a row or a column in any supported format. */
export async function readDemands(data: Data, options: ReadOptions = {}): Promise<NumericList> {
  const { name = "input" } = options;
  if (isWorkbook(data)) return readVector(await sheetRows(data, options), DOMAINS.b, options);
  const text = decodeText(data, name);
  if (looksLikeMatrixMarket(headOf(text))) {
    const { rows, columns, row, column, values } = readTriples(text, options, true);
    if (rows > 1 && columns > 1)
      throw new MinmaxError("invalid-shape", name, `expected one row or one column, got ${rows} × ${columns}`);
    const b = new Array<Numeric>(rows * columns).fill(0);
    const places = Array.from(values, (_, k) => row[k] + column[k]);
    if (new Set(places).size < places.length) throw new MinmaxError("duplicate", name, "an entry is given twice");
    for (const [k, place] of places.entries()) b[place] = values[k];
    return b;
  }
  const pasted = looksPasted(text) ? [...pastedMatrices(text, name).values()] : [];
  if (pasted.length > 1) throw new MinmaxError("invalid-shape", name, "expected one list of numbers, got several");
  return readVector(pasted[0] ?? delimitedRows(text, name), DOMAINS.b, options);
}

export type BatchLine = { readonly line: number } & (
  | { readonly problem: ReadResult["problem"] }
  | { readonly error: MinmaxError }
);

/** Whether a file holds one problem a line: by its name, or because its first two lines are each an object. */
export function isBatch(data: Data, name: string): boolean {
  if (/\.(jsonl|ndjson)$/i.test(name)) return true;
  return (
    !/\.json$/i.test(name) &&
    headOf(data).includes("{") &&
    !isWorkbook(data) &&
    /^\s*\{.*\}[ \t]*\n\s*\{/.test(decodeText(data, name))
  );
}

/** Reads JSON Lines lazily. A bad line yields its error, and the rest are still read. */
export function* readBatch(data: Data, options: ReadOptions = {}): Generator<BatchLine> {
  const { name = "input" } = options;
  const text = decodeText(data, name);
  if (text.trim() === "") throw new MinmaxError("invalid-file", name, "it is empty; expected one problem a line");
  for (const [k, raw] of text.split("\n").entries()) {
    const line = raw.replace(/^\uFEFF/, "");
    if (/^\s*(?:$|#|\/\/)/.test(line)) continue;
    try {
      yield { line: k + 1, problem: readJson(line, options, k + 1) };
    } catch (error) {
      if (!(error instanceof MinmaxError)) throw error;
      yield { line: k + 1, error };
    }
  }
}
