import { describe } from "@overlap-minmax/arithmetic";
import { refuse } from "../advice.js";
import { Grid } from "../cells/grid.js";
import { isNumeric } from "../cells/kinds.js";
import { lineCounter, lineEnds } from "../places.js";
import { keyOf, type Statement } from "../statements.js";
import { scriptStatements, transposedMatrix } from "./script.js";

/** One argument in braces, with up to two more levels inside it. */
const GROUP = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const OPTION = String.raw`(?:\[[^\]\n]*\])?`;
const BEGIN = /\\begin\{((?:[pbvBV]?|small)matrix\*?|array|tabular[x*]?|longtable)\}/g;
const MULTICOLUMN = new RegExp(String.raw`\s*\\multicolumn\{(\d{1,3})\}${GROUP}`, "y");
const RULES = new RegExp(
  String.raw`\\(?:(?:top|mid|bottom)rule${OPTION}|hline|hdashline|addlinespace${OPTION}|end(?:first)?head|end(?:last)?foot|(?:cline|cmidrule(?:\(\w*\))?|noalign|rowcolor${OPTION}|caption|label)${GROUP})`,
  "g",
);
/** Commands whose arguments hold no data, though they may hold digits. */
const DRESSING = new RegExp(
  String.raw`\\(?:documentclass|usepackage|caption|label|ref|eqref|cite|tag|setlength|renewcommand|[hv]space|(?:sub)*section|title|date|begin|end|resizebox|scalebox)\*?(?:\\\w+)?${OPTION}(?:${GROUP})?(?:\{[^{}]*\})?${OPTION}`,
  "g",
);
const FONT = /\\(?:text(?:bf|it|rm|tt|sf|sc)?|math(?:bf|it|rm|sf|tt)|boldsymbol|bm|vec|emph|underline|num|mbox)\b/g;
const SPACING = /\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|bfseries|bf|it|centering)\b|\\[,;:! ()[\]]|\$|~/g;
const TRANSPOSED =
  /^\s*(?:\\right\s*[)\]])?\s*(?:\^\s*\{?\s*(?:\\(?:top|intercal|prime)|(?:\\\w+\s*\{?)?\s*[Tt]\b)[\s}]*|')/;

/** What LaTeX does not typeset. */
const UNSET = /(?<!\\)%.*|\\iffalse\b[\s\S]*?\\(?:fi|else)\b|\\begin\{comment\}[\s\S]*?\\end\{comment\}/g;
/** The name of a matrix's entries, as in `A = (a_{ij}) =`. */
const ENTRIES = /= *[([]? *[a-z]_[^=\n]*=/g;
/** A size under a name or a matrix, as in `A_{2\times 3}`. */
const SIZE = /(?:_|\\underset)\{[\s(]*\w+(?:\s|\\!)*(?:\\times|×)(?:\s|\\!)*\w+[\s)]*\}/g;
/** Indices under a name, as in `A_{ij}`; and the colon of `:=`. */
const INDICES = /(?<=[A-Za-z]\}?)_(?:\{[\dijmn,x ]*\}|[\dijmn])(?=\s*&?:?=)|:(?==)/g;
/** The name before a matrix, as in `A =` or `A^T =`, once its braces are off. */
const LABEL = /([A-Za-z]+)(\^(?:T|\\top))?\s*&?=[\s&([]*$/;
const OPERATOR = String.raw`[-+*/^]|\\(?:times|cdot|odot|otimes|div)\b`;
/** Arithmetic that a matrix is a part of: what stands before it in its formula, and what follows it. */
const OPERAND_BEFORE = new RegExp(String.raw`(?:=[^=,;]*[^\s=&([,;]|\S\s*(?:${OPERATOR})|-)[\s([]*$`);
/** Arithmetic on the left of the equals sign, as in `I - A =` and `2A =`. */
const NAME_IN_ARITHMETIC = /(?:\d|\w\s*(?:[-+*/]|\\(?:times|cdot))\s*)[A-Za-z](?:\^(?:T|\\top))?\s*&?=[\s&([]*$/;
const OPERAND_AFTER = new RegExp(String.raw`^\s*(?:\\right\s*[)\]])?[ \t]*(?:${OPERATOR}).*`);
const FORMULA_START = /\$|\\[[(]|\\\\|\\begin\{\w+\*?\}|\\q?quad|\n\s*\n/;

const withoutMarkup = (text: string): string => text.replace(FONT, "").replace(SPACING, " ").replace(ENTRIES, "=");
const hasEnvironment = (text: string): boolean => text.slice(0, 1 << 20).search(BEGIN) >= 0;

/** Whether a text has a table or a matrix, or is the rows of one. */
export const looksLikeLatex = (text: string): boolean =>
  hasEnvironment(text) || /&[^&\n]*\\\\(?:\s*\\hline)?[ \t]*$/m.test(text.slice(0, 1 << 12));

function refuseArithmetic(place: string, text: string): never {
  refuse(place, `${describe(text.trim())} is not read, since nothing is calculated; write out the values`);
}

/** A cell without its markup: `$\frac{1}{3}$` is 1/3, and `\textbf{x_1}` is x1. */
export function cleanLatex(cell: string): string {
  if (!/[\\${}~_]/.test(cell)) return cell;
  return cell
    .replace(/\\(?:cellcolor|color|textcolor)(?:\[\w*\])?\{[^{}]*\}/g, "")
    .replace(
      /\\[dts]?frac\s*(?:\{([^{}]*)\}|(\d))\s*(?:\{([^{}]*)\}|(\d))/g,
      (_, p, p1, q, q1, at: number, all: string) =>
        // 1\frac{1}{2} must not become 11/2.
        `${/\d\s*$/.test(all.slice(0, at)) ? "+" : ""}${p ?? p1}/${q ?? q1}`,
    )
    .replace(/\s*\\(?:times|cdot)\s*10\^\{?([+-]?\d+)\}?/, "e$1")
    .replace(/\\geq?(?:slant)?\b/, "≥")
    .replace(/\\leq?(?:slant)?\b/, "≤")
    .replace(/\\[lcvd]?dots\b/, "...")
    .replace(FONT, "")
    .replace(/(?<!\\)[{}]|(?<=\p{L}\}?)_/gu, "")
    .replace(/\\\$/g, "\uE000")
    .replace(SPACING, " ")
    .replace(/\\([&%#_{}])/g, "$1")
    .replaceAll("\uE000", "$");
}

function environmentGrid(body: string, firstLine: number, name: string, environment: string): Grid {
  const text = body.replace(RULES, lineEnds);
  const grid = new Grid({
    name,
    format: `LaTeX ${environment}`,
    text,
    clean: cleanLatex,
    bare: environment.includes("matrix"),
  });
  const lineAt = lineCounter(text);
  /** A number that spans several columns stands for each of them. A heading is left over the first. */
  function addCell(start: number, end: number): void {
    MULTICOLUMN.lastIndex = start;
    const span = Number(MULTICOLUMN.exec(text)?.[1] ?? 1);
    const from = Math.max(start, MULTICOLUMN.lastIndex);
    grid.addSpan(from, end);
    const isNumber = span > 1 && isNumeric(cleanLatex(text.slice(from, end)).trim());
    for (let k = 1; k < span; k++) {
      if (isNumber) grid.remarks.push({ kind: "merged", line: firstLine - 1 + lineAt(end), column: grid.pending });
      grid.addSpan(isNumber ? from : end, end);
    }
  }
  const rowEnd = /\\\\\*?(?:\[[^\]\n]*\])?|\\(?:tabularnewline|cr)\b/y;
  for (let at = 0, start = 0; at <= text.length; at++) {
    const character = text[at] ?? "";
    if (character !== "&" && character !== "\\" && character !== "") continue;
    rowEnd.lastIndex = at;
    const end = character === "\\" ? rowEnd.exec(text)?.[0] : character;
    if (end === undefined) {
      at++;
      continue;
    }
    addCell(start, at);
    if (end !== "&") grid.endRow(firstLine - 1 + lineAt(at));
    at += Math.max(0, end.length - 1);
    start = at + 1;
  }
  return grid;
}

/** The statements between environments, such as b = (0.5, 1)^T. Other text is prose, but may hold no arithmetic. */
function statementsBetween(between: string, firstLine: number, name: string): Statement[] {
  const withoutProse = (all: string, key: string): string => (keyOf(key) ? all : " ");
  const formulas = withoutMarkup(between.replace(DRESSING, lineEnds));
  const text = formulas.replace(/(?<![\w_])([A-Za-z]+) *= *\d[\d., ]*/g, withoutProse);
  const lineAt = lineCounter(text);
  const found: Statement[] = [];
  const rest = text.replace(
    /\{?([A-Za-z]+)\}?(?:\^\{?(?:T|\\top)\}?)?\s*&?=\s*&?\s*([([][\d\s.,;/]*[)\]]|\d*\.?\d+(?!\s*[\w\\*/([]))(?:\^\{?(?:T|\\top)\}?)?/g,
    (all, key, value, at) => {
      found.push(...scriptStatements(`${"\n".repeat(firstLine + lineAt(at) - 2)}${key} = ${value}`, name));
      return lineEnds(all);
    },
  );
  const stray =
    /=[^=\n]*\d.*|^[\s\W]*(?:[*/+\-^]|\\(?:times|cdot|frac))[^\p{L}\n]*\d.*|\d[\s}]*(?:\*|\\times|\\cdot)?[ \t([]*$(?![\s\S])/u.exec(
      rest,
    );
  if (stray) refuseArithmetic(`${name}, line ${firstLine - 1 + lineCounter(rest)(stray.index)}`, stray[0]);
  return found;
}

/** The tables and matrices of a LaTeX text, each with the name that an equals sign gives it. */
export function latexStatements(given: string, name: string): Statement[] {
  const text = given.replace(UNSET, lineEnds).replace(SIZE, lineEnds);
  if (!hasEnvironment(text)) return [{ place: name, value: environmentGrid(text, 1, name, "rows") }];
  const lineAt = lineCounter(text);
  const statements: Statement[] = [];
  let done = 0;
  for (const { 0: begin, 1: environment, index } of text.matchAll(BEGIN)) {
    if (index < done) continue;
    const before = text.slice(done, index);
    const plain = (part: string): string => withoutMarkup(part).replace(INDICES, "").replace(/[{}]/g, "");
    const label = LABEL.exec(plain(before.slice(-200)));
    const place = `${name}, line ${lineAt(done) + lineEnds(before).length}`;
    const isMatrix = !/tab/.test(environment);
    const formula = plain(before.slice(-200).split(FORMULA_START).at(-1) ?? "");
    const operand = OPERAND_BEFORE.exec(formula) ?? NAME_IN_ARITHMETIC.exec(formula);
    if (isMatrix && operand) refuseArithmetic(place, operand[0]);
    statements.push(...statementsBetween(before, lineAt(done), name));
    const groups = environment.includes("matrix") ? 0 : /tabular[x*]/.test(environment) ? 2 : 1;
    const option = environment.endsWith("matrix") ? "" : OPTION;
    const columns = new RegExp(String.raw`${option}(?:\s*${GROUP}){${groups}}`, "y");
    columns.lastIndex = index + begin.length;
    const start = columns.exec(text)
      ? columns.lastIndex
      : refuse(place, `expected the columns of the ${environment}, as in {lrr}`);
    const end = text.indexOf(`\\end{${environment}}`, start);
    if (end < 0) refuse(place, `the ${environment} never ends`);
    let value = environmentGrid(text.slice(start, end), lineAt(start), name, environment);
    done = end + `\\end{${environment}}`.length;
    const turned = TRANSPOSED.exec(text.slice(done, done + 60));
    if (Boolean(turned) !== Boolean(label?.[2])) value = transposedMatrix(value);
    done += turned?.[0].length ?? 0;
    const rest = OPERAND_AFTER.exec(text.slice(done, done + 60));
    if (isMatrix && rest) refuseArithmetic(`${name}, line ${lineAt(done)}`, rest[0]);
    // A name that is not understood may be that of A alone, unless it speaks of b, as [A | b] does.
    const mayLackDemands = /(?:A|a_)(?!.*\bb\b).*(?:=|\\(?:coloneqq|triangleq|equiv))[\s&([]*$/.test(formula);
    statements.push({ name: label?.[1], place, value, mayLackDemands });
  }
  return [...statements, ...statementsBetween(`${text.slice(done)}\n`, lineAt(done), name)];
}
