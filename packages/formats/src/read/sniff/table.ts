// Runs the stages that fill a table's layout: frame, labels, columns, demands, and a check of the whole.

import { describe } from "@overlap-minmax/arithmetic";
import { VARIABLE_LISTS } from "@overlap-minmax/problem";
import { GIVE_DEMANDS, remedy } from "../advice.js";
import { NUMBER } from "../cells/kinds.js";
import { refuseUnread } from "../cells/reader.js";
import { rowName, type TableLayout } from "../layout/layout.js";
import { findHeading, headingOf } from "../matching.js";
import { Body } from "./body.js";
import { type SortedColumns, sniffColumns } from "./columns.js";
import { hasDemandRow, headedDemands, sniffDemands } from "./demands.js";
import { checkLayout } from "./doubts.js";
import { checkWidths, type Frame, sniffFrame } from "./frame.js";
import { type Labelled, sniffLabels } from "./labels.js";
import { checkSeparators } from "./lines.js";
import type { Sniffer } from "./sniffer.js";
import { totalColumns } from "./totals.js";
import { doubtValues } from "./values.js";
import { namesDemand } from "./words.js";

/** Parts the columns of numbers into the entries and the demands. The rest are set aside. `named` is the user's b. */
function splitNumbers(body: Body, columns: SortedColumns, named?: number): { entries: number[]; demands?: number } {
  const totals = totalColumns(body, columns.numbers, named);
  const rest = { ...columns, numbers: columns.numbers.filter((c) => c !== named && !totals.includes(c)) };
  if (named !== undefined) {
    const replaced = body.options.b === "last" ? undefined : headedDemands(body, rest);
    return { entries: rest.numbers.filter((c) => c !== replaced), demands: named };
  }
  const isHeaded = headedDemands(body, rest) !== undefined || rest.numbers.some((c) => namesDemand(body.heading(c)));
  if (totals.length > 0 && body.options.b === undefined && !isHeaded) {
    const [total, last] = [body.heading(totals[0]), body.heading(rest.numbers[rest.numbers.length - 1])];
    const finding = `${describe(total)} is a total, and no column is headed as the demands`;
    body.refuse(totals[0], finding, GIVE_DEMANDS, remedy("b", last || "last", "if they are that column"));
  }
  const demands = sniffDemands(body, rest);
  return { entries: rest.numbers.filter((c) => c !== demands), demands };
}

/** The layout of a table whose demands are in a row, which is that of its transpose. */
function sniffTransposed(sniffer: Sniffer, frame: Frame, columns: SortedColumns, { lists }: Labelled): TableLayout {
  const { names, numbers } = columns;
  const { grid } = sniffer;
  for (const r of lists.values())
    grid.refuse(r, 0, "the demands are in a row, so the rows are variables; make this list a column");
  const unread = frame.body.filter((r) => !grid.holds(r, NUMBER));
  checkSeparators(sniffer, [...unread], frame.body.find((r) => !unread.includes(r)) ?? 0, frame.header);
  doubtValues(sniffer, frame.body, numbers);
  const turned = grid.transposed(frame.body, [names[0], ...numbers], frame.header?.labels);
  if (names.length > 1)
    for (const [n, r] of frame.body.entries()) turned.replace(0, n + +!!frame.header, rowName(grid, r, names));
  const layout = sniffTable(sniffer.turn(turned));
  return { ...layout, settings: { ...frame.settings, ...layout.settings }, transposed: true };
}

export function sniffTable(sniffer: Sniffer): TableLayout {
  const { grid, options } = sniffer;
  const frame = sniffFrame(sniffer);
  checkWidths(grid, frame);
  const firstOfLabels = options.guesses.length;
  const labelled = sniffLabels(sniffer, frame.body);
  const labelGuesses = options.guesses.length - firstOfLabels;
  const body = new Body(sniffer, labelled.constraints, frame.header);
  const unlisted = VARIABLE_LISTS.filter((key) => !labelled.lists.has(key));
  const listColumns = sniffer.listColumns(unlisted, frame.header);
  const headed = findHeading(frame.header?.labels, headingOf(options.b));
  const lists = [...listColumns.values()];
  const all = sniffColumns(body, headed === undefined ? lists : [...lists, headed]);
  const columns = { ...all, numbers: all.numbers.filter((c) => !lists.includes(c)) };
  if (hasDemandRow(body, columns)) {
    // The rows are variables, so whether one is a constraint or a list is no longer in doubt.
    options.guesses.splice(firstOfLabels, labelGuesses);
    return sniffTransposed(sniffer, frame, all, labelled);
  }
  if (columns.numbers.length === 0) refuseUnread(grid, "no column holds numbers");

  // MATLAB prints "A =" above a matrix.
  sniffer.calledA ||= frame.notes.some((r) => r < body.rows[0] && /^A ?=$/.test(grid.cells(r).join(" ")));
  const named = options.b === "last" ? columns.numbers.at(-1) : headed;
  const { entries, demands } = splitNumbers(body, columns, named);
  const used = new Set([...entries, demands]);
  // Names that are numbers, or that span several columns, are known only now.
  const ignored = new Set(options.ignore && body.rows.filter((r) => sniffer.ignores(rowName(grid, r, columns.names))));
  const layout: TableLayout = {
    grid,
    header: frame.header,
    rows: ignored.size > 0 ? body.rows.filter((r) => !ignored.has(r)) : body.rows,
    names: columns.names,
    entries,
    demands,
    demandsReplaced: options.b !== undefined && named === undefined,
    listRows: labelled.lists,
    listColumns,
    settings: frame.settings,
    ignoredRows: [...labelled.totals, ...labelled.ignored, ...ignored],
    ignoredColumns: [...columns.spare, ...columns.ignored, ...columns.numbers.filter((c) => !used.has(c))],
    notes: frame.notes,
  };
  return { ...layout, unit: checkLayout(body, columns, labelled, layout) };
}
