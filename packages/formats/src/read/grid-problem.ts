import type { Grid } from "./cells/grid.js";
import { applyEdges } from "./layout/edges.js";
import type { EdgeLayout, TableLayout } from "./layout/layout.js";
import { applyTable } from "./layout/table.js";
import type { Found, ReadOptions } from "./options.js";
import { sniffEdges } from "./sniff/edges.js";
import { Sniffer } from "./sniff/sniffer.js";
import { sniffTable } from "./sniff/table.js";

export function sniffLayout(sniffer: Sniffer, calledA = false): EdgeLayout | TableLayout {
  return sniffEdges(sniffer) ?? sniffTable(sniffer, calledA);
}

/** The problem in a grid of any format: its layout is sniffed, and then applied. */
export function problemInGrid(grid: Grid, options: ReadOptions, calledA = false): Found {
  const sniffer = new Sniffer(grid, options);
  const layout = sniffLayout(sniffer, calledA);
  const guesses = sniffer.finish();
  const found = "entries" in layout ? applyTable(layout, options) : applyEdges(layout, options);
  return { ...found, unit: layout.unit, guesses: [...guesses, ...(found.guesses ?? [])] };
}
