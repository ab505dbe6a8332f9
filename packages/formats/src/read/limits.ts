import { MinmaxError } from "@overlap-minmax/arithmetic";
import { MAX_DIMENSION, MAX_ENTRIES } from "@overlap-minmax/problem";

/** The most cells of a table, names and blanks among them. */
export const MAX_TABLE_CELLS = MAX_ENTRIES + 4 * MAX_DIMENSION;

export function tooLarge(place: string, limit: number, what: string): MinmaxError {
  return new MinmaxError("too-large", place, `it has more than the limit of ${limit} ${what}`);
}

/** Refuses a table of too many entries before any is stored. One number of each row may be its demand. */
export function checkNumberCount(text: string, name: string): void {
  if (text.length < 2 * MAX_ENTRIES) return;
  let entries = 0;
  let inRow = 0;
  for (let k = 0, between = true; k < text.length; k++) {
    const code = text.charCodeAt(k);
    if (code >= 48 && code <= 57) {
      if (between && inRow++ > 0 && ++entries > MAX_ENTRIES) throw tooLarge(name, MAX_ENTRIES, "entries");
      between = false;
    } else {
      between = code <= 44 || code === 59 || code === 91 || code === 124;
      if (code === 10 || code === 93) inRow = 0;
    }
  }
}
