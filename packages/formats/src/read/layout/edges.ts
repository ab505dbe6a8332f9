import { describe, MinmaxError, type Numeric, suggest } from "@overlap-minmax/arithmetic";
import { checkDimension, VARIABLE_LISTS } from "@overlap-minmax/problem";
import type { Grid } from "../cells/grid.js";
import { BLANK, domainOf, FAULT, NUMBER, TEXT, Values } from "../cells/kinds.js";
import { GridReader } from "../cells/reader.js";
import { findHeading, headingOf } from "../matching.js";
import type { Found, ListKey, ReadOptions } from "../options.js";
import { refuse } from "../places.js";
import { notesFact } from "./rows.js";
import { compress } from "./triples.js";
import { demandRank, isFromHeading, isNameHeading, isToHeading } from "./words.js";

/** The columns of an edge list, and its header's row; −1 if it has none. */
export interface EdgeColumns {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly header: number;
  readonly labels: readonly string[];
}

/** The header is looked for in this many rows. */
const TOP_ROWS = 50;
const WIDEST_LIST = 1000;

function topLabels(grid: Grid): string[][] {
  const top: string[][] = [];
  for (let r = 0; r < Math.min(TOP_ROWS, grid.rows); r++) {
    if (grid.fields(r) > WIDEST_LIST || (grid.holds(r, NUMBER) && !grid.marked.has(r) && !grid.origin.spaced)) break;
    top.push(grid.cells(r).map((cell, c) => (c === 0 && grid.marked.has(r) ? cell.replace(/^[#%/]+\s*/, "") : cell)));
  }
  return top;
}

function namedColumns(grid: Grid, edges: NonNullable<ReadOptions["edges"]>): EdgeColumns {
  if (!Array.isArray(edges) || edges.length !== 3 || new Set(edges.map(String)).size !== 3)
    throw new MinmaxError("invalid-option", "--edges", "expected three different columns: FROM,TO,VALUE");
  const top = topLabels(grid);
  const among = (labels: readonly string[]): (number | undefined)[] =>
    edges.map((edge) => findHeading(labels, String(edge)));
  const header = top.findLastIndex((labels) => !among(labels).includes(undefined));
  if (header >= 0) {
    const [from = 0, to = 0, value = 0] = among(top[header]);
    return { from, to, value, header, labels: top[header] };
  }
  const [from, to, value] = edges.map((edge) => Number(edge) - 1);
  if ([from, to, value].every((c) => Number.isInteger(c) && c >= 0)) {
    const last = top.findLastIndex(
      (labels, r) => labels.length > Math.max(from, to, value) && grid.kind(r, value) === TEXT,
    );
    return { from, to, value, header: last, labels: top[last] ?? [] };
  }
  const labels = top.reduce((widest, next) => (next.length >= widest.length ? next : widest), []);
  const missing = String(edges[among(labels).indexOf(undefined)]);
  const hint =
    labels.length > 0 ? suggest(missing, labels) : "the file has no header, so count its columns: --edges 1,2,3";
  throw new MinmaxError("unknown-name", "--edges", `${grid.origin.name} has no column ${describe(missing)}; ${hint}`);
}

/** The columns that the user named, or that are headed like source and target; undefined for any other table. */
export function findEdges(grid: Grid, options: ReadOptions): EdgeColumns | undefined {
  if (options.edges !== undefined) return namedColumns(grid, options.edges);
  for (const [header, labels] of topLabels(grid).entries()) {
    const [from, to] = [labels.findIndex(isFromHeading), labels.findIndex(isToHeading)];
    if (from < 0 || to < 0 || header + 1 === grid.rows) continue;
    const mayBeProse = grid.marked.has(header) || grid.origin.spaced;
    if (mayBeProse && labels.length !== grid.width(grid.rows - 1)) continue;
    // A table of constraints by name, with a variable that is called source.
    if (grid.kind(header + 1, to) === TEXT && grid.value(header + 1, from) % 1 > 0) continue;
    const asked = (["b", ...VARIABLE_LISTS] as const).map((key) => findHeading(labels, headingOf(options[key])));
    const others = [...labels.keys()].filter(
      (c) => c !== from && c !== to && !asked.includes(c) && !isNameHeading(labels[c]) && demandRank(labels[c]) < 0,
    );
    if (others.length === 1 && labels.filter(Boolean).length <= 3 + asked.filter((c) => c !== undefined).length)
      return { from, to, value: others[0], header, labels };
    // Variables of a matrix may be called source and sink, but their columns hold numbers.
    if (
      labels.length <= 3 ||
      (grid.kind(header + 1, from) === TEXT && grid.kind(header + 1, to) === TEXT) ||
      (!grid.holds(header + 1, TEXT) && grid.value(header + 1, from) % 1 === 0 && grid.value(header + 1, to) % 1 === 0)
    ) {
      const example = [from, to, others.find((c) => grid.kind(header + 1, c) & NUMBER)].map((c) =>
        c === undefined ? "VALUE" : labels[c],
      );
      grid.refuse(
        header,
        from,
        `this looks like an edge list; name its three columns, as in --edges ${example.join(",")}`,
      );
    }
  }
  return undefined;
}

/** The rows that are edges, and those that are text: comments, a row of units, and footnotes. */
function sortRows(grid: Grid, { from, to, value, header, labels }: EdgeColumns): { rows: Int32Array; notes: number[] } {
  const rows = new Int32Array(grid.rows);
  const notes: number[] = [];
  let count = 0;
  for (let r = 0; r < grid.rows; r++) {
    if (r === header) continue;
    const named = grid.kind(r, from) !== BLANK && grid.kind(r, to) !== BLANK;
    const valued = (grid.kind(r, value) & (NUMBER | FAULT)) !== 0;
    const isComment =
      grid.marked.size > 0 &&
      grid.marked.has(r) &&
      !(named && valued && (header < 0 || grid.width(r) <= labels.length));
    const isRule = !grid.holds(r, NUMBER) && grid.cells(r).every((cell) => /^[-=_+:]*$/.test(cell));
    const isText =
      !grid.holds(r, NUMBER | FAULT) &&
      !named &&
      ((grid.count(r, TEXT) === 1 &&
        ((grid.kind(r, from) === BLANK && grid.kind(r, to) === BLANK) ||
          /\s/.test(grid.text(r, grid.first(r, TEXT))) ||
          count === 0)) ||
        r === header + 1);
    if (r < header || isComment || isRule || isText) notes.push(r);
    else if (header >= 0 && grid.width(r) > labels.length)
      grid.refuse(r, labels.length, `the row has ${grid.width(r)} cells, but the header has ${labels.length}`);
    else rows[count++] = r;
  }
  if (count === 0) refuse(grid.origin.name, "it holds no edges");
  return { rows: rows.subarray(0, count), notes };
}

/** Numbers the names of a column in the order in which they first appear. */
function numberNames(
  reader: GridReader,
  rows: Int32Array,
  c: number,
  file: string,
): { names: string[]; index: Int32Array } {
  const known = new Map<string, number>();
  const index = new Int32Array(rows.length);
  for (let k = 0; k < rows.length; k++) {
    const name = reader.name(rows[k], c);
    const composed = known.has(name) ? name : name.normalize();
    index[k] = known.get(composed) ?? known.set(composed, checkDimension(known.size + 1, file) - 1).size - 1;
  }
  return { names: [...known.keys()], index };
}

/** A name that is mistyped once makes a variable or a constraint of its own. */
function nearTwins(names: readonly string[]): string[] {
  const seen = new Map<string, string>();
  for (const name of names) {
    const folded = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s+|\.$/g, "");
    const twin = seen.get(folded);
    if (twin !== undefined)
      return [`${describe(twin)} and ${describe(name)} are read as two names; spell them alike if they are one`];
    seen.set(folded, name);
  }
  return [];
}

/** Reads one entry a row: FROM is the variable, and TO the constraint. */
export function readEdges(grid: Grid, edges: EdgeColumns, options: ReadOptions): Found {
  const { name, format } = grid.origin;
  const { rows, notes } = sortRows(grid, edges);
  const reader = new GridReader(grid, options);
  const [variables, constraints] = [edges.from, edges.to].map((c) => numberNames(reader, rows, c, name));
  const values = new Values(rows.length);
  const valueColumn = [edges.value];
  for (let k = 0; k < rows.length; k++) reader.entries(rows[k], valueColumn, values, k);

  /** A column that repeats one number for each name. */
  function listIn(key: ListKey, c: number): Numeric[] {
    const { names, index } = key === "b" ? constraints : variables;
    const domain = domainOf(key, options.scale);
    const list = new Array<Numeric | undefined>(names.length).fill(undefined);
    for (const [k, r] of rows.entries()) {
      if (grid.kind(r, c) === BLANK) continue;
      const [value, before] = [reader.number(r, c, domain), list[index[k]]];
      if (before !== undefined && before !== value)
        grid.refuse(r, c, `${describe(names[index[k]])} has ${value} here, but ${before} on an earlier line`);
      list[index[k]] = value;
    }
    return list.map(
      (value, k) =>
        value ?? refuse(name, `the column ${describe(edges.labels[c])} has no value for ${describe(names[k])}`),
    );
  }
  const asked = (["b", ...VARIABLE_LISTS] as const).flatMap((key) => {
    const own =
      key === "b" && options.b === undefined
        ? edges.labels.findIndex((label, c) => c !== edges.value && c !== edges.to && demandRank(label) >= 0)
        : -1;
    const c = findHeading(edges.labels, headingOf(options[key])) ?? own;
    return c < 0 ? [] : [{ key, c, list: listIn(key, c) }];
  });

  const triples = {
    rows: constraints.names.length,
    columns: variables.names.length,
    row: constraints.index,
    column: variables.index,
    values,
  };
  const { A, facts } = compress(triples, options, (k) => ({
    place: grid.place(rows[k], edges.from),
    pair: `the edge from ${describe(variables.names[variables.index[k]])} to ${describe(constraints.names[constraints.index[k]])}`,
  }));
  const title = (c: number): string => (edges.labels[c] ? describe(edges.labels[c]) : `column ${c + 1}`);
  const used = [edges.from, edges.to, edges.value, ...asked.map(({ c }) => c)];
  const unused = [...edges.labels.keys()].filter((c) => !used.includes(c));
  return {
    parts: {
      A,
      variables: variables.names,
      constraints: constraints.names,
      ...Object.fromEntries(asked.map(({ key, list }) => [key, list])),
    },
    facts: [
      format,
      `${rows.length} edges from ${title(edges.from)} to ${title(edges.to)} with values in ${title(edges.value)}`,
      ...facts,
      ...asked.map(({ key, c }) => `${key} from ${title(c)}`),
      ...reader.finish(),
      ...(unused.length > 0 ? [`${unused.slice(0, 8).map(title).join(" and ")} set aside`] : []),
      ...notesFact(grid, notes),
    ],
    warnings: [variables, constraints].flatMap(({ names }) => nearTwins(names)),
    settled: asked.map(({ key }) => key),
  };
}
