import { describe, type Numeric } from "@overlap-minmax/arithmetic";
import { checkNumber, type Domain } from "@overlap-minmax/problem";
import { optionName, type Remedy, readAt, refuse, remedy, rethrowAt } from "../advice.js";
import { rowName } from "../layout/layout.js";
import type { ReadOptions } from "../options.js";
import type { Grid } from "./grid.js";
import { BLANK, CellReader, CODE, DECIMAL, domainOf, FAULT, LONG, marksThatRead, Values } from "./kinds.js";

/** Refuses a name that is empty, or that comes twice. */
export function checkNames(names: string[], placeOf: (k: number) => string, ifTwice: readonly Remedy[] = []): string[] {
  const seen = new Set([""]);
  const k = names.findIndex((name) => seen.size === seen.add(name).size);
  if (names[k] === "") refuse(placeOf(k), "expected a name, but the cell is empty");
  return k < 0 ? names : refuse(placeOf(k), `the name ${describe(names[k])} is used twice`, ...ifTwice);
}

/** Refuses a file in which no table is found, at the first cell that was not understood. */
export function refuseUnread(grid: Grid, finding: string): never {
  const below = Math.min(1, grid.rows - 1);
  const [r, c] = grid.find(FAULT | CODE) ?? [below, +(grid.fields(below) > 1)];
  const advice = "save the table as CSV, with a plain number in each cell and any unit in the header";
  if (grid.rows === 0) refuse(grid.origin.name, `${finding}; expected one row for each constraint`);
  const marks = marksThatRead(grid.text(r, c));
  grid.refuse(r, c, `${finding}, and ${describe(grid.text(r, c))} is no number; ${advice}`, ...marks);
}

/** Takes checked numbers and names out of a grid, once its cells have their roles. */
export class GridReader {
  private readonly cells: CellReader;
  /** For the numbers that a program or a binary format stores, whose mark is a point whatever the user says. */
  private readonly stored: CellReader;
  private readonly entryDomain: Domain;
  /** Empty cells that were read as `blank`. */
  private blanks = 0;

  constructor(
    private readonly grid: Grid,
    private readonly options: ReadOptions,
  ) {
    this.cells = new CellReader(options);
    const sharesMark = grid.isTyped || (grid.origin.text !== undefined && !options.decimal);
    this.stored = sharesMark ? this.cells : new CellReader({ ...options, decimal: undefined });
    this.entryDomain = domainOf("A", options);
    const { blank } = options;
    if (blank !== undefined) readAt(optionName(options, "blank"), () => checkNumber(blank, this.entryDomain));
  }

  number(r: number, c: number, domain: Domain): Numeric {
    const { grid } = this;
    const kind = grid.kind(r, c);
    const value = grid.value(r, c);
    const cells = kind & (DECIMAL | LONG) ? this.stored : this.cells;
    if (cells.takes(kind, value, domain)) return value;
    try {
      return cells.read(grid.text(r, c), domain);
    } catch (error) {
      return rethrowAt(error, grid.place(r, c));
    }
  }

  /** Puts the entries of A that a row has in these columns into a list, from `at` on. */
  entries(r: number, columns: readonly number[], into: Values, at: number): void {
    const { grid, stored, entryDomain } = this;
    for (let k = 0; k < columns.length; k++) {
      const c = columns[k];
      const kind = grid.kind(r, c);
      const value = grid.value(r, c);
      if (stored.takes(kind, value, entryDomain)) into.floats[at + k] = value;
      else into.set(at + k, kind === BLANK ? this.blank(r, c) : this.number(r, c, entryDomain));
    }
  }

  column(rows: Int32Array, c: number, domain: Domain): Float64Array | Numeric[] {
    const values = new Values(rows.length);
    for (let n = 0; n < rows.length; n++) values.set(n, this.number(rows[n], c, domain));
    return values.finish();
  }

  names(rows: Int32Array, columns: readonly number[], ifTwice?: readonly Remedy[]): string[] {
    const names = Array.from(rows, (r) => rowName(this.grid, r, columns));
    return checkNames(names, (k) => this.grid.place(rows[k], columns[0]), ifTwice);
  }

  /** Checks what only the whole file can show, and gives what the "Read" line says of its blanks. */
  finish(): string[] {
    this.cells.finish(this.grid.origin.name);
    const cells = `${this.blanks} empty ${this.blanks === 1 ? "cell" : "cells"}`;
    return this.blanks === 0 ? [] : [`${cells} read as ${this.options.blank}`];
  }

  /** Where no delimiter marks an empty cell, a short row does not show which cell is missing. */
  private blank(r: number, c: number): Numeric {
    const { grid } = this;
    if (c >= grid.fields(r) && grid.origin.text !== undefined)
      grid.refuse(r, c, `the row ends after ${grid.fields(r)} cells, but the table has more columns`);
    this.blanks++;
    if (this.options.blank !== undefined) return this.options.blank;
    const finding = `expected ${this.entryDomain.expected}, but the cell is empty`;
    return grid.refuse(r, c, finding, remedy("blank", 0, "if empty cells mean 0"));
  }
}
