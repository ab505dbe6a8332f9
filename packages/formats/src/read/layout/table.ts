import { describe, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import {
  checkDimension,
  checkEntryCount,
  DOMAINS,
  MAX_DIMENSION,
  VARIABLE_LISTS,
  type VariableList,
} from "@overlap-minmax/problem";
import type { Grid } from "../cells/grid.js";
import { BLANK, domainOf, NUMBER, readCell, TEXT, Values } from "../cells/kinds.js";
import { GridReader } from "../cells/reader.js";
import { tooLarge } from "../limits.js";
import { findHeading, headingOf, withNames } from "../matching.js";
import type { Found, ListKey, ListSource, ReadOptions } from "../options.js";
import { refuse, rethrowAt } from "../places.js";
import { Body, type Columns, columnsOf } from "./columns.js";
import { agree, demandLabel, headedDemands, type Split, splitColumns } from "./demands.js";
import { findEdges, readEdges } from "./edges.js";
import { type Frame, frameOf, notesFact } from "./rows.js";
import { isTotal, listLabel, unguard } from "./words.js";

/** A label is short, so longer names need no look. */
const LONGEST_LABEL = 40;
const MAY_BE_LABEL = /^(?:[bcdglnrstuwσ∑]|bedarf)/i;

/** The rows of a table by what their labels say. */
interface Labelled {
  readonly constraints: Int32Array;
  readonly lists: Map<VariableList, number>;
  readonly totals: number[];
  /** Rows of a list that an option replaces with another row. */
  readonly replaced: number[];
}

const labelOf = (grid: Grid, r: number): string => (grid.holds(r, TEXT) ? grid.text(r, grid.first(r, TEXT)) : "");

function sortByLabel(grid: Grid, rows: Int32Array, options: ReadOptions): Labelled {
  const sorted: Labelled = { constraints: new Int32Array(rows.length), lists: new Map(), totals: [], replaced: [] };
  const asked = VARIABLE_LISTS.filter((key) => headingOf(options[key]) !== undefined);
  let count = 0;
  for (const r of rows) {
    const label = grid.origin.bare ? "" : labelOf(grid, r);
    const known = label.length <= LONGEST_LABEL && MAY_BE_LABEL.test(label) && !/\d$/.test(label);
    const named = asked.find((key) => headingOf(options[key])?.toLowerCase() === label.toLowerCase());
    const key = named ?? (known ? listLabel(label) : undefined);
    if (key && !named && asked.includes(key)) sorted.replaced.push(r);
    else if (key && sorted.lists.has(key)) grid.refuse(r, grid.first(r, TEXT), `there is already a row of ${key}`);
    else if (key) sorted.lists.set(key, r);
    else if (known && isTotal(label)) sorted.totals.push(r);
    else sorted.constraints[count++] = r;
  }
  if (count === 0) refuse(grid.origin.name, "it holds no constraint");
  return { ...sorted, constraints: sorted.constraints.subarray(0, checkDimension(count, grid.origin.name)) };
}

/** A row that holds the column sums is a total. It is set aside if it says so, and never taken for a constraint. */
function checkTotalRows(body: Body, totals: readonly number[], columns: readonly number[]): void {
  const { grid, rows } = body;
  const sumsUp = (total: number): boolean =>
    columns.every(
      (c) =>
        grid.kind(total, c) === BLANK ||
        agree(
          rows.reduce((sum, r) => (r === total ? sum : sum + (grid.value(r, c) || 0)), 0),
          grid.value(total, c),
        ),
    );
  const wrong = totals.find((r) => !sumsUp(r));
  if (wrong !== undefined)
    grid.refuse(
      wrong,
      grid.first(wrong, TEXT),
      "this looks like a row of totals, but is not the sum of the rows; remove it, or rename it if it is a constraint",
    );
  const last = rows[rows.length - 1];
  if (
    rows.length > 3 &&
    columns.length > 2 &&
    columns.some((c) => grid.value(last, c) % 1 > 0 || grid.value(last, c) > 1) &&
    sumsUp(last)
  )
    grid.refuse(last, 0, 'this row is the sum of the others, so it looks like a total; remove it, or name it "total"');
}

/** Names the first row that is wider than the table, which would otherwise make every other row look short. */
function checkWidths(grid: Grid, { header, body }: Frame): void {
  const sample = Array.from(body.subarray(0, 3), (r) => (grid.origin.text === undefined ? 0 : grid.fields(r))).sort(
    (p, q) => p - q,
  );
  const width = Math.max(header?.labels.length ?? 0, sample[(sample.length - 1) >> 1]);
  if (width > MAX_DIMENSION + 2) throw tooLarge(grid.origin.name, MAX_DIMENSION, "rows or columns");
  const wide = sample[0] === 0 ? undefined : body.find((r) => grid.width(r) > width);
  if (wide !== undefined) {
    const reason = `the row has ${grid.width(wide)} cells, and this one lies outside the table of ${width} columns`;
    throw new MinmaxError("invalid-shape", grid.place(wide, width), reason);
  }
}

function settingsOf(grid: Grid, { settings }: Frame): { scale?: Numeric; overlap?: string } {
  const entries = [...settings].map(([key, r]) => {
    const c = grid.width(r) - 1;
    const text = unguard(grid.text(r, c));
    try {
      return [key, key === "overlap" || text === "max" ? text : readCell(text, "scale")];
    } catch (error) {
      return rethrowAt(error, grid.place(r, c));
    }
  });
  return Object.fromEntries(entries);
}

/** Whether a row, and no column, is labelled as the demands. The table then has one column for each constraint. */
function hasDemandRow(body: Body, columns: Columns, options: ReadOptions): boolean {
  const { grid, rows } = body;
  const { names } = columns;
  const asked = headingOf(options.b);
  if (names === undefined || options.b === "last" || (asked !== undefined && body.header?.labels.includes(asked)))
    return false;
  // The demands stand at an edge of the table.
  const edge = [...new Set([rows[0], rows[1], rows[rows.length - 2], rows[rows.length - 1]])].filter(
    (r) => r !== undefined,
  );
  const labels = edge.map((r) => grid.text(r, names));
  if (asked !== undefined) return labels.includes(asked);
  if (headedDemands(body, columns, options.b !== undefined) !== undefined) return false;
  const index = demandLabel(labels, true, () =>
    refuse(grid.origin.name, "several rows are labelled as the demands; name the one with --b LABEL"),
  );
  return (
    index !== undefined && (index === 0 || index === labels.length - 1) && rows.length > 1 && labels[index] !== "B"
  );
}

function variableNames(body: Body, entries: readonly number[]): string[] | undefined {
  const labels = entries.map((c) => body.heading(c));
  if (labels.every((label) => label === "")) return undefined;
  const seen = new Set<string>();
  for (const [k, label] of labels.entries()) {
    if (label === "") body.refuse(entries[k], "expected a name, but the cell is empty");
    if (seen.size === seen.add(label).size) body.refuse(entries[k], `the name ${describe(label)} is used twice`);
  }
  return labels;
}

function checkShape(body: Body, columns: Columns, { entries, demands }: Split): void {
  const { grid, rows } = body;
  const { names, setAside } = columns;
  const texts = setAside.filter((c) => !(body.kinds[c] & NUMBER));
  if (
    names !== undefined &&
    texts.length > 0 &&
    entries.length + +(demands !== undefined && body.heading(demands) === "") <= 1 &&
    (entries.length === 0 || texts[0] < entries[0])
  )
    body.refuse(
      texts[0],
      "two columns of names and one of numbers look like an edge list; name the three with --edges FROM,TO,VALUE",
    );
  if (entries.length === 0) {
    const reason = "expected at least one entry of A and then b; if the file holds A alone, give b apart (--b)";
    throw new MinmaxError("invalid-shape", grid.place(rows[0], demands ?? 0), reason);
  }
  const amid = texts.find(
    (c) => c > entries[0] && c < entries[entries.length - 1] && !(demands !== undefined && Math.abs(c - demands) === 1),
  );
  if (amid !== undefined)
    body.refuse(
      amid,
      `${body.title(amid)} holds text, but stands among the entries; move it to one side, or give it numbers`,
    );
  checkDimension(entries.length, grid.origin.name);
  checkEntryCount(entries.length * rows.length, grid.origin.name);
}

/** Reads a problem from a table of any format: a matrix with one row for each constraint, its transpose, or edges. */
export function readTable(grid: Grid, given: ReadOptions, calledA = false, turned = false): Found {
  const edges = turned ? undefined : findEdges(grid, given);
  if (edges) return readEdges(grid, edges, given);
  const frame = frameOf(grid, given.scale !== undefined);
  const settings = settingsOf(grid, frame);
  const options = { ...given, scale: given.scale ?? settings.scale };
  const scaled = options.scale !== undefined;
  checkWidths(grid, frame);
  const labelled = sortByLabel(grid, frame.body, options);
  const body = new Body(grid, labelled.constraints, frame.header);
  const asked = (["b", ...VARIABLE_LISTS] as const).flatMap((key) => {
    const c =
      key !== "b" && labelled.lists.has(key) ? undefined : findHeading(frame.header?.labels, headingOf(options[key]));
    return c === undefined ? [] : [[key, c] as const];
  });
  const all = columnsOf(
    body,
    scaled,
    asked.map(([, c]) => c),
  );
  const columns = {
    ...all,
    numbers: all.numbers.filter((c) => !asked.some(([key, other]) => key !== "b" && other === c)),
  };
  const aside = notesFact(grid, frame.notes);
  if (!turned && hasDemandRow(body, columns, options)) {
    const lists = [...labelled.lists.values(), ...labelled.replaced];
    if (lists.length > 0)
      grid.refuse(lists[0], 0, "the demands are in a row, so the rows are variables; make this list a column");
    const found = readTable(grid.transposed(frame.body, frame.header?.labels), options, false, true);
    return {
      ...found,
      parts: { ...settings, ...found.parts },
      facts: [grid.origin.format, "transposed, as the demands are in a row", ...aside],
    };
  }
  if (columns.numbers.length === 0) body.refuse(0, "expected numbers, but no column holds any");
  const chosen = options.b === "last" ? "last" : asked.find(([key]) => key === "b")?.[1];
  const split = splitColumns(body, columns, {
    chosen,
    apart: options.b !== undefined && chosen === undefined,
    scaled,
    calledA,
  });
  checkShape(body, columns, split);
  const { entries, demands } = split;
  checkTotalRows(body, labelled.totals, demands === undefined ? entries : [...entries, demands]);

  const { rows } = body;
  const reader = new GridReader(grid, options);
  const values = new Values(rows.length * entries.length);
  for (let i = 0; i < rows.length; i++) reader.entries(rows[i], entries, values, i * entries.length);
  const ownDemands = demands !== undefined && (options.b === undefined || chosen !== undefined);
  const b = ownDemands ? reader.column(rows, demands, DOMAINS.b) : undefined;
  const variables = variableNames(body, entries);
  const constraints =
    columns.names === undefined
      ? undefined
      : reader.names(
          rows,
          columns.names,
          body.width <= 4 ? "; if this is an edge list, give --edges FROM,TO,VALUE" : "",
        );
  const lists = [...labelled.lists].map(([key, r]) => {
    if (demands !== undefined && grid.kind(r, demands) !== BLANK && !/^[-–—]$/.test(grid.text(r, demands)))
      grid.refuse(
        r,
        demands,
        `a row of ${key} has no demand; leave this cell empty, or rename the row if it is a constraint`,
      );
    return [key, entries.map((c) => reader.number(r, c, domainOf(key, options.scale)))] as const;
  });
  // Where rows and columns are the same peers, a column may hold a list for the variables.
  const own: Partial<Record<ListKey, ListSource>> = {};
  for (const [key, c] of asked)
    if (key !== "b")
      own[key] = withNames(Array.from<Numeric>(reader.column(rows, c, domainOf(key, options.scale))), constraints);

  const from = demands === undefined ? "" : `${body.title(demands)}${body.heading(demands) ? "" : " (the last)"}`;
  const facts = [
    grid.origin.format,
    ...(ownDemands ? [`b from ${from}`] : from ? [`the demands in ${from} replaced`] : []),
    ...(variables ? ["variable names from the header"] : []),
    ...(columns.names === undefined ? [] : [`constraint names from column ${columns.names + 1}`]),
    ...lists.map(([key]) => `a row of ${key}`),
    ...reader.finish(),
    ...[...columns.setAside, ...split.totals].map((c) => `${body.title(c)} set aside`),
    ...[...labelled.totals, ...labelled.replaced].map((r) => `the row ${describe(labelOf(grid, r))} set aside`),
    ...aside,
  ];
  return {
    parts: {
      A: { rows: rows.length, columns: entries.length, values: values.finish() },
      ...(b && { b }),
      ...(variables && { variables }),
      ...(constraints && { constraints }),
      ...Object.fromEntries(lists),
      ...settings,
      ...(scaled && { scale: options.scale }),
    },
    facts,
    warnings: [
      ...split.warnings,
      ...(split.guessed
        ? [`${from} was taken for the demands, as it is the last; confirm that with --b last, or give them with --b`]
        : []),
    ],
    settled: [
      ...(chosen === undefined ? [] : ["b" as const]),
      ...[...labelled.lists.keys()].filter((key) => headingOf(options[key]) !== undefined),
    ],
    own,
  };
}
