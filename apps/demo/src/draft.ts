import {
  type BackendName,
  MinmaxError,
  type Problem,
  type ProblemInput,
  type Selection,
  VARIABLE_LISTS,
  validateProblem,
} from "overlap-minmax";
import { problemTable, readCell } from "overlap-minmax/formats";

/** What the user has typed. The grid is a header, the constraints, and a row for each of `VARIABLE_LISTS`. */
export interface Draft {
  readonly grid: string[][];
  /** A problem too large for the grid, which is then empty. */
  readonly large?: ProblemInput<string>;
  readonly overlap: string;
  readonly backend: BackendName;
  readonly precision: string;
  readonly order: string;
  readonly select: Selection;
}

export const MOST_GRID = { rows: 40, columns: 30 };
export const LIST_DEFAULTS = { cost: "1", weights: "1", lower: "0", upper: "1" };

export const constraintCount = (grid: Draft["grid"]): number => grid.length - 1 - VARIABLE_LISTS.length;

export function inputOf(problem: ProblemInput<string>): Pick<Draft, "grid" | "large" | "order"> {
  const stored = validateProblem(problem);
  const { rows, columns } = stored.matrix;
  if (rows > MOST_GRID.rows || columns > MOST_GRID.columns) return { grid: [], large: problem, order: "" };
  const table = problemTable(stored);
  const lines = Array.from({ length: table.length }, (_, i) =>
    table.row(i).map((cell) => (typeof cell === "object" && "value" in cell ? String(cell.value) : String(cell))),
  );
  const lists = VARIABLE_LISTS.map(
    (key) => lines.slice(rows).find(([label]) => label === key) ?? [key, ...new Array<string>(columns + 1).fill("")],
  );
  return { grid: [[...table.head], ...lines.slice(0, rows), ...lists], large: undefined, order: "" };
}

/** The problem in a draft, and what is wrong with each bad cell, keyed "row,column". */
export function parse({ grid, large, overlap }: Draft): { problem: Problem; faults: Map<string, string> } {
  const faults = new Map<string, string>();
  if (large) return { problem: { ...large, overlap }, faults };
  const m = constraintCount(grid);
  const n = grid[0].length - 2;
  const across = <Item>(item: (column: number) => Item): Item[] => Array.from({ length: n }, (_, j) => item(j + 1));
  const number = (r: number, c: number, part: Parameters<typeof readCell>[1], blank = ""): string | number => {
    try {
      return readCell(grid[r][c].trim() || blank, part);
    } catch (error) {
      if (!(error instanceof MinmaxError)) throw error;
      faults.set(`${r},${c}`, `${grid[r][0]}, ${grid[0][c]}: ${error.reason}`);
      return 0;
    }
  };
  const rows = Array.from({ length: m }, (_, i) => i + 1);
  const lists = VARIABLE_LISTS.flatMap((key, k) => {
    const r = m + 1 + k;
    return grid[r].slice(1).some((cell) => cell.trim())
      ? [[key, across((c) => number(r, c, key, LIST_DEFAULTS[key]))]]
      : [];
  });
  const problem = {
    A: rows.map((r) => across((c) => number(r, c, "A"))),
    b: rows.map((r) => number(r, n + 1, "b")),
    variables: across((c) => grid[0][c]),
    constraints: rows.map((r) => grid[r][0]),
    ...Object.fromEntries(lists),
    overlap,
  };
  return { problem, faults };
}
