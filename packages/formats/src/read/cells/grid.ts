import { parseFloat64 } from "@overlap-minmax/arithmetic";
import { type Remedy, refuse } from "../advice.js";
import { MAX_TABLE_CELLS, refuseCount } from "../limits.js";
import type { DecimalMark } from "../options.js";
import { type Place, textPlace } from "../places.js";
import { BLANK, CODE, DECIMAL, FAULT, isPlainName, kindOf, respell, SPELLED, TEXT, ungrouped } from "./kinds.js";
import { NumberScanner } from "./scan.js";

export interface GridOrigin {
  /** The file's name, and its format as the "Read" line gives it. */
  readonly name: string;
  readonly format: string;
  /** The text that cells are cut from. */
  readonly text?: string;
  readonly place?: Place;
  /** Takes a format's markup off a cell that is no plain number. */
  readonly clean?: (cell: string) => string;
  /** Spaces part the cells, so a sentence is many of them. */
  readonly spaced?: boolean;
  /** It is a matrix of a program, with no place for names or notes. */
  readonly bare?: boolean;
}

/** A line or a column that its file hides, or a cell that had its value from a merged one. */
export interface Remark {
  readonly kind: "hidden" | "merged";
  readonly line?: number;
  readonly column?: number;
}

/** A cell's length that stands for: its text is in `texts`. */
const APART = 255;

function grown<List extends Uint8Array | Int32Array | Float64Array>(list: List, length: number): List {
  const larger = new (list.constructor as new (length: number) => List)(length);
  larger.set(list);
  return larger;
}

/** A number too long or too large to have a value is refused later, where its place and its part are known. */
function valueOfSpelled(cell: string): number {
  try {
    return parseFloat64(respell(cell));
  } catch {
    return Number.NaN;
  }
}

/** The cells of a table in any format, with their kinds and places. Rows that hold nothing are left out. */
export class Grid {
  rows = 0;
  /** Rows that start with a comment mark. */
  readonly marked = new Set<number>();
  readonly remarks: Remark[] = [];
  /** Names a cell by its line in the file. */
  readonly placeAt: Place;
  private size = 0;
  private kinds = new Uint8Array(256);
  private values = new Float64Array(256);
  private starts = new Int32Array(256);
  private lengths = new Uint8Array(256);
  private rowStart = new Int32Array(64);
  private lines = new Int32Array(64);
  private rowKinds = new Uint8Array(64);
  private readonly texts: string[] = [];
  private readonly scanner = new NumberScanner();
  private readonly source: string;

  constructor(readonly origin: GridOrigin) {
    this.source = origin.text ?? "";
    this.placeAt = origin.place ?? textPlace(origin.name);
  }

  /** Whether people may have typed its numbers in their own way. Programs and binary formats always use a point. */
  get isTyped(): boolean {
    return this.origin.text !== undefined && !this.origin.bare;
  }

  /** Adds the plain number at `from` if there is one, and returns where it ends. `drop` takes it back. */
  addPlain(from: number): number {
    const end = this.scanner.scan(this.source, from);
    if (end > from) this.store(this.scanner.kind, this.scanner.out[0], from, end - from);
    return end;
  }

  drop(): void {
    this.size--;
  }

  /** Adds the cell that lies between two positions of the text. */
  addSpan(start: number, stop: number): void {
    const { source } = this;
    let from = start;
    let to = stop;
    while (from < to && source.charCodeAt(from) <= 32) from++;
    while (from < to && source.charCodeAt(to - 1) <= 32) to--;
    if (from === to) this.store(BLANK, Number.NaN, from, 0);
    else if (this.origin.clean === undefined && to - from < APART && isPlainName(source, from, to))
      this.store(TEXT, Number.NaN, from, to - from);
    else if (this.scanner.scan(source, from) === to)
      this.store(this.scanner.kind, this.scanner.out[0], from, to - from);
    else this.addText(source.slice(from, to), from);
  }

  /** Adds a cell by its text, which need not be kept if it stands at `from` as it is. */
  addText(given: string, from?: number): void {
    const cell = (this.origin.clean?.(given) ?? given).trim();
    const plain = cell !== "" && this.scanner.scan(cell, 0) === cell.length;
    const kind = plain ? this.scanner.kind : kindOf(cell);
    const value = plain ? this.scanner.out[0] : kind === SPELLED ? valueOfSpelled(cell) : Number.NaN;
    if (cell === "" || (from !== undefined && cell === given && cell.length < APART))
      this.store(kind, value, from ?? 0, cell.length);
    else this.store(kind, value, this.texts.push(cell) - 1, APART);
  }

  /** Adds a cell whose kind and value are known, as those of another grid's are. */
  addKnown(text: string, kind: number, value: number): void {
    this.store(kind, value, this.texts.push(text) - 1, APART);
  }

  addCopy(from: Grid, r: number, c: number): void {
    this.addKnown(from.text(r, c), from.kind(r, c), from.value(r, c));
  }

  /** Adds a number of a binary format. */
  addNumber(value: number): void {
    this.store(Number.isFinite(value) ? DECIMAL : FAULT, value, -1, APART);
  }

  /** The cells added since the last row ended. */
  get pending(): number {
    return this.size - this.rowStart[this.rows];
  }

  endRow(line: number, marked = false): void {
    const r = this.rows;
    const kinds = this.kindsFrom(r, this.size);
    if (kinds <= BLANK) {
      this.size = this.rowStart[r];
      return;
    }
    if (r + 2 > this.rowStart.length) {
      this.rowStart = grown(this.rowStart, 4 * r);
      this.lines = grown(this.lines, 4 * r);
      this.rowKinds = grown(this.rowKinds, 4 * r);
    }
    if (marked) this.marked.add(r);
    this.lines[r] = line;
    this.rowKinds[r] = kinds;
    this.rowStart[++this.rows] = this.size;
  }

  /** Gives a cell of a finished row another text. */
  replace(r: number, c: number, text: string): void {
    this.addText(text);
    const [k, added] = [this.rowStart[r] + c, --this.size];
    for (const list of [this.kinds, this.values, this.starts, this.lengths]) list[k] = list[added];
    this.rowKinds[r] |= this.kinds[k];
  }

  /** Makes numbers of the cells that have marks between their thousands. Their text stays, as they may be names. */
  acceptThousands(decimal: DecimalMark): void {
    const doubtful = FAULT | CODE | SPELLED | (this.isTyped && decimal === "," ? DECIMAL : 0);
    for (let r = 0; r < this.rows; r++) {
      for (let c = 0; this.holds(r, doubtful) && c < this.fields(r); c++) {
        const text = this.kind(r, c) & doubtful ? this.text(r, c) : "";
        const plain = ungrouped(text, decimal);
        if (plain === text) continue;
        this.kinds[this.rowStart[r] + c] = SPELLED;
        this.values[this.rowStart[r] + c] = valueOfSpelled(plain);
      }
      if (this.holds(r, doubtful)) this.rowKinds[r] = this.kindsFrom(r, this.rowStart[r + 1]);
    }
  }

  line(r: number): number {
    return this.lines[r];
  }

  /** The cells of a row as written, empty ones at its end among them. */
  fields(r: number): number {
    return this.rowStart[r + 1] - this.rowStart[r];
  }

  /** The cells of a row up to its last filled one. */
  width(r: number): number {
    let width = this.fields(r);
    while (this.kinds[this.rowStart[r] + width - 1] === BLANK) width--;
    return width;
  }

  holds(r: number, kinds: number): boolean {
    return (this.rowKinds[r] & kinds) !== 0;
  }

  count(r: number, kinds: number): number {
    let count = 0;
    for (let k = this.rowStart[r]; k < this.rowStart[r + 1]; k++) count += +((this.kinds[k] & kinds) !== 0);
    return count;
  }

  /** The first column of a row that is of one of these kinds; −1 if none is. */
  first(r: number, kinds: number): number {
    for (let k = this.rowStart[r]; k < this.rowStart[r + 1]; k++)
      if (this.kinds[k] & kinds) return k - this.rowStart[r];
    return -1;
  }

  kind(r: number, c: number): number {
    const k = this.rowStart[r] + c;
    return k < this.rowStart[r + 1] ? this.kinds[k] : BLANK;
  }

  /** NaN for a cell that is no number. */
  value(r: number, c: number): number {
    const k = this.rowStart[r] + c;
    return k < this.rowStart[r + 1] ? this.values[k] : Number.NaN;
  }

  text(r: number, c: number): string {
    const k = this.rowStart[r] + c;
    if (k >= this.rowStart[r + 1]) return "";
    const start = this.starts[k];
    if (this.lengths[k] !== APART) return this.source.slice(start, start + this.lengths[k]);
    return start < 0 ? String(this.values[k]) : this.texts[start];
  }

  isQuoted(r: number, c: number): boolean {
    const k = this.rowStart[r] + c;
    return c < this.fields(r) && this.lengths[k] !== APART && this.source[this.starts[k] - 1] === '"';
  }

  /** The row and column of the first cell of these kinds, and of this text if one is given. */
  find(kinds: number, text?: string): [r: number, c: number] | undefined {
    for (let r = 0; r < this.rows; r++)
      for (let c = 0; this.holds(r, kinds) && c < this.fields(r); c++)
        if (this.kind(r, c) & kinds && (text === undefined || this.text(r, c) === text)) return [r, c];
    return undefined;
  }

  /** Whether two rows have the same text in a column. */
  sameText(r: number, other: number, c: number): boolean {
    return this.text(r, c) === this.text(other, c);
  }

  cells(r: number): string[] {
    return Array.from({ length: this.width(r) }, (_, c) => this.text(r, c));
  }

  place(r: number, c: number): string {
    return this.placeAt(this.lines[r], c);
  }

  refuse(r: number, c: number, finding: string, ...remedies: Remedy[]): never {
    refuse(this.place(r, c), finding, ...remedies);
  }

  /** These rows and columns turned over, beside a first column of labels if there is one. Cells keep their places. */
  transposed(rows: ArrayLike<number>, columns: readonly number[], labels?: readonly string[]): Grid {
    const shift = labels ? 1 : 0;
    const place: Place = (line, c) => this.place(rows[Math.max(0, Math.min(rows.length - 1, c - shift))], line - 1);
    const turned = new Grid({ ...this.origin, place, clean: undefined, spaced: false });
    for (const c of columns) {
      if (labels) turned.addText(labels[c] ?? "");
      for (let n = 0; n < rows.length; n++) turned.addCopy(this, rows[n], c);
      turned.endRow(c + 1);
    }
    return turned;
  }

  /** The kinds of the cells from a row's start to `end`. */
  private kindsFrom(r: number, end: number): number {
    let kinds = 0;
    for (let k = this.rowStart[r]; k < end; k++) kinds |= this.kinds[k];
    return kinds;
  }

  private store(kind: number, value: number, start: number, length: number): void {
    if (this.size === this.kinds.length) this.grow(start);
    const k = this.size++;
    this.kinds[k] = kind;
    this.values[k] = value;
    this.starts[k] = start;
    this.lengths[k] = length;
  }

  /** Makes room for the whole text, at the rate of cells so far, and for at most 16 times as many. */
  private grow(position: number): void {
    const { size } = this;
    if (size >= MAX_TABLE_CELLS) refuseCount(this.origin.name, MAX_TABLE_CELLS, "cells");
    const expected = position > 0 ? (1.02 * this.source.length) / position : 2;
    const length = Math.min(MAX_TABLE_CELLS, Math.ceil(size * Math.min(16, Math.max(1.5, expected))));
    this.kinds = grown(this.kinds, length);
    this.values = grown(this.values, length);
    this.starts = grown(this.starts, length);
    this.lengths = grown(this.lengths, length);
  }
}
