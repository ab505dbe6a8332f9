import { MAX_DIMENSION, MAX_ENTRIES } from "@overlap-minmax/problem";
import { distinctCells } from "./cells/distinct.js";
import type { Grid } from "./cells/grid.js";
import { isZip } from "./containers.js";
import { type Data, headOf, textOf } from "./decode.js";
import { detectDelimiter, splitGrid } from "./formats/delimited.js";
import { looksLikeJson } from "./formats/json.js";
import { latexStatements, looksLikeLatex } from "./formats/latex.js";
import { looksLikeMarkdown, markdownGrid, withoutFence } from "./formats/markdown.js";
import { looksLikeMatrixMarket } from "./formats/matrix-market.js";
import { isNpy, npyGrid } from "./formats/npy.js";
import { looksLikeOctave, octaveStatements } from "./formats/octave.js";
import { looksLikeScript, scriptStatements } from "./formats/script.js";
import { count, JsonCounter, TableCounter } from "./limits.js";
import { NodeCounter } from "./node-counter.js";
import type { Guess, ReadOptions } from "./options.js";
import { refuse, refuseAs } from "./places.js";
import { type EdgeColumns, sniffEdgeColumns } from "./sniff/edge-columns.js";
import { Sniffer } from "./sniff/sniffer.js";
import type { Statement } from "./statements.js";

/** A file, as far as its format alone can take it. */
export type Content =
  | { readonly kind: "grid"; readonly grid: Grid }
  | { readonly kind: "statements"; readonly statements: Statement[] }
  | { readonly kind: "market"; readonly data: Data }
  | { readonly kind: "json" | "delimited"; readonly text: string };

/** Text formats that are not read, by how they start, with the way out of each. */
const UNREAD: readonly (readonly [start: RegExp, advice: string])[] = [
  [
    /^\s*<(?:!doctype html|html|table|div|meta)\b/i,
    "it is HTML; paste the table into a spreadsheet, and save that as CSV",
  ],
  [/^\s*<(?:\?xml|graphml|gexf)\b/i, "it is XML; export the table, or the graph's edges, as CSV"],
  [
    /^\s*(?:strict\s+)?(?:di)?graph\b[^{,;\t\n]*\s*\{/i,
    "it is a Graphviz DOT file; write its edges as CSV: from,to,value",
  ],
  [/^\s*\[\s*\{/, "it is a JSON list of records; save the table as CSV, with to_csv() in pandas"],
];

/** Refuses too many nodes early. The extra pass is made only if the `top` of the file shows a new node on each line. */
function checkNodes(data: Data, top: Grid, { from, to, value, start }: EdgeColumns, delimiter: string): void {
  const { name, text = "" } = top.origin;
  if (start >= top.rows || (top.rows * data.length) / text.length < MAX_DIMENSION) return;
  // The last row may be cut off.
  const rows = new Int32Array(top.rows - 1 - start).map((_, k) => start + k);
  const column = [from, to].find((c) => distinctCells(top, rows, c).firsts.length === rows.length);
  if (column === undefined) return;
  const width = Math.max(from, to, value) + 1;
  count(data, new NodeCounter(name, delimiter.charCodeAt(0), column, width, top.line(start) - 1));
}

/** Refuses text that holds too much, by its first part's format and a count of the whole. */
function checkExtent(data: Data, options: ReadOptions): void {
  const { name = "input", b } = options;
  if (data.length < 2 * MAX_DIMENSION) return;
  const head = textOf(data.slice(0, 1 << 16), options);
  if (looksLikeMatrixMarket(head)) return;
  if (looksLikeJson(head)) {
    count(data, new JsonCounter(name));
    return;
  }
  const delimiter = looksLikeScript(head) ? "," : detectDelimiter(head);
  const top = splitGrid(head, delimiter, { name, format: "" }, true);
  const edges = sniffEdgeColumns(new Sniffer(top, options));
  if (edges && options.ignore === undefined) checkNodes(data, top, edges, delimiter);
  const demands = edges ? 2 : +(b === undefined || typeof b === "string");
  count(data, new TableCounter(name, demands, edges ? MAX_ENTRIES : MAX_DIMENSION, delimiter !== ","));
}

/** Tells an unpacked file's format by its content. `guesses` takes those about its encoding. */
export async function contentOf(data: Data, options: ReadOptions, guesses?: Guess[]): Promise<Content> {
  const { name = "input" } = options;
  if (typeof data !== "string" && isZip(data)) {
    const { workbookGrid } = await import("./formats/xlsx/workbook.js");
    return { kind: "grid", grid: workbookGrid(data, options) };
  }
  if (options.sheet !== undefined) refuseAs("invalid-option", name, "only an .xlsx file has sheets");
  if (isNpy(data)) return { kind: "grid", grid: npyGrid(data, name) };
  const head = headOf(data);
  if (looksLikeMatrixMarket(head) && head.includes("\n")) return { kind: "market", data };
  checkExtent(data, options);
  const text = withoutFence(textOf(data, options, guesses));
  if (looksLikeMatrixMarket(headOf(text))) return { kind: "market", data: text };
  const unread = UNREAD.find(([start]) => start.test(headOf(text)));
  if (unread) refuse(name, unread[1]);
  const namedJson = /\.json(\.gz)?$/i.test(name);
  if (looksLikeLatex(text) && !namedJson && !/^\s*\{\s*"/.test(text))
    return { kind: "statements", statements: latexStatements(text, name) };
  if (looksLikeJson(text) || (namedJson && !looksLikeScript(text))) return { kind: "json", text };
  if (looksLikeOctave(text)) return { kind: "statements", statements: octaveStatements(text, name) };
  if (looksLikeMarkdown(text)) return { kind: "grid", grid: markdownGrid(text, name) };
  if (looksLikeScript(text)) return { kind: "statements", statements: scriptStatements(text, name) };
  return { kind: "delimited", text };
}
