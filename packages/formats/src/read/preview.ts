// The top of a table with the roles that the sniffer gives to it, so that people can check them before any value is read.
import { MinmaxError } from "@overlap-minmax/arithmetic";
import type { Grid } from "./cells/grid.js";
import { contentOf } from "./content.js";
import type { Data } from "./decode.js";
import { delimitedGrid } from "./formats/delimited.js";
import { sniffLayout } from "./grid-problem.js";
import type { EdgeLayout, TableLayout } from "./layout/layout.js";
import type { ListKey, ReadOptions } from "./options.js";
import { Sniffer } from "./sniff/sniffer.js";

/** In an edge list, `variable` and `constraint` hold names. In a table, `constraint` does. */
export type ColumnRole = "variable" | "constraint" | "entry" | ListKey | "set aside";

export interface Preview {
  /** The first rows. One with no role is not a row of A, or the layout is still open. */
  readonly rows: readonly {
    readonly line: number;
    readonly cells: readonly string[];
    readonly role?: "header" | "data" | "set aside";
  }[];
  /** By column. Empty if the layout is still open, or the table is read as its transpose. */
  readonly roles: readonly ColumnRole[];
}

const MOST = { rows: 6, columns: 12, characters: 2_000_000 };

async function gridOf(data: Data, options: ReadOptions): Promise<Grid | undefined> {
  const content = await contentOf(data, options);
  if (content.kind !== "delimited") return content.kind === "grid" ? content.grid : undefined;
  const { text } = content;
  const end = text.indexOf("\n", MOST.characters);
  return delimitedGrid(end < 0 ? text : text.slice(0, end), options.name ?? "input");
}

function layoutOf(grid: Grid, options: ReadOptions): EdgeLayout | TableLayout | undefined {
  try {
    const layout = sniffLayout(new Sniffer(grid, options));
    return layout.grid === grid ? layout : undefined;
  } catch (error) {
    if (error instanceof MinmaxError) return undefined;
    throw error;
  }
}

function roleOf(layout: EdgeLayout | TableLayout, c: number): ColumnRole {
  const [list] = [...layout.listColumns].find(([, column]) => column === c) ?? [];
  if (list) return list;
  if ("entries" in layout) {
    if (c === layout.demands && !layout.demandsReplaced) return "b";
    return layout.names.includes(c) ? "constraint" : layout.entries.includes(c) ? "entry" : "set aside";
  }
  return c === layout.from ? "variable" : c === layout.to ? "constraint" : c === layout.value ? "entry" : "set aside";
}

export async function previewOf(data: Data, options: ReadOptions): Promise<Preview | undefined> {
  const grid = await gridOf(data, options);
  if (!grid) return undefined;
  const layout = layoutOf(grid, options);
  const rows = Array.from({ length: Math.min(MOST.rows, grid.rows) }, (_, r): Preview["rows"][number] => {
    const [line, cells] = [grid.line(r), grid.cells(r)];
    // A header may lack the cell above the names, so its labels are taken, which stand over their columns.
    if (r === layout?.header?.row) return { line, cells: layout.header.labels.slice(0, MOST.columns), role: "header" };
    const role = layout?.notes.includes(r) ? "set aside" : layout?.rows.includes(r) ? "data" : undefined;
    return { line, cells: cells.slice(0, MOST.columns), role };
  });
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  return { rows, roles: layout ? Array.from({ length: width }, (_, c) => roleOf(layout, c)) : [] };
}
