import { MAX_DIMENSION, MAX_ENTRIES } from "@overlap-minmax/problem";
import { refuseAs } from "./advice.js";
import { distinctCells } from "./cells/distinct.js";
import type { Grid } from "./cells/grid.js";
import { isZip, refuseUnreadFormat } from "./containers.js";
import { type Data, headOf, textOf } from "./decode.js";
import { detectDelimiter, splitGrid } from "./formats/delimited.js";
import { looksLikeJson } from "./formats/json.js";
import { latexStatements, looksLikeLatex } from "./formats/latex.js";
import { looksLikeMarkdown, markdownGrid, withoutFence } from "./formats/markdown.js";
import { looksLikeMatrixMarket } from "./formats/matrix-market.js";
import { isNpy, npyGrid } from "./formats/npy.js";
import { looksLikeOctave, octaveStatements } from "./formats/octave.js";
import { looksLikeScript, scriptStatements } from "./formats/script.js";
import { type Counter, count, JsonCounter, TableCounter } from "./limits.js";
import { NodeCounter } from "./node-counter.js";
import type { Reading } from "./options.js";
import { type EdgeColumns, sniffEdgeColumns } from "./sniff/edge-columns.js";
import { Sniffer } from "./sniff/sniffer.js";
import type { Statement } from "./statements.js";

/** A file, as far as its format alone can take it. */
export type Content =
  | { readonly kind: "grid"; readonly grid: Grid }
  | { readonly kind: "statements"; readonly statements: Statement[] }
  | { readonly kind: "market"; readonly data: Data }
  | { readonly kind: "json" | "delimited"; readonly text: string };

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

/** What refuses text that holds too much, by the format of its first part. */
function counterFor(data: Data, options: Reading): Counter | undefined {
  const { name, b } = options;
  const head = textOf(data.slice(0, 1 << 16), options);
  if (looksLikeMatrixMarket(head)) return undefined;
  if (looksLikeJson(head)) return new JsonCounter(name);
  const delimiter = looksLikeScript(head) ? "," : detectDelimiter(head);
  const top = splitGrid(head, delimiter, { name, format: "" }, true);
  const edges = sniffEdgeColumns(new Sniffer(top, options));
  if (edges && options.ignore === undefined) checkNodes(data, top, edges, delimiter);
  const demands = edges ? 2 : +(b === undefined || typeof b === "string");
  return new TableCounter(name, demands, edges ? MAX_ENTRIES : MAX_DIMENSION, delimiter !== ",");
}

/** Tells an unpacked file's format by its content. */
export async function contentOf(data: Data, options: Reading): Promise<Content> {
  const { name } = options;
  if (typeof data !== "string" && isZip(data)) {
    const { workbookGrid } = await import("./formats/xlsx/workbook.js");
    return { kind: "grid", grid: workbookGrid(data, options) };
  }
  if (options.sheet !== undefined) refuseAs("invalid-option", name, "only an .xlsx file has sheets");
  if (isNpy(data)) return { kind: "grid", grid: npyGrid(data, name) };
  const head = headOf(data);
  if (looksLikeMatrixMarket(head) && head.includes("\n")) return { kind: "market", data };
  const counter = data.length >= 2 * MAX_DIMENSION && counterFor(data, { ...options, guesses: [] });
  if (counter) count(data, counter);
  const text = withoutFence(textOf(data, options));
  if (looksLikeMatrixMarket(headOf(text))) return { kind: "market", data: text };
  refuseUnreadFormat(headOf(text), name);
  const namedJson = /\.json(\.gz)?$/i.test(name);
  if (looksLikeLatex(text) && !namedJson && !/^\s*\{\s*"/.test(text))
    return { kind: "statements", statements: latexStatements(text, name) };
  if (looksLikeJson(text) || (namedJson && !looksLikeScript(text))) return { kind: "json", text };
  if (looksLikeOctave(text)) return { kind: "statements", statements: octaveStatements(text, name) };
  if (looksLikeMarkdown(text)) return { kind: "grid", grid: markdownGrid(text, name) };
  if (looksLikeScript(text)) return { kind: "statements", statements: scriptStatements(text, name) };
  return { kind: "delimited", text };
}
