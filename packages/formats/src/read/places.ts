import { type ErrorCode, MinmaxError } from "@overlap-minmax/arithmetic";
import type { Remedy } from "./options.js";

/** Names a cell by its line, counted from 1, and its column, counted from 0. */
export type Place = (line: number, column: number) => string;

export function textPlace(name: string): Place {
  return (line, column) => `${name}, line ${line}, column ${column + 1}`;
}

/** Rethrows an error with the place that the caller knows, and with any remedies that it had. */
export function rethrowAt(error: unknown, place: string): never {
  if (!(error instanceof MinmaxError)) throw error;
  throw Object.assign(error.at(place), "remedies" in error && { remedies: error.remedies });
}

/** What `read` gives. Its errors get this place. */
export function readAt<Value>(place: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    return rethrowAt(error, place);
  }
}

/** Refuses a file. The remedies are put into words when the error leaves the reader. */
export function refuseAs(code: ErrorCode, place: string, finding: string, ...remedies: Remedy[]): never {
  throw Object.assign(new MinmaxError(code, place, finding), { remedies });
}

export function refuse(place: string, finding: string, ...remedies: Remedy[]): never {
  refuseAs("invalid-file", place, finding, ...remedies);
}

/** Counts lines up to positions that never fall. */
export function lineCounter(text: string): (position: number) => number {
  let line = 1;
  let next = text.indexOf("\n");
  return (position) => {
    for (; next >= 0 && next < position; next = text.indexOf("\n", next + 1)) line++;
    return line;
  };
}

/** The line ends of a text, so that taking it out moves no line. */
export const lineEnds = (text: string): string => text.replace(/[^\n]+/g, "");
