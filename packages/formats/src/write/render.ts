import type { Numeric } from "@overlap-minmax/arithmetic";
import { withDefinitions } from "@overlap-minmax/arithmetic/internal";
import measure from "string-width";
import {
  type Block,
  type Cell,
  type Form,
  grouped,
  isTable,
  LONGEST_EXPRESSION,
  leadingRows,
  MOST_ROWS,
  printable,
  shorten,
  simplifyForm,
  type Table,
} from "./document.js";

/** The columns that text takes on a terminal. */
const stringWidth = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : measure(text));

function visibleRows(table: Table): { rows: (readonly Cell[])[]; note: string[] } {
  const { length, leading } = table;
  if (length <= MOST_ROWS) return { rows: Array.from({ length }, (_, k) => table.row(k)), note: [] };
  const shown = leadingRows(length, leading?.measure ?? ((k) => k));
  const which = leading ? `, after these ${leading.called}` : "";
  return {
    rows: shown.map((k) => table.row(k)),
    note: [`... and ${length - shown.length} more${which}; --format csv or --json has them all`],
  };
}

const isNumber = (cell: Cell | undefined): boolean => typeof cell === "object" && "value" in cell;
const isLeftOut = ({ form, roots }: Form): boolean => roots?.root !== undefined && form.length > LONGEST_EXPRESSION;
const LEFT_OUT = "(long)";

function asText(cell: Cell): string {
  if (typeof cell === "string") return printable(cell);
  if ("value" in cell) return grouped(shorten(cell));
  return isLeftOut(cell) ? LEFT_OUT : simplifyForm(cell.form);
}

function textTable(table: Table): string {
  const { rows, note } = visibleRows(table);
  const lines = [table.head, ...rows].map((row) => row.map(asText));
  for (const [k, heading] of lines[0].entries()) {
    // Numbers line up on their decimal points.
    const whole = (line: string[]): number => line[k].split(/[.e]/)[0].length;
    const numeric = lines.slice(1).filter((_, r) => isNumber(rows[r][k]));
    const indent = Math.max(0, ...numeric.map(whole));
    for (const line of numeric) line[k] = " ".repeat(indent - whole(line)) + line[k];
    const width = Math.max(stringWidth(heading), ...lines.map((line) => stringWidth(line[k])));
    for (const line of lines) line[k] += " ".repeat(width - stringWidth(line[k]));
  }
  return [...lines.map((line) => line.join("  ").trimEnd()), ...note].map((line) => `  ${line}`).join("\n");
}

/** A report for a terminal. */
export function renderText(blocks: readonly Block[]): string {
  const gap = (k: number): string => (k > 0 && (isTable(blocks[k]) || isTable(blocks[k - 1])) ? "\n" : "");
  return blocks
    .map((block, k) => `${gap(k)}${isTable(block) ? textTable(block) : block.map(asText).join("")}\n`)
    .join("");
}

/** One CSV line. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly Cell[]): string {
  const fields = cells.map((cell) =>
    typeof cell === "string"
      ? printable(cell).replace(/^(?=\s*[=+\-@])/, "'")
      : "form" in cell
        ? withDefinitions(cell.form, cell.roots ?? {})
        : String(cell.value),
  );
  const quoted = fields.map((field) => (/^[#%/ ]|[",;\t]| $/.test(field) ? `"${field.replaceAll('"', '""')}"` : field));
  return `${quoted.join(",")}\n`;
}

/** A report's tables, in full, with an empty line between them. */
export function* renderCsv(blocks: readonly Block[]): Generator<string> {
  for (const [k, table] of blocks.filter(isTable).entries()) {
    yield (k > 0 ? "\n" : "") + csvLine(table.head);
    for (let index = 0; index < table.length; index++) yield csvLine(table.row(index));
  }
}

/** A table for JSON: one object for each row, with the headings as keys. */
export function recordsOf({ head, length, row }: Table): Record<string, Numeric>[] {
  const plain = (cell: Cell): Numeric =>
    typeof cell === "string" ? cell : "form" in cell ? withDefinitions(cell.form, cell.roots ?? {}) : cell.value;
  return Array.from({ length }, (_, k) => Object.fromEntries(row(k).map((cell, c) => [head[c], plain(cell)])));
}

const LATEX_NAMES: Record<string, string> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

/** pdfLaTeX has no glyph for most of Unicode, so anything past the Latin letters it knows is shown by its code point. */
function latexText(text: string): string {
  return printable(text).replace(/[\\^~<>|]|[&%$#_{}]|[[\]*]|[^ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/gu, (c) => {
    if (LATEX_NAMES[c]) return `\\${LATEX_NAMES[c]}{}`;
    if ("[]*".includes(c)) return `{${c}}`;
    return c < "\x7f" ? `\\${c}` : `(U+${c.codePointAt(0)?.toString(16).toUpperCase()})`;
  });
}

/** A longer closed form is set on one line that may break, not as a fraction. */
const LONGEST_FRACTION = 80;

function latexForm(form: string): string {
  const isLong = form.length > LONGEST_FRACTION;
  if (isLong && !/\bt\d*\b/.test(form)) return `\\texttt{${form.replace(/.{20}/g, "$&\\allowbreak%\n")}}`;
  const maths = simplifyForm(form)
    .replace(/\*?sqrt\((\d+)\)/, "\\sqrt{$1}")
    .replace(/\bt(\d+)/g, "t_{$1}")
    .replace(/\^(\d+)/g, "^{$1}")
    .replaceAll("*", " ");
  if (isLong) return `$${maths.replace(/\d{20}/g, "$&\\allowbreak%\n")}$`;
  if (!maths.includes("/")) return `$${maths}$`;
  return `$\\frac{${maths.replace(/[()]/g, "").replace("/", "}{")}}$`;
}

function asLatex(cell: Cell): string {
  if (typeof cell === "string") return latexText(cell);
  if ("value" in cell) return `$${shorten(cell).replace(/e\+?(-?\d+)/, "\\times10^{$1}")}$`;
  return isLeftOut(cell) ? LEFT_OUT : latexForm(cell.form);
}

function latexTable(table: Table): string {
  const { rows, note } = visibleRows(table);
  const [head, ...body] = [table.head, ...rows].map((row) => `${row.map(asLatex).join(" & ")} \\\\`);
  const start = `\\begin{longtable}{${"l".repeat(table.head.length)}}`;
  return [start, "\\hline", head, "\\hline", ...body, "\\hline", "\\end{longtable}", ...note].join("\n");
}

/** A report as a whole LaTeX document, which needs only the base distribution. */
export function renderLatex(blocks: readonly Block[]): string {
  const body = blocks.map((block) =>
    isTable(block) ? latexTable(block) : `\\noindent ${block.map(asLatex).join("")}`,
  );
  const start =
    "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{longtable}\n\\begin{document}\n\\raggedright";
  return `${[start, ...body, "\\end{document}"].join("\n\n")}\n`;
}
