import {
  type BackendName,
  constraintName,
  MinmaxError,
  type Numeric,
  type Problem,
  type ProblemInput,
  type Selection,
  VARIABLE_LISTS,
  type VariableList,
  validateProblem,
  variableName,
} from "overlap-minmax";
import { problemTable, type Refusal } from "overlap-minmax/formats";
import { listedAs } from "./functions.js";
import { canBeTyped, readGroups, type TypedGroup, typedGroups } from "./groups.js";
import type { Source } from "./source.js";
import { commaDoubt, readTyped, withPoint } from "./typed-number.js";

/** A header, the constraints, and a row for each of `VARIABLE_LISTS`. The first column has names, and the last b. */
export type Cells = string[][];

export type Large = ProblemInput<string>;
export type ListKey = "b" | VariableList;

/** What the user has typed. */
export interface Draft {
  readonly grid: Cells;
  /** A problem too large for the grid, which is then empty. */
  readonly large?: Large;
  /** What was typed over the lists of a large problem, keyed by the list and the index: "upper 3". */
  readonly changes: Readonly<Record<string, string>>;
  readonly source?: Source;
  /** What was typed in the fields of the functions to compare; null where nothing was. */
  readonly compared: readonly (string | null)[];
  /** Empty for none. */
  readonly scale: string;
  /** The problem's `faults`; empty for none. */
  readonly failures: string;
  readonly groups: readonly TypedGroup[];
  readonly overlap: string;
  /** The user's own formula, kept while another function is in use. */
  readonly formula: string;
  readonly backend: BackendName;
  readonly precision: string;
  readonly order: string;
  readonly select: Selection;
}

export const MOST_GRID = { rows: 40, columns: 30 };

export const constraintCount = (grid: Cells): number => grid.length - 1 - VARIABLE_LISTS.length;
export const variableCount = (grid: Cells): number => grid[0].length - 2;
export const isBuiltIn = (overlap: string): boolean => listedAs(overlap) !== undefined;

/** The backend that solves a draft. The search for the cheapest has no other arithmetic than float64. */
export const backendOf = ({ backend, select }: Draft): BackendName =>
  select === "least-cost" && (backend === "decimal" || backend === "exact") ? "float64" : backend;

/** What an empty cell of a list means. */
export const listDefault = (key: string, scale: Numeric = ""): string =>
  key === "lower" ? "0" : key === "upper" ? withPoint(String(scale || 1)) : "1";

/** The parts of a draft that a problem sets. */
export function inputOf(
  problem: ProblemInput<string>,
): Omit<Draft, "overlap" | "formula" | "backend" | "precision" | "select"> {
  const stored = validateProblem(problem);
  const { rows, columns } = stored.matrix;
  const rest = {
    scale: String(stored.scale ?? ""),
    failures: String(stored.faults ?? ""),
    groups: typedGroups(problem),
    order: "",
    changes: {},
    compared: [],
    source: undefined,
  };
  if (rows > MOST_GRID.rows || columns > MOST_GRID.columns) return { grid: [], large: problem, ...rest };
  const table = problemTable({ ...stored, groups: undefined });
  const lines = Array.from({ length: table.length }, (_, i) =>
    table.row(i).map((cell) => (typeof cell === "object" && "value" in cell ? String(cell.value) : String(cell))),
  );
  const lists = VARIABLE_LISTS.map(
    (key) => lines.slice(rows).find(([label]) => label === key) ?? [key, ...new Array<string>(columns + 1).fill("")],
  );
  return { grid: [[...table.head], ...lines.slice(0, rows), ...lists], large: undefined, ...rest };
}

const columnCount = ({ A }: Large): number => ("columns" in A ? A.columns : A[0].length);

export function entryCount(large: Large): number {
  const { A, b } = large;
  return "rowStart" in A
    ? A.values.length
    : "columns" in A && "entries" in A
      ? A.entries.length
      : b.length * columnCount(large);
}

/** The names along one list of a large problem. */
export function namesIn(large: Large, key: ListKey): readonly string[] {
  const [length, nameOf] = key === "b" ? [large.b.length, constraintName] : [columnCount(large), variableName];
  return Array.from({ length }, (_, k) => nameOf(large, k));
}

/** The names of a draft's variables. */
export const variablesOf = ({ grid, large }: Pick<Draft, "grid" | "large">): readonly string[] =>
  large ? namesIn(large, "cost") : grid[0].slice(1, -1);

/** What is wrong with a number, without the advice on flags that the reader adds. */
const findingOf = (error: MinmaxError & Partial<Refusal>): string => error.finding ?? error.reason;

/** The lists of a large problem that have changes. A bad change goes into `faults`. */
function changedLists(
  large: Large,
  changes: Draft["changes"],
  scale: string | undefined,
  faults: Map<string, string>,
): Partial<Record<ListKey, Numeric[]>> {
  const lists: Partial<Record<ListKey, Numeric[]>> = {};
  let top: Numeric | undefined = scale;
  for (const [place, text] of Object.entries(changes)) {
    const [key, index] = place.split(" ") as [ListKey, string];
    try {
      if (top === "max" && key === "upper") top = validateProblem({ ...large, scale }).scale;
      const usual = key === "b" ? "" : listDefault(key, top);
      lists[key] ??= Array.from<Numeric>(large[key] ?? new Array<Numeric>(columnCount(large)).fill(usual));
      lists[key][Number(index)] = readTyped(text.trim() || usual, key, scale);
    } catch (error) {
      if (!(error instanceof MinmaxError)) throw error;
      faults.set(place, `${key} of ${namesIn(large, key)[Number(index)]}: ${findingOf(error)}`);
    }
  }
  return lists;
}

export interface Parsed {
  /** A bad cell is in it as it was typed. */
  readonly problem: Problem;
  /** What is wrong with each bad cell, keyed "row,column"; and with each bad setting or group. */
  readonly faults: Map<string, string>;
  /** Whether a cell is only bad for lack of a scale. */
  readonly needsScale?: boolean;
  /** Warnings of numbers that may have been meant another way. */
  readonly doubts: readonly string[];
}

const parsed = new WeakMap<Draft, Parsed>();

/** A draft never changes, so its cells are read once, however many views ask. */
export function parse(draft: Draft): Parsed {
  const known = parsed.get(draft) ?? { ...readCells(draft), doubts: doubtsIn(draft) };
  parsed.set(draft, known);
  return known;
}

function doubtsIn({ grid, changes, scale }: Draft): string[] {
  const cells = [...grid.slice(1).flatMap((row) => row.slice(1)), ...Object.values(changes), scale];
  return [...new Set(cells)].flatMap((text) => commaDoubt(text) ?? []);
}

function readCells(draft: Draft): Omit<Parsed, "doubts"> {
  const { grid, large, overlap, scale: typed, failures, changes } = draft;
  const faults = new Map<string, string>();
  const scale = withPoint(typed.trim()) || undefined;
  if (!/^\s*\d*\s*$/.test(failures)) faults.set("failures", "Failures to survive: expected a whole number");
  const names = draft.groups.length > 0 ? variablesOf(draft) : [];
  const groups = large && !canBeTyped(large) ? large.groups : readGroups(draft.groups, names, faults);
  const settings = { scale, overlap, faults: Number(failures) || undefined, groups };
  if (large) return { problem: { ...large, ...changedLists(large, changes, scale, faults), ...settings }, faults };
  let needsScale = false;
  const [m, n] = [constraintCount(grid), variableCount(grid)];
  const across = <Item>(item: (column: number) => Item): Item[] => Array.from({ length: n }, (_, j) => item(j + 1));
  const number = (r: number, c: number, part: Parameters<typeof readTyped>[1], blank = ""): Numeric => {
    try {
      return readTyped(grid[r][c].trim() || blank, part, scale);
    } catch (error) {
      if (!(error instanceof MinmaxError)) throw error;
      if (error.location.key === "scale") faults.set("scale", `Scale: ${error.reason}`);
      else faults.set(`${r},${c}`, `${grid[r][0]}, ${grid[0][c]}: ${findingOf(error)}`);
      needsScale ||= !!(error as Partial<Refusal>).remedies?.some(({ option }) => option === "scale");
      return grid[r][c];
    }
  };
  const rows = Array.from({ length: m }, (_, i) => i + 1);
  const A = rows.map((r) => across((c) => number(r, c, "A")));
  const top = scale === "max" ? Math.max(...A.flat().map(Number)) : scale;
  const lists = VARIABLE_LISTS.flatMap((key, k) => {
    const r = m + 1 + k;
    return grid[r].slice(1).some((cell) => cell.trim())
      ? [[key, across((c) => number(r, c, key, listDefault(key, top)))]]
      : [];
  });
  const problem = {
    A,
    b: rows.map((r) => number(r, n + 1, "b")),
    variables: across((c) => grid[0][c]),
    constraints: rows.map((r) => grid[r][0]),
    ...Object.fromEntries(lists),
    ...settings,
  };
  return { problem, faults, needsScale };
}
