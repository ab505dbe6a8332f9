import { MinmaxError } from "@overlap-minmax/arithmetic";
import type { NumericList, ProblemInput } from "@overlap-minmax/problem";

export interface ReadOptions {
  /** The file's name, for messages. Default `input`. */
  readonly name?: string;
  /** The sheet of an .xlsx file, by name or counted from 1. Needed when several hold data. */
  readonly sheet?: string | number;
  /** The demands, for a file that holds A alone; or `last`, to take the last column for certain. */
  readonly b?: NumericList | "last";
  /** Whether numbers keep digits beyond float64's. Default true; false saves time and memory on float64. */
  readonly keepDigits?: boolean;
}

export interface ReadResult {
  readonly problem: ProblemInput<string>;
  /** How the file was understood, in a line for people. */
  readonly description: string;
}

/** One row of a table, with its cells trimmed. */
export interface Row {
  readonly line: number;
  readonly cells: string[];
}

export function dropTrailingBlanks({ cells }: Row): void {
  cells.length = cells.findLastIndex((cell) => cell !== "") + 1;
}

/** A table in any format. */
export interface RowSource {
  readonly format: string;
  place(line: number, column: number): string;
  forEach(visit: (row: Row) => void): void;
}

export function textPlace(name: string): RowSource["place"] {
  return (line, column) => `${name}, line ${line}, column ${column + 1}`;
}

/** Rethrows an error with the place that the caller knows. */
export function rethrowAt(error: unknown, place: string): never {
  throw error instanceof MinmaxError ? error.at(place) : error;
}

export function checkDemandCount(b: NumericList, rows: number, name: string): NumericList {
  if (b.length === rows) return b;
  throw new MinmaxError("invalid-shape", name, `it has ${rows} rows, but b has ${b.length} values`);
}
