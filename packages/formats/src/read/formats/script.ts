import { describe } from "@overlap-minmax/arithmetic";
import { refuse } from "../advice.js";
import { Grid, type GridOrigin } from "../cells/grid.js";
import { DECIMAL, LONG, SPELLED } from "../cells/kinds.js";
import { lineCounter } from "../places.js";
import { holdsNumbers, isGrid, keyOf, type Statement } from "../statements.js";
import { aliasIn, type Effect, effectOf, statementEnd } from "./script-effects.js";

/** Comments of MATLAB and Python, docstrings, and the marks that continue a line. */
const FILLER =
  /(?:[ \t\u00a0]+|^[ \t]*%\{[ \t]*\n[\s\S]*?%\}|"""[\s\S]*?"""|'''[\s\S]*?'''|(?:[#%]|\/\/).*|(?:\.\.\.[ \t]*(?:%.*)?|\\)\n)+/my;

const TARGET = /(?:(?:const|let|var)[ \t]+)?([A-Za-z_]\w*)(?:[ \t]*:[ \t]*[\w.[\]]+)?[ \t]*=(?!=)/y;
/** Calls that only give their argument a type. */
const WRAPPER =
  /(?:\w+\.)*(?:(?:as)?array|(?:as|cs[rc]_|coo_)?matrix|mat|tensor|constant|vector|dataframe|series|float(?:32|64)|double|single|sparse)\(/iy;
const WRAPPER_END = /\s*(?:,\s*(?:dtype\s*=\s*)?['"]?(?:\w+\.)?(float\d*|double|u?int\d*)['"]?\s*)?,?\s*\)/y;
/** A list of zeros or of ones, which is one number for all. */
const CONSTANT_LIST = /(?:\w+\.)?(zeros|ones)\((?:[^()\n]|\([^()\n]*\))*\)/y;
/** Methods that leave the values of a list as they are, and in their order. */
const SAME_LIST = /\.(?:reshape\(\(?(?:-?\d+, ?1|1, ?-?\d+|-1)\)?\)|ravel\(\)|flatten\(\))/y;
const AS_FLOATS = /\.astype\(['"]?(?:\w+\.)?(?:float\d*|double)['"]?\)/y;
const TRANSPOSE = /\.?'|\.T\b|\.transpose\(\)/y;
const STRING = /'([^'\n]*)'|"([^"\n]*)"/y;
const STRINGS = /[[{(](?:\s*(?:'[^'\n]*'|"[^"\n]*")\s*[,;]?)+\s*[\]})]/y;
const SCALAR = /[+-]?\.?\d[\w.+\-/]*/y;
const CELL = /[^\s[\](),;#]+(?: ?\/ ?[\d.]+)?/y;
const MATRIX_START = /(?!print|disp)(?:[\w.]+\(\s*)*\[[\s[(]*[-+.\d]/y;
/** A number, or numbers in brackets, with at most a call round them. */
const PLAIN_VALUE = /^(?:[\w.]+\()?[-+\d\s.,;/e[\]()']*$/;
const END = /[;,\n]|$/y;

/** Whether a text is a matrix in brackets, or assigns one. */
export function looksLikeScript(text: string): boolean {
  const head = text.slice(0, 1 << 16).replace(/^[ \t]*(?:[#%]|\/\/).*/gm, "");
  return (
    /^\s*(?:[\w.]+\(\s*)?\[[\s[(]*[-+.\d]/.test(head) ||
    /(?:^|;)[ \t]*(?:(?:const|let|var) )?\w+(?:: [\w.[\]]+)?[ \t]*=[ \t]*(?:[\w.]+\(\s*)*[[(][\s[(]*[-+.\d]/m.test(head)
  );
}

class ScriptReader {
  private at = 0;
  /** Other names for parts of the problem, each with the name of its part. */
  private readonly aliases = new Map<string, string>();
  private readonly lineAt: (position: number) => number;
  private readonly origin: GridOrigin;

  constructor(
    private readonly text: string,
    private readonly name: string,
  ) {
    this.lineAt = lineCounter(text);
    this.origin = { name, format: "a pasted matrix", text, bare: true };
  }

  statements(): Statement[] {
    const found: Statement[] = [];
    for (this.take(FILLER); this.at < this.text.length; this.take(FILLER)) {
      if (this.take(END)) continue;
      const [start, place] = [this.at, this.place()];
      const name = this.take(TARGET)?.[1];
      this.take(FILLER);
      const isMeant = this.isMeant(name, found);
      const value = isMeant || name !== undefined ? this.statementValue(name, isMeant) : undefined;
      if (value !== undefined) found.push({ name, place, value });
      else if (isMeant) this.refuseFrom(start);
      else this.passOver(start, place, found);
    }
    return found;
  }

  /** Whether the value that starts here is meant for the problem, and so must be written out. */
  private isMeant(name: string | undefined, found: readonly Statement[]): boolean {
    const key = keyOf(name);
    if (key && (key === name || found.every((one) => keyOf(one.name) !== key))) return true;
    // Until A is given, a matrix of any name or of none may be it.
    MATRIX_START.lastIndex = this.at;
    return MATRIX_START.test(this.text) && (name === undefined || found.every((one) => keyOf(one.name) !== "A"));
  }

  /** The value that the rest of a statement writes out; undefined if it calculates one. */
  private statementValue(name: string | undefined, isMeant: boolean): Statement["value"] | undefined {
    // Brackets in other statements may hold anything, so only those of plain numbers are read.
    if (!isMeant && !PLAIN_VALUE.test(this.text.slice(this.at, statementEnd(this.text, this.at)))) return undefined;
    const value = this.value(name !== undefined && keyOf(name) !== "A");
    this.take(FILLER);
    return value !== undefined && this.take(END) ? value : undefined;
  }

  /** Steps over a statement that gives no part of the problem, unless it changes one. */
  private passOver(start: number, place: string, found: Statement[]): void {
    const end = statementEnd(this.text, start);
    const statement = this.text.slice(start, end).trim();
    const names = found.flatMap((one) => (one.name && (keyOf(one.name) || holdsNumbers(one)) ? one.name : []));
    const { effect, name } = this.effectOn(names, statement);
    this.at = start;
    // A part of the problem may also be given in a way that is not read, as in `upper(1:2) = 0.5` or `b <- c(1, 2)`.
    const [, subject] = /^(\w+)\s*(?::|<-|[([].*=)/.exec(statement) ?? [];
    if (effect === "changes" || (subject !== undefined && keyOf(subject) === subject)) this.refuseFrom(start);
    if (statement.includes("=")) for (const [k, one] of found.entries()) found[k] = { ...one, mayLackDemands: true };
    const index = found.findIndex((one) => one.name === name);
    if (effect === "may change") {
      const doubt = `${describe(statement)} (${place}) was passed over; if it changes ${name}, write out the values`;
      found[index] = { ...found[index], doubt };
    }
    const lostGroups = `groups (${place}) were passed over; only JSON holds them`;
    if (/^groups\s*=/.test(statement)) found.push({ name: "groups", place, value: "", doubt: lostGroups });
    this.at = Math.max(end, start + 1);
  }

  /** MATLAB copies where Python shares, so a change under another name only may change a part. */
  private effectOn(names: readonly string[], statement: string): Effect {
    const { aliases } = this;
    const direct = effectOf(statement, names);
    // A name that is given a new value stands for no part any more.
    const [, rebound = ""] = /^(\w+) *=(?!=)/.exec(statement) ?? [];
    const { alias = "", name = "" } = aliasIn(statement) ?? {};
    const shared = names.includes(name) ? name : aliases.get(name);
    aliases.delete(rebound);
    if (shared !== undefined) aliases.set(alias, shared);
    const onlyNames = shared !== undefined && !statement.startsWith("for");
    const indirect = onlyNames ? undefined : effectOf(statement, [...aliases.keys()]);
    if (direct.effect !== "none" || indirect?.name === undefined) return direct;
    return { effect: "may change", name: aliases.get(indirect.name) };
  }

  private refuseFrom(start: number): never {
    const from = Math.max(start, this.text.lastIndexOf("\n", this.at - 1) + 1, this.at - 12);
    const [line] = this.text.slice(from, this.at + 80).split("\n");
    return refuse(
      this.place(),
      `${describe(line.trim())} is not read, since nothing is calculated; write out the values, as in A = [0.5 1; 1 0.25] and b = [1 0.5]`,
    );
  }

  private place(): string {
    return `${this.name}, line ${this.lineAt(this.at)}`;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private value(mayBeList: boolean): Statement["value"] | undefined {
    const constant = mayBeList ? this.take(CONSTANT_LIST) : null;
    if (constant) return this.scalar(constant[1] === "ones" ? "1" : "0");
    const wrapped = this.take(WRAPPER);
    if (wrapped) this.take(/\s*/y);
    let value = this.literal(mayBeList);
    const end = wrapped && this.take(WRAPPER_END);
    if (value === undefined || (wrapped && !end)) return undefined;
    if (!isGrid(value)) return value;
    // A type of whole numbers would cut decimals off.
    for (let r = 0; end?.[1]?.includes("int") && r < value.rows; r++)
      if (value.holds(r, DECIMAL | LONG | SPELLED)) return undefined;
    this.take(AS_FLOATS);
    if (mayBeList && value.rows === 1) this.take(SAME_LIST);
    while (this.take(TRANSPOSE)) value = transposedMatrix(value);
    return value;
  }

  private scalar(text: string): Grid {
    const grid = new Grid(this.origin);
    grid.addText(text);
    grid.endRow(this.lineAt(this.at));
    return grid;
  }

  private literal(mayBeList: boolean): Statement["value"] | undefined {
    const text = this.take(STRING);
    if (text) return text[1] ?? text[2];
    const texts = this.take(STRINGS);
    if (texts) return Array.from(texts[0].matchAll(new RegExp(STRING, "g")), (match) => match[1] ?? match[2]);
    if ("[(".includes(this.text[this.at] ?? " ")) return this.matrix(mayBeList);
    const scalar = this.take(SCALAR);
    return scalar ? this.scalar(scalar[0]) : undefined;
  }

  /** `[1 2; 3 4]`, `[[1, 2], [3, 4]]`, or the same as tuples. A list may go on over lines that end in a comma. */
  private matrix(mayBeList: boolean): Grid {
    const { text } = this;
    const grid = new Grid(this.origin);
    let depth = 0;
    let line = 0;
    /** The last bracket, comma, semicolon or line end; empty after a cell. */
    let last = "";
    const endRow = (): void => {
      if (grid.pending > 0) grid.endRow(line);
    };
    do {
      const character = text[this.at];
      if (character === " ") this.at++;
      else if (character === undefined) refuse(this.place(), "a bracket is never closed");
      else if ("[(]),;\n".includes(character)) {
        if (character === "[" || character === "(") {
          if (++depth > 2) refuse(this.place(), "the brackets nest deeper than a matrix's");
          if (depth === 2 && (grid.pending > 0 || last === "]"))
            refuse(this.place(), "blocks side by side are not read; write out each row in full");
        } else if (character === "]" || character === ")") {
          depth--;
          endRow();
        } else if (character === ",") {
          if (last === "," || last === "[") grid.addText("");
        } else if (character === ";" && text[this.at - 1] === ";")
          refuse(this.place(), "Julia's ;; between columns is not read; write the matrix row by row");
        else if (character === ";" || (depth === 1 && !(mayBeList && last === ","))) endRow();
        last = character;
        this.at++;
      } else if (this.addCell(grid)) {
        if (grid.pending === 1) line = this.lineAt(this.at);
        last = "";
      }
    } while (depth > 0);
    return grid;
  }

  /** Adds the cell that starts here, unless it is a comment. */
  private addCell(grid: Grid): boolean {
    const start = this.at;
    this.at = grid.addPlain(start);
    if (this.at > start) {
      const next = this.text[this.at];
      if (",;]\n".includes(next) || (next === " " && this.text[this.at + 1] !== "/")) return true;
      grid.drop();
      this.at = start;
    }
    if (this.take(FILLER)) return false;
    const cell = this.take(CELL)?.[0];
    if (cell === undefined) this.at++;
    else if (cell.endsWith("...") && cell.length > 3) this.at -= 3;
    if (cell !== undefined) grid.addSpan(start, this.at);
    return cell !== undefined;
  }
}

/** A matrix turned over. Its rows must be of one length, or the cells that they lack would pass for blanks. */
export function transposedMatrix(grid: Grid): Grid {
  const rows = Int32Array.from({ length: grid.rows }, (_, r) => r);
  const ragged = rows.find((r) => grid.fields(r) !== grid.fields(0));
  if (ragged !== undefined)
    grid.refuse(ragged, 0, `this row has ${grid.fields(ragged)} entries, and the first has ${grid.fields(0)}`);
  return grid.transposed(rows, [...new Array(grid.fields(0)).keys()]);
}

/** The statements of a MATLAB or Python snippet. Nothing in it is run. */
export function scriptStatements(text: string, name: string): Statement[] {
  return new ScriptReader(text, name).statements();
}
