export { checkFileSize, decodeText, MAX_FILE_BYTES } from "./decode.js";
export { type Block, type Cell, printable, type Table, tableOf } from "./document.js";
export { MAX_JSON_DEPTH, parseJson } from "./json.js";
export * from "./read.js";
export { renderCsv, renderLatex, renderText } from "./render.js";
export * from "./reports.js";
export type { ReadOptions, ReadResult } from "./source.js";
export * from "./write-problem.js";
export { MAX_SHEET_CELLS, MAX_UNPACKED_BYTES } from "./xlsx.js";
