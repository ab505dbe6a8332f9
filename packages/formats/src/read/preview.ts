// The top of a table with the roles that the sniffer gives to it, so that people can check them before any value is read.
import { MinmaxError } from "@overlap-minmax/arithmetic";
import type { Grid } from "./cells/grid.js";
import { unpack } from "./containers.js";
import { contentOf } from "./content.js";
import type { Data } from "./decode.js";
import { delimitedGrid } from "./formats/delimited.js";
import { sniffLayout } from "./grid-problem.js";
import type { EdgeLayout, TableLayout } from "./layout/layout.js";
import type { ListKey, Reading } from "./options.js";
import { Sniffer } from "./sniff/sniffer.js";

/** In an edge list, `variable` and `constraint` hold names. In a table, `constraint` does. */
export type ColumnRole = "variable" | "constraint" | "entry" | ListKey | "set aside";

/** A `setting` is a row such as that of the scale. */
export type RowRole = "header" | "data" | ListKey | "setting" | "set aside";

export interface Preview {
  /** The first rows, from just above the table. They have no roles if the columns have none. */
  readonly rows: readonly {
    readonly line: number;
    readonly cells: readonly string[];
    readonly role?: RowRole;
  }[];
  /** By column. Empty if the layout is still open, or the table is read as its transpose. */
  readonly roles: readonly ColumnRole[];
}

const MOST = { rows: 6, columns: 12, characters: 2_000_000 };

async function gridOf(data: Data, options: Reading): Promise<Grid | undefined> {
  const content = await contentOf(await unpack(data, options.name), options);
  if (content.kind !== "delimited") return content.kind === "grid" ? content.grid : undefined;
  const end = content.text.indexOf("\n", MOST.characters);
  return delimitedGrid(content.text.slice(0, end < 0 ? undefined : end), options.name);
}

function layoutOf(grid: Grid, options: Reading): EdgeLayout | TableLayout | undefined {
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

function rowRoleOf(layout: EdgeLayout | TableLayout, r: number): RowRole {
  if (layout.rows.includes(r)) return "data";
  if (!("entries" in layout)) return "set aside";
  const [list] = [...layout.listRows].find(([, row]) => row === r) ?? [];
  const label = layout.grid.cells(r).find(Boolean)?.toLowerCase() ?? "";
  return list ?? (Object.hasOwn(layout.settings, label) ? "setting" : "set aside");
}

export async function previewOf(data: Data, options: Reading): Promise<Preview | undefined> {
  const grid = await gridOf(data, options);
  if (!grid) return undefined;
  const layout = layoutOf(grid, options);
  const first = layout ? Math.max(0, (layout.header?.row ?? layout.rows[0] ?? 0) - 1) : 0;
  const rows = Array.from({ length: Math.min(MOST.rows, grid.rows - first) }, (_, k): Preview["rows"][number] => {
    const r = first + k;
    const [line, cells] = [grid.line(r), grid.cells(r)];
    // A header may lack the cell above the names, so its labels are taken, which stand over their columns.
    if (r === layout?.header?.row) return { line, cells: layout.header.labels.slice(0, MOST.columns), role: "header" };
    return { line, cells: cells.slice(0, MOST.columns), role: layout && rowRoleOf(layout, r) };
  });
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  return { rows, roles: layout ? Array.from({ length: width }, (_, c) => roleOf(layout, c)) : [] };
}
