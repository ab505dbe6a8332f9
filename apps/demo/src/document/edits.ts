// Changes to the grid. Each returns a new one.
import { type Cells, constraintCount, MOST_GRID, variableCount } from "./draft.js";

export type Place = readonly [row: number, column: number];

/** The corners of the grid hold nothing to edit. */
export const isFixed = (grid: Cells, [r, c]: Place): boolean =>
  (r === 0 || r > constraintCount(grid)) && (c === 0 || c > variableCount(grid));

function freshName(prefix: string, taken: readonly string[], from: number): string {
  return taken.includes(`${prefix}${from}`) ? freshName(prefix, taken, from + 1) : `${prefix}${from}`;
}

export function insertRow(grid: Cells, at: number): Cells {
  const name = freshName(
    "g",
    grid.map(([first]) => first),
    constraintCount(grid) + 1,
  );
  return grid.toSpliced(at, 0, [name, ...new Array<string>(variableCount(grid) + 1).fill("0")]);
}

export function insertColumn(grid: Cells, at: number): Cells {
  const name = freshName("x", grid[0], variableCount(grid) + 1);
  return grid.map((row, r) => row.toSpliced(at, 0, r === 0 ? name : r > constraintCount(grid) ? "" : "0"));
}

export const removeRow = (grid: Cells, at: number): Cells => grid.toSpliced(at, 1);
export const removeColumn = (grid: Cells, at: number): Cells => grid.map((row) => row.toSpliced(at, 1));

/** Gives each editable cell the text that `textAt` has for it, if any. */
export function rewrite(grid: Cells, textAt: (r: number, c: number) => string | undefined): Cells {
  return grid.map((row, r) => row.map((cell, c) => (isFixed(grid, [r, c]) ? cell : (textAt(r, c) ?? cell))));
}

/** One number, as far as its looks go. Anything else in a number's place means that the text is a file of its own. */
const NUMBER_LIKE = /^\s*[-+]?\d*[.,]?\d*(e[-+]?\d+|\s*\/\s*\d+|\s*%)?\s*$/i;

/**
 * The grid with a block of text pasted at a place, grown to hold it. New variables go before b, so a block that is too
 * wide leaves the demands alone unless it has a heading for them. A whole table is left to the file readers.
 */
export function paste(grid: Cells, text: string, [top, left]: Place): Cells | "a whole table" | "too large" {
  const block = text.split(/\r\n?|\n/).map((line) => line.split("\t"));
  const [m, n] = [constraintCount(grid), variableCount(grid)];
  const strays = block.flatMap((line, r) =>
    line.filter((cell, c) => top + r > 0 && left + c > 0 && !NUMBER_LIKE.test(cell)),
  );
  const isStart = top <= 1 && left <= 1;
  const isFile = !text.includes("\t") && /[;[{|]|,.*,|\..*,|\d +\d/.test(text);
  if (isFile || (isStart && strays.length > 1)) return "a whole table";
  const right = left + block.reduce((most, line) => Math.max(most, line.length), 0) - 1;
  const endsInDemands = top === 0 ? /^(b|demands?)$/i.test(block[0].at(-1)?.trim() ?? "") : top <= m && right === n + 1;
  const rows = top > m ? m : Math.max(m, top + block.length - 1);
  const columns = Math.max(n, endsInDemands ? right - 1 : right);
  if (top === 0 && endsInDemands && right <= n) return "a whole table";
  if (rows > MOST_GRID.rows || columns > MOST_GRID.columns) return isStart && rows > m ? "a whole table" : "too large";
  if (top > m && top + block.length > grid.length) return "too large";
  let grown = grid;
  for (let r = m + 1; r <= rows; r++) grown = insertRow(grown, r);
  for (let c = n + 1; c <= columns; c++) grown = insertColumn(grown, c);
  return rewrite(grown, (r, c) => block[r - top]?.[c - left]);
}
