import { MinmaxError } from "@overlap-minmax/arithmetic";
import { MAX_DIMENSION } from "@overlap-minmax/problem";
import Papa from "papaparse";
import { isNumeric } from "./cells.js";
import { lineCounter } from "./decode.js";
import { type Row, type RowSource, textPlace } from "./source.js";

const FORMATS = new Map([
  [",", "CSV"],
  [";", "CSV with semicolons"],
  ["\t", "TSV"],
  ["|", "text with bars"],
  [" ", "text with spaces"],
]);

/** Comment lines, and the line in which Excel names the delimiter. "#REF!" and "#1" are cells, not comments. */
const SKIPPED = /^[ \t]*(?:#(?![A-Z/0]+[!?]|N\/A|\d)|%|\/\/|"?sep=."?$).*/gm;
const SAMPLE_CHARACTERS = 100_000;

/** Papa Parse takes a quote after a space for text. */
function spacedQuotes(text: string, delimiter: string): string {
  return text.includes(' "') ? text.replace(new RegExp(`(^|[${delimiter}]) +"(?!")`, "gm"), '$1"') : text;
}

function forEachRow(given: string, delimiter: string, visit: (row: Row, fault?: string) => void): void {
  const text =
    delimiter === " " ? given.replace(/[ \t\u00a0]+/g, " ").replace(/^ | $/gm, "") : spacedQuotes(given, delimiter);
  const lineAt = lineCounter(text);
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      visit({ line: lineAt(start), cells: data.map((cell) => cell.trim()) }, errors[0]?.message);
      start = meta.cursor;
    },
  });
}

/** The delimiter under which the most cells are numbers. Counting delimiters instead would be fooled by decimal commas. */
function detectDelimiter(text: string): string {
  const tail = text.trimEnd().slice(-SAMPLE_CHARACTERS);
  const scores = [...FORMATS.keys()].map((delimiter) => {
    let score = 0;
    for (const sample of [text.slice(0, SAMPLE_CHARACTERS), tail]) {
      forEachRow(sample, delimiter, ({ cells }) => {
        const numbers = cells.filter(isNumeric).length;
        const broken = cells.slice(1).filter((cell) => /\d[;\t| ]+[\d.]/.test(cell)).length;
        score += numbers - 2 * Math.min(numbers, broken);
      });
    }
    return { delimiter, score };
  });
  return scores.reduce((best, next) => (next.score > best.score ? next : best)).delimiter;
}

/** Refuses a line of too many cells before any is made. */
function checkWidths(text: string, delimiter: string, name: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    let cells = 0;
    if (end - start > MAX_DIMENSION)
      for (let k = start; k < end; k++) cells += +(text[k] === delimiter && text[k - 1] !== " ");
    if (cells > MAX_DIMENSION + 1)
      throw new MinmaxError("too-large", `${name}, line ${line}`, `it has more than ${MAX_DIMENSION} columns`);
    start = end;
  }
}

export function delimitedRows(given: string, name: string): RowSource {
  const text = given.replace(SKIPPED, "");
  const delimiter = detectDelimiter(text);
  checkWidths(text, delimiter, name);
  return {
    format: FORMATS.get(delimiter) ?? "text",
    place: textPlace(name),
    forEach: (visit) =>
      forEachRow(text, delimiter, (row, fault) => {
        if (fault)
          throw new MinmaxError("invalid-file", `${name}, line ${row.line}`, `a quote is out of place (${fault})`);
        visit(row);
      }),
  };
}
