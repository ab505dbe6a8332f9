// Fills the layout of an edge list, if the file is one.

import { describe } from "@overlap-minmax/arithmetic";
import { confirm, GIVE_DEMANDS, refuseOption, remedy } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { BLANK, CODE, FAULT, NAME, NUMBER, TEXT, WHOLE } from "../cells/kinds.js";
import { refuseUnread } from "../cells/reader.js";
import type { EdgeLayout } from "../layout/layout.js";
import { LISTS, type ListKey } from "../options.js";
import { sniffMarkedRows } from "./comments.js";
import { type EdgeColumns, sniffEdgeColumns } from "./edge-columns.js";
import { checkSeparators, isRule } from "./lines.js";
import { SAMPLE_ROWS, type Sniffer } from "./sniffer.js";
import { guessSummaries } from "./totals.js";
import { IN_UNITS_OF_A, isUnitHeading, mixedUnits, unitsIn } from "./units.js";
import { doubtValues } from "./values.js";
import { isDemandHeading, isProse, mentionsDemand, mentionsTotal } from "./words.js";

/** Whether a line with no value is a row of units, a title or a footnote, and not an edge that lacks its value. */
function isNote(grid: Grid, { from, to, header, start }: EdgeColumns, r: number, isFirst: boolean): boolean {
  if (r < start) return r < (header?.row ?? 0) || grid.count(r, NUMBER) < grid.count(r, NAME) || !grid.holds(r, NUMBER);
  if (grid.holds(r, NUMBER)) return false;
  if (isRule(grid, r)) return true;
  const names = +(grid.kind(r, from) !== BLANK) + +(grid.kind(r, to) !== BLANK);
  if (grid.holds(r, FAULT) || names === 2) return false;
  if (header && r === header.row + 1) return true;
  return grid.count(r, NAME) === 1 && (names === 0 || isFirst || /\s/.test(grid.text(r, grid.first(r, NAME))));
}

function sortRows(sniffer: Sniffer, columns: EdgeColumns): { rows: Int32Array; notes: number[] } {
  const { grid, options } = sniffer;
  const { from, to, value, header, start } = columns;
  let usual = start;
  while (usual < grid.rows - 1 && (grid.marked.has(usual) || !grid.holds(usual, NUMBER))) usual++;
  const width = Math.max(header?.labels.length ?? 0, grid.width(usual));
  const fits = (r: number): boolean =>
    r > (header?.row ?? -1) && (grid.kind(r, value) & NUMBER) !== 0 && grid.width(r) <= width;
  const markedRows = sniffMarkedRows(sniffer, fits, !(grid.kind(usual, 0) & NUMBER));
  // Both ends are looked up, so that each counts as found.
  const isIgnored = (r: number): boolean => [from, to].filter((c) => sniffer.ignores(grid.text(r, c))).length > 0;

  const rows = new Int32Array(grid.rows);
  const notes: number[] = [];
  let count = 0;
  for (let r = 0; r < grid.rows; r++) {
    if (r === header?.row) continue;
    const marked = grid.marked.size > 0 && grid.marked.has(r);
    if (sniffer.ignoresLine(r) || (marked ? !markedRows.has(r) : isNote(grid, columns, r, count === 0))) notes.push(r);
    else if (options.ignore === undefined || !isIgnored(r)) rows[count++] = r;
  }
  if (count === 0) refuseUnread(grid, "it holds no edges");
  checkSeparators(sniffer, notes, rows[0], header);
  return { rows: rows.subarray(0, count), notes };
}

/** The columns that hold a list: those that an option names, and one that is headed as the demands. */
function listColumnsOf(sniffer: Sniffer, { to, value, header }: EdgeColumns): Map<ListKey, number> {
  const { options } = sniffer;
  const labels = header?.labels ?? [];
  const lists = sniffer.listColumns(LISTS, header);
  if (options.b !== undefined) return lists;
  const find = (test: (label: string) => boolean): number =>
    labels.findIndex((label, c) => c !== value && c !== to && test(label) && !sniffer.ignoresColumn(c, label));
  const [certain, likely] = [find(isDemandHeading), find(mentionsDemand)];
  if (header && certain < 0 && likely >= 0) {
    const finding = `the column ${describe(labels[likely])} was taken for the demands`;
    sniffer.guess(header.row, likely, finding, confirm("b", labels[likely]), GIVE_DEMANDS);
  }
  return Math.max(certain, likely) < 0 ? lists : lists.set("b", certain < 0 ? likely : certain);
}

/** A cell that no heading accounts for may be the rest of a number, or its unit. */
function checkSurplus(sniffer: Sniffer, { from, to, value, header, rows }: EdgeLayout): void {
  const { grid } = sniffer;
  const next = value + 1;
  const width = header?.labels.length ?? Math.max(from, to, value) + 1;
  const mayBeUnit = next !== from && next !== to && (!header || isUnitHeading(header.labels[next] ?? ""));
  const wide = rows.filter((r) => grid.width(r) > width);
  if (mayBeUnit && (header || wide.length > 0) && !sniffer.ignoresColumn(next, header?.labels[next])) {
    const texts = new Set(Array.from(rows, (r) => (grid.kind(r, next) & NAME ? grid.text(r, next) : "")));
    const units = mixedUnits([...texts]);
    if (units) grid.refuse(rows[0], next, units);
  }
  const surplus = (r: number): number =>
    grid.cells(r).findIndex((cell, c) => c >= width && cell !== "" && !sniffer.ignoresColumn(c));
  const r = wide.find((one) => surplus(one) >= 0);
  if (r === undefined) return;
  const c = surplus(r);
  const column = [`column ${c + 1}`];
  if (header || (wide.length < rows.length && c === next && grid.kind(r, c) & NUMBER))
    grid.refuse(r, c, `the row has ${grid.width(r)} cells, but an edge has ${width}`, remedy("ignore", column));
  // One word after every value is its unit.
  if (grid.kind(r, c) === TEXT && wide.every((one) => grid.width(one) === c + 1 && grid.sameText(one, r, c))) return;
  sniffer.guess(r, c, `${column} has no heading, and was set aside`, confirm("ignore", column));
}

/** Where spaces part the cells, a title or a footnote of the right length passes for an edge between two new nodes. */
function doubtEnds(sniffer: Sniffer, { from, to, value, rows }: EdgeLayout): void {
  const { grid } = sniffer;
  if (!grid.origin.spaced || rows.length < 2) return;
  const sample = rows.subarray(0, SAMPLE_ROWS);
  for (const r of [rows[0], rows[rows.length - 1]]) {
    const recurs = sample.some((other) => other !== r && [from, to].some((c) => grid.sameText(other, r, c)));
    if (recurs || !(grid.kind(r, value) & (WHOLE | CODE)) || !isProse(grid.cells(r))) continue;
    const line = sniffer.lineName(r);
    sniffer.guess(r, 0, `${line} was read as an edge`, remedy("ignore", [line], "if it is text"));
  }
}

/** Totals stand at the end of a list, or after each group, and so among its first rows too. */
function doubtTotals(sniffer: Sniffer, { grid, from, to, rows }: EdgeLayout): void {
  const sample = [...rows.subarray(0, SAMPLE_ROWS), ...rows.subarray(-SAMPLE_ROWS)];
  const nodes = sample.flatMap((r) => [from, to].map((c) => [grid.text(r, c), grid.place(r, c)] as const));
  const totals = nodes.filter(([name]) => mentionsTotal(name));
  guessSummaries(sniffer, totals);
}

/** The unit of the values, from their heading or the cell after them. The columns of demands and bounds must agree. */
function unitOf(sniffer: Sniffer, { from, to, value, header, rows, listColumns }: EdgeLayout): string | undefined {
  const labels = header?.labels ?? [];
  const next = value + 1;
  const mayBeUnit = next !== from && next !== to && (!labels[next] || isUnitHeading(labels[next]));
  const headings = [value, ...IN_UNITS_OF_A.flatMap((key) => listColumns.get(key) ?? [])].map((c) => labels[c] ?? "");
  const [unit] = unitsIn([headings[0], mayBeUnit ? sniffer.grid.text(rows[0], next) : ""]);
  const mixed = mixedUnits([unit ?? "", ...headings]);
  if (mixed) sniffer.guess(header?.row ?? rows[0], value, mixed);
  return unit;
}

export function sniffEdges(sniffer: Sniffer): EdgeLayout | undefined {
  const { grid, options } = sniffer;
  const columns = sniffEdgeColumns(sniffer);
  if (!columns) return undefined;
  if (options.names !== undefined)
    refuseOption(options, "names", `${grid.origin.name} is an edge list, whose names are its nodes`);
  const { from, to, value, header } = columns;
  const { rows, notes } = sortRows(sniffer, columns);
  const listColumns = listColumnsOf(sniffer, columns);
  const used = [from, to, value, ...listColumns.values()];
  const ignoredColumns = [...(header?.labels.keys() ?? [])].filter((c) => !used.includes(c));
  // These are set aside in any case, but the user may name them too.
  for (const c of ignoredColumns) sniffer.ignoresColumn(c, header?.labels[c]);
  const layout = { grid, header, rows, from, to, value, listColumns, ignoredColumns, notes };
  for (const check of [checkSurplus, doubtEnds, doubtTotals]) check(sniffer, layout);
  doubtValues(sniffer, rows, used.slice(2));
  return { ...layout, unit: unitOf(sniffer, layout) };
}
