// Finds the three columns of an edge list, and its header. A header stands above every edge.
import { describe } from "@overlap-minmax/arithmetic";
import { AS_EDGES, AS_MATRIX, remedy, someOf } from "../advice.js";
import { BLANK, FAULT, NUMBER, TEXT } from "../cells/kinds.js";
import type { EdgeLayout, Header } from "../layout/layout.js";
import { findHeading } from "../matching.js";
import { LISTS } from "../options.js";
import { guessHeader, plainHeader } from "./header.js";
import { isRule } from "./lines.js";
import { SAMPLE_ROWS, type Sniffer } from "./sniffer.js";
import { continues, isFromHeading, isNameHeading, isToHeading, mayBeDemand, mentionsRate } from "./words.js";

export interface EdgeColumns extends Pick<EdgeLayout, "from" | "to" | "value" | "header"> {
  /** The first row that may be an edge. Those above it are the header, and text. */
  readonly start: number;
}

/** A row with more cells belongs to a matrix, and is not searched for headings. */
const WIDEST_LIST = 1000;

/** The rows that may be a header, down to the first with numbers. Between spaces, a title may hold numbers too. */
function topRows({ grid, options }: Sniffer): Header[] {
  const top: Header[] = [];
  if (options.header === false) return top;
  for (let r = 0; r < Math.min(SAMPLE_ROWS, grid.rows) && grid.fields(r) <= WIDEST_LIST; r++) {
    top.push(plainHeader(grid, r));
    const mayBeTitle = grid.origin.spaced && grid.fields(r) !== grid.fields(grid.rows - 1);
    if (grid.holds(r, NUMBER) && !grid.marked.has(r) && !mayBeTitle) break;
  }
  return top;
}

/** The header over columns that the user counted. A row whose nodes come again below it is an edge, and no header. */
function countedColumns(sniffer: Sniffer, from: number, to: number, value: number): EdgeColumns {
  const { grid, options } = sniffer;
  const rows: number[] = [];
  for (let r = 0; r < grid.rows && rows.length < SAMPLE_ROWS; r++)
    if (!grid.marked.has(r) && !isRule(grid, r) && !sniffer.ignoresLine(r)) rows.push(r);
  const isValued = (r: number): boolean => (grid.kind(r, value) & (NUMBER | FAULT)) !== 0;
  const recurs = (r: number): boolean =>
    [from, to].some((c) => rows.some((other) => other !== r && isValued(other) && grid.sameText(other, r, c)));
  const first = rows.find((r) => isValued(r) || (grid.width(r) > Math.max(from, to) && recurs(r))) ?? rows[0] ?? 0;
  const under = (header?: Header): EdgeColumns => ({ from, to, value, header, start: header ? header.row + 1 : first });
  if (options.header === false) return under();

  // A comment that is wider or narrower than the edges is no header.
  const heads = ({ row, labels }: Header): boolean =>
    grid.marked.has(row) ? labels.length === grid.width(first) : labels[from] !== "" || labels[to] !== "";
  const above = topRows(sniffer).filter((one) => one.row < first && grid.kind(one.row, value) === TEXT && heads(one));
  const text = above.findLast(({ row }) => !grid.marked.has(row)) ?? above.at(-1);
  const namesEnds = ({ labels }: Header): boolean => isFromHeading(labels[from] ?? "") && isToHeading(labels[to] ?? "");
  const looksLikeEdge = ({ labels }: Header): boolean =>
    grid.origin.spaced === true || [from, to].some((c) => continues(labels[c], grid.text(first, c)));
  if (text && options.header === undefined && looksLikeEdge(text) && !grid.marked.has(text.row) && !namesEnds(text))
    guessHeader(sniffer, text.row, "yes", `it may be an edge whose value is ${describe(text.labels[value])}`);
  if (text) return { ...under(text), start: grid.origin.spaced ? first : text.row + 1 };
  if (rows.length < 2) return under();

  const own = plainHeader(grid, first);
  const below = rows.filter((r) => r > first);
  const isUnlike = (c: number): boolean =>
    below.every((r) => !(grid.kind(r, c) & NUMBER) !== !(grid.kind(first, c) & NUMBER));
  const isHeader =
    options.header !== undefined ||
    [from, to].every((c) => grid.kind(first, c) === BLANK) ||
    namesEnds(own) ||
    (below.length > 1 && [from, to].every(isUnlike));
  if (isHeader) return under(own);
  const countsColumns = own.labels.every((label, c) => label === String(c));
  if (countsColumns || (below.length > 2 && !recurs(first) && below.every(recurs)))
    guessHeader(sniffer, first, "no", "it may be a header");
  return under();
}

function namedColumns(sniffer: Sniffer, edges: readonly (string | number)[]): EdgeColumns {
  const { grid } = sniffer;
  const top = topRows(sniffer);
  const isCount = (edge: string | number): boolean => /^[1-9]\d*$/.test(String(edge));
  const hasAll = ({ labels }: Header): boolean =>
    edges.every((edge) => findHeading(labels, String(edge)) !== undefined);
  const header = edges.every(isCount) ? undefined : top.findLast(hasAll);
  const texts = top.filter(({ row }) => !grid.holds(row, NUMBER)).map(({ labels }) => labels);
  const labels = header?.labels ?? texts.reduce((widest, next) => (next.length >= widest.length ? next : widest), []);
  let width = 0;
  for (let r = 0; r < Math.min(SAMPLE_ROWS, grid.rows); r++) width = Math.max(width, grid.fields(r));
  const [from, to, value] = edges.map((edge) => sniffer.column("edges", edge, labels, width));
  return header ? { from, to, value, header, start: header.row + 1 } : countedColumns(sniffer, from, to, value);
}

/** The columns under a header that has headings like source and target; undefined if it heads a matrix. */
function headedColumns(sniffer: Sniffer, header: Header): EdgeColumns | undefined {
  const { grid } = sniffer;
  const { row, labels } = header;
  const [from, to, start] = [labels.findIndex(isFromHeading), labels.findIndex(isToHeading), row + 1];
  if (from < 0 || to < 0 || start === grid.rows) return undefined;
  const mayBeProse = grid.marked.has(row) || grid.origin.spaced;
  if (mayBeProse && labels.length !== grid.width(grid.rows - 1) && labels.length !== grid.width(start))
    return undefined;
  // Variables of a matrix may be called source and sink, but their columns hold values.
  if ([from, to].some((c) => grid.value(start, c) % 1 > 0)) return undefined;
  const asked = [...sniffer.listColumns(LISTS, header).values()];
  const rest = [...labels.keys()].filter(
    (c) => c !== from && c !== to && labels[c] !== "" && !asked.includes(c) && !sniffer.ignoresColumn(c, labels[c]),
  );
  const values = rest.filter((c) => !isNameHeading(labels[c]) && !mayBeDemand(labels[c]));
  if (rest.length === 1 && values.length === 1) return { from, to, value: values[0], header, start };
  const isEntry = (r: number): boolean => [from, to].every((c) => grid.value(r, c) <= 1);
  if (Array.from({ length: Math.min(SAMPLE_ROWS, grid.rows - start) }, (_, k) => start + k).every(isEntry))
    return undefined;
  const areNodes = grid.holds(start, TEXT) ? [from, to].every((c) => grid.kind(start, c) === TEXT) : true;
  if (labels.length > 3 && !areNodes) return undefined;
  // A heading that speaks of a rate comes first, and a column before the nodes, such as a time or an id, last.
  const rank = (c: number): number => (mentionsRate(labels[c]) ? 0 : c > Math.max(from, to) ? 1 : 2);
  const [value, ...others] = values.filter((c) => grid.kind(start, c) & NUMBER).sort((c, d) => rank(c) - rank(d));
  const doubt = others.length > 0 ? `(there are numbers in ${someOf(others, (c) => describe(labels[c]))} too)` : "";
  const named = value === undefined ? AS_EDGES : remedy("edges", [labels[from], labels[to], labels[value]], doubt);
  return grid.refuse(row, from, "this looks like an edge list", named, AS_MATRIX);
}

/** The columns that the user named, or that are headed like source and target; undefined for any other table. */
export function sniffEdgeColumns(sniffer: Sniffer): EdgeColumns | undefined {
  const { edges, names } = sniffer.options;
  if (edges !== undefined) return edges === "none" ? undefined : namedColumns(sniffer, edges);
  for (const header of names === undefined ? topRows(sniffer) : []) {
    const columns = headedColumns(sniffer, header);
    if (columns) return columns;
  }
  return undefined;
}
