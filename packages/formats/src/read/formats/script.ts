import { describe } from "@overlap-minmax/arithmetic";
import { Grid } from "../cells/grid.js";
import { isGrid, type Statement } from "../layout/statements.js";
import { lineCounter, refuse } from "../places.js";

/** Comments of MATLAB and Python, docstrings, and the marks that continue a line. */
const FILLER =
  /(?:[ \t\u00a0]+|^[ \t]*%\{[ \t]*\n[\s\S]*?%\}|"""[\s\S]*?"""|'''[\s\S]*?'''|(?:[#%]|\/\/).*|(?:\.\.\.[ \t]*(?:%.*)?|\\)\n)+/my;

/** Statements that change no value. */
const HARMLESS =
  /(?:(?:clear|clearvars|clc|close|format|more|pkg)\b[\w -]*|(?:import|from) [\w., *]+|(?:print|disp|display|size)\([\w\s.,'":=]*\)|[A-Za-z]\w*)(?=[ \t]*(?:[;,\n#%]|$))/y;
const TARGET = /([A-Za-z_]\w*)[ \t]*=(?!=)/y;
const WRAPPER = /(?:(?:np|numpy|jnp|torch)\.)?(?:array|asarray|matrix|mat|tensor)\(/y;
const WRAPPER_END = /\s*(?:,\s*(?:dtype\s*=\s*)?['"]?(?:\w+\.)?(?:float(?:32|64)?|double)['"]?\s*)?,?\s*\)/y;
const TRANSPOSE = /\.?'|\.T\b|\.transpose\(\)/y;
const STRING = /'([^'\n]*)'|"([^"\n]*)"/y;
const STRINGS = /[[{(](?:\s*(?:'[^'\n]*'|"[^"\n]*")\s*[,;]?)+\s*[\]})]/y;
const SCALAR = /[+-]?\.?\d[\w.+\-/]*/y;
const CELL = /[^\s[\](),;#]+(?: ?\/ ?[\d.]+)?/y;
const END = /[;,\n]|$/y;

/** Whether a text is a matrix in brackets, or assigns one. */
export function looksLikeScript(text: string): boolean {
  const head = text.slice(0, 1 << 16).replace(/^[ \t]*(?:[#%]|\/\/).*/gm, "");
  return (
    /^\s*(?:[\w.]+\(\s*)?\[[\s[(]*[-+.\d]/.test(head) ||
    /(?:^|;)[ \t]*\w+[ \t]*=[ \t]*(?:[\w.]+\(\s*)*[[(][\s[(]*[-+.\d]/m.test(head)
  );
}

class ScriptReader {
  private at = 0;
  private readonly lineAt: (position: number) => number;

  constructor(
    private readonly text: string,
    private readonly name: string,
  ) {
    this.lineAt = lineCounter(text);
  }

  statements(): Statement[] {
    const found: Statement[] = [];
    for (this.skip(); this.at < this.text.length; this.skip()) {
      if (this.take(END) || this.take(HARMLESS)) continue;
      const [start, place] = [this.at, this.place()];
      const name = this.take(TARGET)?.[1];
      const value = this.value(name !== undefined && name.toLowerCase() !== "a");
      this.skip();
      if (value === undefined || !this.take(END)) {
        const from = Math.max(start, this.text.lastIndexOf("\n", this.at - 1) + 1, this.at - 12);
        const [line] = this.text.slice(from, this.at + 80).split("\n");
        refuse(
          this.place(),
          `${describe(line.trim())} is not read, since nothing is calculated; write out the values, as in A = [0.5 1; 1 0.25] and b = [1 0.5]`,
        );
      }
      found.push({ name, place, value });
    }
    return found;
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

  private skip(): void {
    this.take(FILLER);
  }

  private newGrid(): Grid {
    return new Grid({ name: this.name, format: "a pasted matrix", text: this.text, bare: true });
  }

  private value(mayBeList: boolean): Statement["value"] | undefined {
    this.skip();
    const wrapped = this.take(WRAPPER);
    if (wrapped) this.take(/\s*/y);
    let value = this.literal(mayBeList);
    if (value === undefined || (wrapped && !this.take(WRAPPER_END))) return undefined;
    while (isGrid(value) && this.take(TRANSPOSE)) value = transposedMatrix(value);
    return value;
  }

  private literal(mayBeList: boolean): Statement["value"] | undefined {
    const text = this.take(STRING);
    if (text) return text[1] ?? text[2];
    const texts = this.take(STRINGS);
    if (texts) return Array.from(texts[0].matchAll(new RegExp(STRING, "g")), (match) => match[1] ?? match[2]);
    if ("[(".includes(this.text[this.at] ?? " ")) return this.matrix(mayBeList);
    const scalar = this.take(SCALAR);
    if (!scalar) return undefined;
    const grid = this.newGrid();
    grid.addText(scalar[0]);
    grid.endRow(this.lineAt(this.at));
    return grid;
  }

  /** `[1 2; 3 4]`, `[[1, 2], [3, 4]]`, or the same as tuples. A list may go on over lines that end in a comma. */
  private matrix(mayBeList: boolean): Grid {
    const { text } = this;
    const grid = this.newGrid();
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
        } else if (character === ";" || (depth === 1 && !(mayBeList && last === ","))) endRow();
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
  return grid.transposed(rows);
}

/** The statements of a MATLAB or Python snippet. Nothing in it is run. */
export function scriptStatements(text: string, name: string): Statement[] {
  return new ScriptReader(text, name).statements();
}
