import type { Grid } from "./cells/grid.js";
import { applyEdges } from "./layout/edges.js";
import type { EdgeLayout, TableLayout } from "./layout/layout.js";
import { applyTable } from "./layout/table.js";
import type { Found, Reading } from "./options.js";
import { sniffEdges } from "./sniff/edges.js";
import { Sniffer } from "./sniff/sniffer.js";
import { sniffTable } from "./sniff/table.js";

export const sniffLayout = (sniffer: Sniffer): EdgeLayout | TableLayout => sniffEdges(sniffer) ?? sniffTable(sniffer);

/** The problem in a grid of any format: its layout is sniffed, and then applied. */
export function problemInGrid(grid: Grid, options: Reading, calledA = false): Found {
  const sniffer = new Sniffer(grid, options, calledA);
  const layout = sniffLayout(sniffer);
  sniffer.checkIgnored();
  return { ...("entries" in layout ? applyTable(layout, options) : applyEdges(layout, options)), unit: layout.unit };
}
