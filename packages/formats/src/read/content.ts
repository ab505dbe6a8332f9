import { MinmaxError } from "@overlap-minmax/arithmetic";
import { MAX_DIMENSION, MAX_ENTRIES } from "@overlap-minmax/problem";
import type { Grid } from "./cells/grid.js";
import { isZip } from "./containers.js";
import { type Data, decodeText, headOf } from "./decode.js";
import { detectDelimiter, splitGrid } from "./formats/delimited.js";
import { looksLikeJson } from "./formats/json.js";
import { latexStatements, looksLikeLatex } from "./formats/latex.js";
import { looksLikeMarkdown, markdownGrid, withoutFence } from "./formats/markdown.js";
import { looksLikeMatrixMarket } from "./formats/matrix-market.js";
import { isNpy, npyGrid } from "./formats/npy.js";
import { looksLikeOctave, octaveStatements } from "./formats/octave.js";
import { looksLikeScript, scriptStatements } from "./formats/script.js";
import { findEdges } from "./layout/edges.js";
import type { Statement } from "./layout/statements.js";
import { count, JsonCounter, TableCounter } from "./limits.js";
import type { ReadOptions } from "./options.js";

/** A file, as far as its format alone can take it. */
export type Content =
  | { readonly kind: "grid"; readonly grid: Grid }
  | { readonly kind: "statements"; readonly statements: Statement[] }
  | { readonly kind: "market"; readonly data: Data }
  | { readonly kind: "json" | "delimited"; readonly text: string };

/** Refuses text that holds too much, by its first part's format and a count of the whole. */
function checkExtent(data: Data, options: ReadOptions): void {
  const { name = "input", b } = options;
  if (data.length < 2 * MAX_DIMENSION) return;
  const head = decodeText(typeof data === "string" ? data.slice(0, 1 << 16) : data.subarray(0, 1 << 16), name);
  if (looksLikeMatrixMarket(head)) return;
  if (looksLikeJson(head)) {
    count(data, new JsonCounter(name));
    return;
  }
  const delimiter = looksLikeScript(head) ? "," : detectDelimiter(head);
  const isEdgeList = findEdges(splitGrid(head, delimiter, { name, format: "" }, true), options) !== undefined;
  const demands = +(b === undefined || typeof b === "string");
  count(
    data,
    new TableCounter(name, isEdgeList ? 2 : demands, isEdgeList ? MAX_ENTRIES : MAX_DIMENSION, delimiter !== ","),
  );
}

/** Tells an unpacked file's format by its content. */
export async function contentOf(data: Data, options: ReadOptions): Promise<Content> {
  const { name = "input" } = options;
  if (typeof data !== "string" && isZip(data)) {
    const { workbookGrid } = await import("./formats/xlsx/workbook.js");
    return { kind: "grid", grid: workbookGrid(data, options) };
  }
  if (options.sheet !== undefined) throw new MinmaxError("invalid-option", name, "only an .xlsx file has sheets");
  if (isNpy(data)) return { kind: "grid", grid: npyGrid(data, name) };
  const head = headOf(data);
  if (looksLikeMatrixMarket(head) && head.includes("\n")) return { kind: "market", data };
  checkExtent(data, options);
  const text = withoutFence(decodeText(data, name));
  if (looksLikeMatrixMarket(headOf(text))) return { kind: "market", data: text };
  const namedJson = /\.json(\.gz)?$/i.test(name);
  if (looksLikeLatex(text) && !namedJson && !/^\s*\{\s*"/.test(text))
    return { kind: "statements", statements: latexStatements(text, name) };
  if (looksLikeJson(text) || (namedJson && !looksLikeScript(text))) return { kind: "json", text };
  if (looksLikeOctave(text)) return { kind: "statements", statements: octaveStatements(text, name) };
  if (looksLikeMarkdown(text)) return { kind: "grid", grid: markdownGrid(text, name) };
  if (looksLikeScript(text)) return { kind: "statements", statements: scriptStatements(text, name) };
  return { kind: "delimited", text };
}
