import { describe, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import {
  accumulateCounts,
  checkDimension,
  checkEntryCount,
  DOMAINS,
  findRepeat,
  type NumericList,
} from "@overlap-minmax/problem";
import { CellReader, GrowingList } from "./cells.js";
import { checkDemandCount, type ReadOptions, type ReadResult, rethrowAt, textPlace } from "./source.js";

/** The comment by which a file says that it holds [A b]. */
export const AUGMENTED = "% the last column is b";

const BANNER = /^%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern)\s+(general|symmetric)$/i;
const PIECE = 1 << 16;

export const looksLikeMatrixMarket = (head: string): boolean => /^\s*%%?matrixmarket/i.test(head);

/** Decodes a piece at a time, so that a large file is never held twice. */
function forEachLine(data: Uint8Array | string, visit: (line: string) => void): void {
  const decoder = new TextDecoder();
  let rest = "";
  for (let start = 0; start < data.length; start += PIECE) {
    const piece =
      typeof data === "string"
        ? data.slice(start, start + PIECE)
        : decoder.decode(data.subarray(start, start + PIECE), { stream: true });
    const lines = (rest + piece).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) visit(line);
    if (rest.length > PIECE)
      throw new MinmaxError("too-large", "line", `the next line is longer than ${PIECE} characters`);
  }
  visit(rest);
}

/** A matrix as its entries, counted from 0, with a symmetric one's mirror images included. */
export interface Triples {
  readonly rows: number;
  readonly columns: number;
  readonly dense: boolean;
  readonly augmented: boolean;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly values: NumericList;
}

export function readTriples(
  data: Uint8Array | string,
  { name = "input", b, keepDigits = true }: ReadOptions,
  isDemands = false,
): Triples {
  const cells = new CellReader(keepDigits);
  const values = new GrowingList();
  let banner: { dense: boolean; pattern: boolean; symmetric: boolean } | undefined;
  let [rows, columns, declared, found, line, field, nextRow, nextColumn] = [0, 0, 0, 0, 0, 0, 0, 0];
  let [row, column] = [new Int32Array(0), new Int32Array(0)];
  let augmented = b === "last";
  const fail = (reason: string): never => {
    throw new MinmaxError("invalid-file", name, reason);
  };
  const index = (text: string, size: number): number => {
    const value = Number(text);
    return Number.isInteger(value) && value >= 1 && value <= size
      ? value - 1
      : fail(`expected an index from 1 to ${size}, got ${describe(text)}`);
  };
  const store = (i: number, j: number, value: Numeric): void => {
    row[values.length] = i;
    column[values.length] = j;
    values.push(value);
  };

  function readSize(fields: string[], { dense, symmetric }: NonNullable<typeof banner>): void {
    if (fields.length !== (dense ? 2 : 3) || !fields.every((text) => /^\d+$/.test(text)))
      fail(`expected the size: rows, columns${dense ? "" : " and entries"}`);
    [rows, columns] = [checkDimension(Number(fields[0]), name), checkDimension(Number(fields[1]), name)];
    if (symmetric && rows !== columns) fail("a symmetric matrix must be square");
    declared = dense ? (symmetric ? (rows * (rows + 1)) / 2 : rows * columns) : Number(fields[2]);
    checkEntryCount(declared, name);
    if (declared > data.length / 2) fail(`it declares ${declared} entries, more than a file of this size can hold`);
    [row, column] = [0, 1].map(() => new Int32Array(declared * (symmetric ? 2 : 1)));
  }

  function readEntry(fields: string[], { dense, pattern, symmetric }: NonNullable<typeof banner>): void {
    const expected = dense ? 1 : pattern ? 2 : 3;
    if (fields.length !== expected) fail(`expected ${expected} values on the line, got ${fields.length}`);
    if (++found > declared) fail(`there are more entries than the ${declared} declared`);
    const i = dense ? nextRow : index(fields[0], rows);
    field = dense ? 0 : 1;
    const j = dense ? nextColumn : index(fields[1], columns);
    field = expected - 1;
    const mayBeDemand = isDemands || (j === columns - 1 && typeof b !== "object" && !symmetric);
    const value = pattern ? 1 : cells.read(fields[field], mayBeDemand ? DOMAINS.b : DOMAINS.A);
    augmented ||= mayBeDemand && Number(value) > 1;
    store(i, j, value);
    if (symmetric && i !== j) store(j, i, value);
    if (++nextRow === rows) [nextRow, nextColumn] = [symmetric ? nextColumn + 1 : 0, nextColumn + 1];
  }

  try {
    forEachLine(data, (raw) => {
      const text = raw.trim();
      line++;
      field = 0;
      if (text === "") return;
      if (!banner) {
        const words =
          BANNER.exec(text.toLowerCase()) ??
          fail("expected a matrix that is coordinate or array; real, integer or pattern; and general or symmetric");
        banner = { dense: words[1] === "array", pattern: words[2] === "pattern", symmetric: words[3] === "symmetric" };
      } else if (text[0] === "%") augmented ||= text.toLowerCase() === AUGMENTED;
      else (rows === 0 ? readSize : readEntry)(text.split(/\s+/), banner);
    });
  } catch (error) {
    rethrowAt(error, textPlace(name)(line, field));
  }
  cells.finish(name);
  if (rows === 0 || found < declared)
    fail(rows === 0 ? "it ends before its size line" : `it ends after ${found} of the ${declared} entries declared`);
  return { rows, columns, dense: banner?.dense === true, augmented, row, column, values: values.finish() };
}

export function readMatrixMarket(data: Uint8Array | string, options: ReadOptions): ReadResult {
  const { name = "input", b: given } = options;
  const { rows, columns: width, dense, augmented, row, column, values } = readTriples(data, options);
  if (typeof given === "object" && augmented)
    throw new MinmaxError("duplicate", name, "b is given twice: in its last column, and apart from the file");
  if (typeof given !== "object" && (!augmented || width < 2)) {
    throw new MinmaxError(
      "invalid-shape",
      name,
      "it holds a matrix alone; give the demands with --b FILE or --b LIST, or --b last if they are its last column",
    );
  }
  const columns = width - +augmented;
  const listOf = (length: number): Float64Array | Numeric[] =>
    values instanceof Float64Array ? new Float64Array(length) : new Array<Numeric>(length).fill(0);
  const rowStart = new Int32Array(rows + 1);
  for (let k = 0; k < values.length; k++) rowStart[row[k] + 1] += +(column[k] < columns);
  accumulateCounts(rowStart);
  const [next, columnIndex, sorted, b] = [
    rowStart.slice(),
    new Int32Array(rowStart[rows]),
    listOf(rowStart[rows]),
    listOf(rows),
  ];
  const hasDemand = new Uint8Array(rows);
  const twice = (i: number, j: number): MinmaxError =>
    new MinmaxError("duplicate", name, `the entry at row ${i + 1}, column ${j + 1} is given twice`);
  for (let k = 0; k < values.length; k++) {
    if (column[k] < columns) {
      const position = dense ? row[k] * columns + column[k] : next[row[k]]++;
      columnIndex[position] = column[k];
      sorted[position] = values[k];
    } else if (hasDemand[row[k]]++) throw twice(row[k], columns);
    else b[row[k]] = values[k];
  }
  const repeat = findRepeat({ rowStart, columnIndex }, columns);
  if (repeat) throw twice(repeat.row, columnIndex[repeat.position]);
  const A = { rows, columns, ...(!dense && { rowStart, columnIndex }), values: sorted };
  if (typeof given === "object")
    return { problem: { A, b: checkDemandCount(given, rows, name) }, description: "Matrix Market, b given apart" };
  return { problem: { A, b }, description: `Matrix Market, b from column ${width} (the last)` };
}
