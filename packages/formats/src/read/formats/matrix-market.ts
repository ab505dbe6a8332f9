import { describe, type Numeric } from "@overlap-minmax/arithmetic";
import { checkDimension, checkEntryCount, DOMAINS, type Domain } from "@overlap-minmax/problem";
import { AUGMENTED } from "../../augmented.js";
import { GIVE_DEMANDS, refuse, refuseAs, remedy, rethrowAt } from "../advice.js";
import { CellReader, domainOf, Values, WHOLE } from "../cells/kinds.js";
import { NumberScanner } from "../cells/scan.js";
import { refuseTableOptions } from "../check-options.js";
import type { Data } from "../decode.js";
import { compress, type Triples } from "../layout/triples.js";
import type { Found, Reading } from "../options.js";
import { textPlace } from "../places.js";

const BANNER =
  /^%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric)$/i;
const PIECE = 1 << 16;

export const looksLikeMatrixMarket = (head: string): boolean => /^\s*%%?matrixmarket/i.test(head);

/** Whole lines, a piece at a time, so that a large file is never held twice. */
function* pieces(data: Data): Generator<string> {
  const decoder = new TextDecoder();
  for (let start = 0, end = 0; start < data.length; start = end) {
    const lineEnd = typeof data === "string" ? data.indexOf("\n", start + PIECE) : data.indexOf(10, start + PIECE);
    end = lineEnd < 0 ? data.length : lineEnd + 1;
    if (end - start > 3 * PIECE)
      refuseAs("too-large", "line", `a line from here on is longer than ${PIECE} characters`);
    const piece = typeof data === "string" ? data.slice(start, end) : decoder.decode(data.subarray(start, end));
    yield piece.endsWith("\n") ? piece : `${piece}\n`;
  }
}

class MarketReader {
  dense = false;
  /** Whether the last column is known to be b. */
  augmented: boolean;
  private pattern = false;
  private symmetric = false;
  private started = false;
  private rows = 0;
  private columns = 0;
  private declared = 0;
  private found = 0;
  private stored = 0;
  private line = 0;
  private field = 0;
  /** Where the next value of an array goes. */
  private nextRow = 0;
  private nextColumn = 0;
  private row = new Int32Array(0);
  private column = new Int32Array(0);
  private values = new Values(0);
  private readonly cells: CellReader;
  private readonly scanner = new NumberScanner();

  constructor(
    private readonly data: Data,
    private readonly options: Reading,
    private readonly domain: Domain,
  ) {
    this.cells = new CellReader({ ...options, decimal: undefined });
    this.augmented = options.b === "last";
  }

  read(): Triples {
    const { name } = this.options;
    try {
      for (const piece of pieces(this.data)) this.readPiece(piece);
    } catch (error) {
      rethrowAt(error, textPlace(name)(this.line, this.field));
    }
    this.cells.finish(name);
    const { rows, columns, found, declared, stored, values } = this;
    if (rows === 0) refuse(name, "it ends before its size line");
    if (found < declared) refuse(name, `it ends after ${found} of the ${declared} entries declared`);
    return { rows, columns, row: this.row.subarray(0, stored), column: this.column.subarray(0, stored), values };
  }

  private readPiece(text: string): void {
    for (let at = 0, end = 0; at < text.length; at = end + 1) {
      this.line++;
      end = this.readPlainEntry(text, at);
      if (end >= 0) continue;
      end = text.indexOf("\n", at);
      this.readLine(text.slice(at, end).trim());
    }
  }

  /** Reads the usual line, "i j value", and returns its end; −1 for any other, which `readLine` then takes. */
  private readPlainEntry(text: string, start: number): number {
    const { scanner } = this;
    if (this.found >= this.declared || this.pattern) return -1;
    let at = start;
    let i = this.nextRow;
    let j = this.nextColumn;
    if (!this.dense) {
      at = scanner.scan(text, at);
      i = scanner.out[0] - 1;
      if (scanner.kind !== WHOLE || text.charCodeAt(at) !== 32 || i < 0 || i >= this.rows) return -1;
      at = scanner.scan(text, at + 1);
      j = scanner.out[0] - 1;
      if (scanner.kind !== WHOLE || text.charCodeAt(at++) !== 32 || j < 0 || j >= this.columns) return -1;
    }
    at = scanner.scan(text, at);
    if (text.charCodeAt(at) === 13) at++;
    const value = scanner.out[0];
    if (text.charCodeAt(at) !== 10 || !this.cells.takes(scanner.kind, value, this.domainAt(j))) return -1;
    this.add(i, j, value);
    return at;
  }

  private readLine(text: string): void {
    this.field = 0;
    if (text === "") return;
    if (!this.started) {
      const words =
        BANNER.exec(text.toLowerCase()) ??
        refuse("", "expected a matrix that is coordinate or array; real, integer or pattern; and general or symmetric");
      [this.started, this.dense] = [true, words[1] === "array"];
      [this.pattern, this.symmetric] = [words[2] === "pattern", words[3] === "symmetric"];
    } else if (text[0] === "%") this.augmented ||= text.toLowerCase() === AUGMENTED;
    else if (this.rows === 0) this.readSize(text.split(/\s+/));
    else this.readEntry(text.split(/\s+/));
  }

  private readSize(fields: string[]): void {
    const { dense, symmetric } = this;
    const { name } = this.options;
    if (fields.length !== (dense ? 2 : 3) || !fields.every((text) => /^\d+$/.test(text)))
      refuse(name, `expected the size: rows, columns${dense ? "" : " and entries"}`);
    const [rows, columns] = [checkDimension(Number(fields[0]), name), checkDimension(Number(fields[1]), name)];
    if (symmetric && rows !== columns) refuse(name, "a symmetric matrix must be square");
    const declared = dense ? (symmetric ? (rows * (rows + 1)) / 2 : rows * columns) : Number(fields[2]);
    checkEntryCount(declared, name);
    if (declared > this.data.length / 2)
      refuse(name, `it declares ${declared} entries, more than a file of this size can hold`);
    const room = declared * (symmetric ? 2 : 1);
    [this.rows, this.columns, this.declared] = [rows, columns, declared];
    [this.row, this.column, this.values] = [new Int32Array(room), new Int32Array(room), new Values(room)];
  }

  private readEntry(fields: string[]): void {
    const expected = this.dense ? 1 : this.pattern ? 2 : 3;
    if (fields.length !== expected) refuse("", `expected ${expected} values on the line, got ${fields.length}`);
    if (this.found >= this.declared) refuse("", `there are more entries than the ${this.declared} declared`);
    const index = (field: number, size: number): number => {
      this.field = field;
      const value = Number(fields[field]);
      if (Number.isInteger(value) && value >= 1 && value <= size) return value - 1;
      return refuse("", `expected an index from 1 to ${size}, got ${describe(fields[field])}`);
    };
    const [i, j] = this.dense ? [this.nextRow, this.nextColumn] : [index(0, this.rows), index(1, this.columns)];
    this.field = expected - 1;
    this.add(i, j, this.pattern ? 1 : this.cells.read(fields[expected - 1], this.domainAt(j)));
  }

  private mayBeDemand(j: number): boolean {
    const { scale, b } = this.options;
    return j === this.columns - 1 && !this.symmetric && (this.augmented || (scale === undefined && b === undefined));
  }

  private domainAt(j: number): Domain {
    return this.mayBeDemand(j) ? DOMAINS.b : this.domain;
  }

  private add(i: number, j: number, value: Numeric): void {
    this.found++;
    this.store(i, j, value);
    if (this.values.floats[this.stored - 1] > 1 && this.mayBeDemand(j)) this.augmented = true;
    if (this.symmetric && i !== j) this.store(j, i, value);
    if (!this.dense || ++this.nextRow < this.rows) return;
    this.nextColumn++;
    this.nextRow = this.symmetric ? this.nextColumn : 0;
  }

  private store(i: number, j: number, value: Numeric): void {
    this.row[this.stored] = i;
    this.column[this.stored] = j;
    this.values.set(this.stored++, value);
  }
}

export function readMatrixMarket(data: Data, options: Reading): Found {
  const { name } = options;
  refuseTableOptions(options);
  const reader = new MarketReader(data, options, domainOf("A", options));
  const triples = reader.read();
  const { augmented, dense } = reader;
  const { rows, columns: width } = triples;
  const last = width < 2 ? [] : [remedy("b", "last", "if they are its last column")];
  if (augmented ? width < 2 : options.b === undefined)
    refuseAs("invalid-shape", name, "it holds a matrix alone", GIVE_DEMANDS, ...last);
  const columns = width - +augmented;
  const pairAt = (k: number): string => `the entry at row ${triples.row[k] + 1}, column ${triples.column[k] + 1}`;
  const { A, facts } = compress(triples, options, (k) => ({ place: name, pair: pairAt(k) }), augmented ? columns : -1);
  // The demands are taken out of the rows in place.
  const { rowStart, columnIndex } = A;
  const values = A.values as Numeric[];
  const b = new Values(rows);
  let count = 0;
  for (let i = 0, k = 0; i < rows; rowStart[++i] = count) {
    for (const end = rowStart[i + 1]; k < end; k++) {
      if (columnIndex[k] === columns) b.set(i, values[k]);
      else {
        columnIndex[count] = columnIndex[k];
        values[count++] = values[k];
      }
    }
  }
  const kept = A.values instanceof Float64Array ? A.values.subarray(0, count) : values.slice(0, count);
  // An array is stored column by column, so each of its rows has come out in order.
  const pattern = dense ? {} : { rowStart, columnIndex: columnIndex.subarray(0, count) };
  const own = augmented && (options.b === undefined || options.b === "last");
  const demands = own ? `b from column ${width} (the last)` : `the demands in column ${width} replaced`;
  return {
    parts: { A: { rows, columns, ...pattern, values: kept }, ...(own && { b: b.finish() }) },
    facts: ["Matrix Market", ...(augmented ? [demands] : []), ...facts],
    settled: own ? ["b"] : [],
  };
}

/** A matrix of one row or one column, as a list. */
export function marketList(data: Data, domain: Domain, options: Reading): Numeric[] {
  const triples = new MarketReader(data, { ...options, b: 0 }, domain).read();
  const { rows, columns, row, column, values } = triples;
  const { name } = options;
  if (rows > 1 && columns > 1)
    refuseAs("invalid-shape", name, `expected one row or one column, got ${rows} × ${columns}`);
  const list = new Array<Numeric>(rows * columns).fill(0);
  const places = row.map((i, k) => i + column[k]);
  if (new Set(places).size < places.length) refuseAs("duplicate", name, "an entry is given twice");
  for (const [k, place] of places.entries()) list[place] = values.get(k);
  return list;
}
