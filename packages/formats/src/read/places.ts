/** Names a cell by its line, counted from 1, and its column, counted from 0. */
export type Place = (line: number, column: number) => string;

export function textPlace(name: string): Place {
  return (line, column) => `${name}, line ${line}, column ${column + 1}`;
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
