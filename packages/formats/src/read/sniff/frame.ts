// Finds the table in its file: the header, the rows of data, and the text round them.

import { describe } from "@overlap-minmax/arithmetic";
import { MAX_DIMENSION } from "@overlap-minmax/problem";
import { confirm, refuse, refuseAs, remedy } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { FAULT, FILLED, NAME, NUMBER } from "../cells/kinds.js";
import { refuseUnread } from "../cells/reader.js";
import { readSetting, type Setting, type Settings } from "../cells/settings.js";
import type { Header } from "../layout/layout.js";
import { refuseCount } from "../limits.js";
import { sniffMarkedRows } from "./comments.js";
import { sniffHeader } from "./header.js";
import { checkSeparators, isData, isNamedRow, isRule, settingOf } from "./lines.js";
import { countAmongNumbers, type Shape, shapeOf } from "./shape.js";
import { SAMPLE_ROWS, type Sniffer } from "./sniffer.js";
import { unguard } from "./words.js";

export interface Frame {
  readonly header?: Header;
  /** The rows of data. Any of them may still hold a fault. */
  readonly body: Int32Array;
  /** Titles, comments, units and footnotes. */
  readonly notes: readonly number[];
  /** The rows `scale`, `faults` and `overlap`, of one value each. */
  readonly settings: Settings;
}

/** Takes comments, rules, settings and ignored lines out from among the other `lines`. */
function sortLines(sniffer: Sniffer, shape: Shape): { lines: Int32Array; notes: number[]; settings: Settings } {
  const { grid } = sniffer;
  const fits = (r: number): boolean =>
    (grid.fields(r) === shape.fields || grid.width(r) === shape.width) &&
    grid.holds(r, NUMBER) &&
    countAmongNumbers(grid, shape, r, NUMBER | FAULT) >= countAmongNumbers(grid, shape, r, NAME);
  const markedRows = sniffMarkedRows(sniffer, fits, !shape.numeric[0]);
  const lines = new Int32Array(grid.rows);
  const notes: number[] = [];
  const settings = {};
  const settingAt = (key: Setting, r: number, c: number): Settings =>
    readSetting(key, unguard(grid.text(r, c)), grid.place(r, c));
  let count = 0;
  for (let r = 0; r < grid.rows; r++) {
    const setting = settingOf(grid, shape, r);
    if (sniffer.ignoresLine(r) || (grid.marked.has(r) && !markedRows.has(r))) notes.push(r);
    else if (setting && setting in settings) grid.refuse(r, 0, `there is already a row of ${setting}`);
    else if (setting) Object.assign(settings, settingAt(setting, r, grid.width(r) - 1));
    else if (!isRule(grid, r)) lines[count++] = r;
  }
  return { lines: lines.subarray(0, count), notes, settings };
}

export function sniffFrame(sniffer: Sniffer): Frame {
  const { grid, options } = sniffer;
  if (grid.origin.bare && (options.header ?? options.ignore) === undefined) {
    if (grid.rows === 0) refuse(grid.origin.name, "the matrix is empty");
    return { body: new Int32Array(grid.rows).map((_, r) => r), notes: [], settings: {} };
  }
  const shape = shapeOf(grid);
  const { lines, notes, settings } = sortLines(sniffer, shape);
  sniffer.scaled ||= "scale" in settings;
  let first = lines.findIndex((r) => isData(grid, shape, r));
  let last = lines.findLastIndex((r) => isData(grid, shape, r));
  if (first < 0) refuseUnread(grid, "it holds no rows of numbers");

  const above = [...lines.subarray(0, first), ...notes.filter((r) => r < lines[first] && !sniffer.ignoresLine(r))];
  above.sort((p, q) => p - q);
  const header = sniffHeader(sniffer, shape, above.slice(-SAMPLE_ROWS), first < last ? lines[first] : undefined);
  if (header?.row === lines[first]) first = lines.findIndex((r) => r > header.row && isData(grid, shape, r));
  // A row that touches the table and starts with a name belongs to it, whatever its other cells hold.
  while (header && lines[first - 1] > header.row && isNamedRow(grid, shape, lines[first - 1])) first--;
  // Under several rows of headings, pandas writes the name of the index on a row of its own.
  const top = lines[first];
  if (header && first < last && countAmongNumbers(grid, shape, top, FILLED) === 0) {
    const [line, isIndexName] = [sniffer.lineName(top), (header.row > 0 && !!header.labels[0]) || !!grid.origin.spaced];
    const finding = `${line} (${describe(grid.cells(top).join(" "))}) has no values, and was ${isIndexName ? "set aside" : "read as a constraint"}`;
    sniffer.guess(top, 0, finding, (isIndexName ? confirm : remedy)("ignore", [line]));
    first += +isIndexName;
  }
  const touches = (k: number): boolean => k < lines.length && grid.line(lines[k]) === grid.line(lines[k - 1]) + 1;
  while (touches(last + 1) && isNamedRow(grid, shape, lines[last + 1])) last++;

  const outside = [...notes, ...lines.subarray(0, first), ...lines.subarray(last + 1)];
  const aside = outside.filter((r) => r !== header?.row).sort((p, q) => p - q);
  checkSeparators(sniffer, aside, shape.sample[0] ?? lines[first], header);
  return { header, body: lines.subarray(first, last + 1), notes: aside, settings };
}

/** Names the first row that is wider than the table, which would otherwise make every other row look short. */
export function checkWidths(grid: Grid, { header, body }: Frame): void {
  const firsts = Array.from(body.subarray(0, 3), (r) => grid.fields(r)).sort((p, q) => p - q);
  const width = Math.max(header?.labels.length ?? 0, firsts[(firsts.length - 1) >> 1]);
  if (width > MAX_DIMENSION + 2) refuseCount(grid.origin.name);
  // A sheet does not store the empty cells that end a row, so its rows may differ.
  const wide = grid.origin.text === undefined ? undefined : body.find((r) => grid.width(r) > width);
  if (wide === undefined) return;
  const reason = `the row has ${grid.width(wide)} cells, and this one lies outside the table of ${width} columns`;
  refuseAs("invalid-shape", grid.place(wide, width), reason);
}
