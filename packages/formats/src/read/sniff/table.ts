// Runs the stages that fill a table's layout: frame, labels, columns, demands, and a check of the whole.
import { describe } from "@overlap-minmax/arithmetic";
import { VARIABLE_LISTS, type VariableList } from "@overlap-minmax/problem";
import { GIVE_DEMANDS, remedy } from "../advice.js";
import { rowName, type TableLayout } from "../layout/layout.js";
import { readSettings } from "../layout/table.js";
import { findHeading, headingOf } from "../matching.js";
import { Body } from "./body.js";
import { type SortedColumns, sniffColumns } from "./columns.js";
import { hasDemandRow, headedDemands, sniffDemands } from "./demands.js";
import { checkLayout } from "./doubts.js";
import { checkWidths, type Frame, sniffFrame } from "./frame.js";
import { type Labelled, sniffLabels } from "./labels.js";
import type { Sniffer } from "./sniffer.js";
import { totalColumns } from "./totals.js";
import { doubtValues } from "./values.js";

/** The columns that the options for lists name by their headings. */
function listColumnsOf({ options }: Sniffer, { header }: Frame, { lists }: Labelled): Map<VariableList, number> {
  return new Map(
    VARIABLE_LISTS.flatMap((key) => {
      const c = lists.has(key) ? undefined : findHeading(header?.labels, headingOf(options[key]));
      return c === undefined ? [] : [[key, c] as const];
    }),
  );
}

/** Parts the columns of numbers into the entries, the demands, and what is set aside. `named` is the user's b. */
function splitNumbers(
  sniffer: Sniffer,
  body: Body,
  columns: SortedColumns,
  named: number | undefined,
  calledA: boolean,
): { entries: number[]; demands?: number; unused: number[] } {
  const totals = totalColumns(body, columns.numbers, named);
  const rest = { ...columns, numbers: columns.numbers.filter((c) => c !== named && !totals.includes(c)) };
  if (named !== undefined) {
    const replaced = sniffer.options.b === "last" ? undefined : headedDemands(sniffer, body, rest);
    const unused = replaced === undefined ? totals : [...totals, replaced];
    return { entries: rest.numbers.filter((c) => c !== replaced), demands: named, unused };
  }
  if (totals.length > 0 && sniffer.options.b === undefined && headedDemands(sniffer, body, rest) === undefined) {
    const [total, last] = [body.heading(totals[0]), body.heading(rest.numbers[rest.numbers.length - 1])];
    const finding = `${describe(total)} is a total, and no column is headed as the demands`;
    body.refuse(totals[0], finding, GIVE_DEMANDS, remedy("b", last || "last", "if they are that column"));
  }
  const demands = sniffDemands(sniffer, body, rest, calledA);
  return { entries: rest.numbers.filter((c) => c !== demands), demands, unused: totals };
}

/** The layout of a table whose demands are in a row, which is that of its transpose. */
function sniffTransposed(
  sniffer: Sniffer,
  frame: Frame,
  { names, numbers }: SortedColumns,
  { lists }: Labelled,
): TableLayout {
  const { grid } = sniffer;
  for (const r of lists.values())
    grid.refuse(r, 0, "the demands are in a row, so the rows are variables; make this list a column");
  doubtValues(sniffer, frame.body, numbers);
  const turned = grid.transposed(frame.body, [names[0], ...numbers], frame.header?.labels);
  if (names.length > 1)
    for (const [n, r] of frame.body.entries()) turned.replace(0, n + +!!frame.header, rowName(grid, r, names));
  const layout = sniffTable(sniffer.turn(turned));
  return { ...layout, settings: { ...readSettings(grid, frame.settings), ...layout.settings }, transposed: true };
}

/** `calledA` says that the file calls the whole table A, so that it may well hold no demands. */
export function sniffTable(sniffer: Sniffer, calledA = false): TableLayout {
  const { grid, options } = sniffer;
  const frame = sniffFrame(sniffer);
  checkWidths(grid, frame);
  const labelled = sniffLabels(sniffer, frame.body);
  const body = new Body(grid, labelled.constraints, frame.header);
  const listColumns = listColumnsOf(sniffer, frame, labelled);
  const headed = findHeading(frame.header?.labels, headingOf(options.b));
  const lists = [...listColumns.values()];
  const all = sniffColumns(sniffer, body, headed === undefined ? lists : [...lists, headed]);
  const columns = { ...all, numbers: all.numbers.filter((c) => !lists.includes(c)) };
  if (hasDemandRow(sniffer, body, columns)) return sniffTransposed(sniffer, frame, all, labelled);
  if (columns.numbers.length === 0) grid.refuseUnread("no column holds numbers");

  // MATLAB prints "A =" above a matrix.
  const printed = frame.notes.some((r) => r < body.rows[0] && /^A ?=$/.test(grid.cells(r).join(" ")));
  const named = options.b === "last" ? columns.numbers.at(-1) : headed;
  const { entries, demands, unused } = splitNumbers(sniffer, body, columns, named, calledA || printed);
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
    settings: readSettings(grid, frame.settings),
    ignoredRows: [...labelled.totals, ...labelled.ignored, ...ignored],
    ignoredColumns: [...columns.spare, ...columns.ignored, ...unused],
    notes: frame.notes,
    transposed: false,
  };
  return { ...layout, unit: checkLayout(sniffer, body, columns, labelled, layout) };
}
