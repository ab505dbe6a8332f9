export type { Need } from "./deprecated.js";
export type { Guess, Refusal, Remedy } from "./read/advice.js";
export { type ArgumentOptions, readListArguments } from "./read/arguments.js";
export { type BatchLine, isBatch, readBatch } from "./read/batch.js";
export { matchGroups } from "./read/by-name.js";
export { readCell } from "./read/cells/kinds.js";
export { unpack } from "./read/containers.js";
export { checkFileSize, decodeText, MAX_FILE_BYTES } from "./read/decode.js";
export { MAX_JSON_DEPTH, parseJson } from "./read/formats/json.js";
export { MAX_SHEET_CELLS, MAX_UNPACKED_BYTES } from "./read/formats/xlsx/limits.js";
export { readItems, writeItems } from "./read/items.js";
export { readDemands, readList, readSolution } from "./read/lists.js";
export type {
  ListOptions,
  ListSource,
  NamedList,
  OptionName,
  ReadOptions,
  ReadResult,
  Repeats,
} from "./read/options.js";
export type { ColumnRole, Preview, RowRole } from "./read/preview.js";
export { type NeededOption, neededOptions, previewProblem, readProblem } from "./read/problem.js";
export { rootEquations } from "./write/closed-forms.js";
export { type Block, type Cell, printable, simplifyForm, type Table, tableOf } from "./write/document.js";
export * from "./write/problem.js";
export { recordsOf, renderCsv, renderLatex, renderText } from "./write/render.js";
export * from "./write/reports.js";
export { infeasibleReport, resultReport } from "./write/result-report.js";
export {
  comparisonTable,
  flowTable,
  resultTables,
  sensitivityTables,
  solutionTable,
  withNames,
} from "./write/tables.js";
