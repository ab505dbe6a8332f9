import { MAX_DIMENSION, MAX_ENTRIES } from "@overlap-minmax/problem";
import { refuseAs } from "./advice.js";
import type { Data } from "./decode.js";

/** The most cells of a table, names and blanks among them. */
export const MAX_TABLE_CELLS = MAX_ENTRIES + 4 * MAX_DIMENSION;

export const refuseCount = (place: string, limit = MAX_DIMENSION, what = "rows or columns"): never =>
  refuseAs("too-large", place, `it has more than the limit of ${limit} ${what}`);

/** Counts in one quick pass over a file's bytes, so that what is too large is refused before anything is stored. */
export interface Counter {
  feed(bytes: Uint8Array): void;
  /** Whether this many times what was fed would stay far from every limit, so that the reader can check the rest. */
  isSafe?(times: number): boolean;
}

const PIECE = 1 << 16;
const SAMPLE = 8 * PIECE;

export function count(data: Data, counter: Counter): void {
  const encoder = new TextEncoder();
  for (let at = 0; at < data.length; at += PIECE) {
    if (at === SAMPLE && counter.isSafe?.(data.length / SAMPLE)) return;
    counter.feed(typeof data === "string" ? encoder.encode(data.slice(at, at + PIECE)) : data.subarray(at, at + PIECE));
  }
  counter.feed(encoder.encode("\n"));
}

const code = (character: string): number => character.charCodeAt(0);
const [QUOTE, COMMA, SEMICOLON, EQUALS, OPEN, BACKSLASH, CLOSE] = [...'",;=[\\]'].map(code);

// What each byte is to a table: a digit, a gap between cells, a mark of structure, or (0) any other part of a cell.
const [DIGIT, GAP, MARK] = [1, 2, 3];
const ROLES = new Uint8Array(256);
for (const [characters, role] of [
  ["0123456789", DIGIT],
  [' \t,|&"$(', GAP],
  ["\n\r;=[]\\", MARK],
] as const)
  for (const character of characters) ROLES[code(character)] = role;

/** For a table in any text format. Its rows are those with as many numbers as the one before. */
export class TableCounter implements Counter {
  private inRow = 0;
  private before = 0;
  private rows = 0;
  private entries = 0;
  private depth = 0;
  private inCell = false;

  /** `demands` is 1 if a row may hold its demand, else 0. An edge list has a row for each entry. */
  constructor(
    private readonly name: string,
    private demands: number,
    private readonly mostRows: number,
    private readonly decimalCommas: boolean,
  ) {}

  feed(bytes: Uint8Array): void {
    let { inCell, inRow } = this;
    for (let k = 0; k < bytes.length; k++) {
      const role = ROLES[bytes[k]];
      if (role <= DIGIT) {
        if (!inCell) inRow += role;
        inCell = true;
      } else if (role === GAP) inCell &&= this.decimalCommas && bytes[k] === COMMA;
      else {
        inCell = false;
        inRow = this.mark(bytes[k], inRow);
      }
    }
    [this.inCell, this.inRow] = [inCell, inRow];
  }

  isSafe(times: number): boolean {
    return this.rows > 1 && 2 * times * this.rows < this.mostRows && 2 * times * this.entries < MAX_ENTRIES;
  }

  /** Returns the numbers in the row that is open after the mark. */
  private mark(byte: number, numbers: number): number {
    if (byte === OPEN || byte === CLOSE) this.depth += byte === OPEN ? 1 : -1;
    // Each statement has a matrix or a list of its own.
    if (byte === EQUALS && numbers === 0) this.demands = this.rows = this.entries = 0;
    const endsRow =
      byte === SEMICOLON ? this.depth > 0 : byte === CLOSE || byte === BACKSLASH || (byte <= 13 && this.depth < 2);
    if (!endsRow || numbers === 0) return numbers;
    if (numbers === this.before || this.rows === 0) this.rows++;
    this.before = numbers;
    this.entries += numbers - this.demands;
    if (this.rows > this.mostRows || numbers - this.demands > MAX_DIMENSION) refuseCount(this.name);
    if (this.entries > MAX_ENTRIES) refuseCount(this.name, MAX_ENTRIES, "entries");
    return 0;
  }
}

/** The keys whose lists hold an item for each entry, and not for each row or column. */
const ENTRY_KEYS = ["values", "columnIndex", "entries"];

export class JsonCounter implements Counter {
  /** The commas in the outer list that is open, in the list within it, and in all of those together. */
  private outer = 0;
  private inner = 0;
  private entries = 0;
  private depth = 0;
  private key = "";
  private inString = false;
  private escaped = false;

  constructor(private readonly name: string) {}

  feed(bytes: Uint8Array): void {
    let commas = 0;
    for (let k = 0; k < bytes.length; k++) {
      const byte = bytes[k];
      if (this.inString) this.readString(byte);
      else if (byte === COMMA) commas++;
      else if (byte === OPEN || byte === CLOSE || byte === QUOTE) {
        this.add(commas);
        commas = 0;
        this.mark(byte);
      }
    }
    this.add(commas);
  }

  private readString(byte: number): void {
    this.inString = byte !== QUOTE || this.escaped;
    this.escaped = byte === BACKSLASH && !this.escaped;
    if (this.inString && this.depth === 0 && this.key.length < 20) this.key += String.fromCharCode(byte);
  }

  private mark(byte: number): void {
    this.inString = byte === QUOTE;
    if (this.inString && this.depth === 0) this.key = "";
    if (byte === OPEN && this.depth++ === 0) this.outer = this.entries = 0;
    if (byte === OPEN && this.depth === 2) this.inner = 0;
    if (byte === CLOSE && this.depth-- === 2 && this.key === "A") this.entries += this.inner + 1;
  }

  private add(commas: number): void {
    if (this.depth === 1) this.outer += commas;
    else if (this.depth === 2) this.inner += commas;
    if (this.inner >= MAX_DIMENSION) refuseCount(this.name);
    if (this.outer >= MAX_DIMENSION + +(this.key === "rowStart") && this.depth > 0 && !ENTRY_KEYS.includes(this.key))
      refuseCount(this.name);
    if (Math.max(this.outer + 1, this.entries) > MAX_ENTRIES) refuseCount(this.name, MAX_ENTRIES, "entries");
  }
}
