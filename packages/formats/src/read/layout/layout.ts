// A layout is a plain record of the role of every row and column. `sniff/` fills it, and this folder applies it.
import { describe } from "@overlap-minmax/arithmetic";
import type { VariableList } from "@overlap-minmax/problem";
import { someOf } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import type { Settings } from "../cells/settings.js";
import type { ListKey } from "../options.js";
import { unguard } from "../sniff/words.js";

export interface Header {
  readonly row: number;
  /** By column of the data. */
  readonly labels: readonly string[];
}

interface Layout {
  readonly grid: Grid;
  readonly header?: Header;
  /** The constraints, or the edges. */
  readonly rows: Int32Array;
  readonly ignoredColumns: readonly number[];
  /** Titles, comments, units and footnotes. */
  readonly notes: readonly number[];
  /** The unit of the entries, if the file states one. */
  readonly unit?: string;
}

export interface TableLayout extends Layout {
  /** The columns whose cells, joined, name the constraints. */
  readonly names: readonly number[];
  readonly entries: readonly number[];
  readonly demands?: number;
  /** Whether the user gives demands in place of the table's. */
  readonly demandsReplaced: boolean;
  readonly listRows: ReadonlyMap<VariableList, number>;
  /** Where rows and columns are the same peers, a column may hold a list for the variables. */
  readonly listColumns: ReadonlyMap<VariableList, number>;
  readonly settings: Settings;
  readonly ignoredRows: readonly number[];
  /** Whether the grid is the transpose of the file's table. */
  readonly transposed?: true;
}

export interface EdgeLayout extends Layout {
  /** The columns of the variable, the constraint and the entry. */
  readonly from: number;
  readonly to: number;
  readonly value: number;
  /** Columns that repeat one number for each node. */
  readonly listColumns: ReadonlyMap<ListKey, number>;
}

/** The columns of the entries, and then that of the demands if there is one. */
export function valueColumns({ entries, demands }: Pick<TableLayout, "entries" | "demands">): readonly number[] {
  return demands === undefined ? entries : [...entries, demands];
}

/** A column as messages name it. */
export function columnTitle(header: Header | undefined, c: number): string {
  return `column ${c + 1}${header?.labels[c] ? ` (${describe(header.labels[c])})` : ""}`;
}

/** The cells of a row in these columns, joined by spaces. */
export function rowName(grid: Grid, r: number, columns: readonly number[]): string {
  if (columns.length === 1) return unguard(grid.text(r, columns[0]));
  return columns.flatMap((c) => unguard(grid.text(r, c)) || []).join(" ");
}

/** What the "Read" line says of the columns and the text that were set aside. */
export function asideFacts({ grid, header, ignoredColumns, notes }: Layout): string[] {
  const lines = `${notes.length === 1 ? "line" : "lines"} ${someOf(notes, (r) => grid.line(r))}`;
  return [
    ...(ignoredColumns.length > 0 ? [`${someOf(ignoredColumns, (c) => columnTitle(header, c))} set aside`] : []),
    ...(notes.length > 0 ? [`text set aside on ${lines}`] : []),
  ];
}
