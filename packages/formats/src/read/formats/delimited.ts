import { refuse } from "../advice.js";
import { Grid, type GridOrigin } from "../cells/grid.js";
import { CODE, FAULT, isNumeric, kindOf, NUMBER, TEXT, ungrouped } from "../cells/kinds.js";
import { lineCounter } from "../places.js";

/** In order of preference: a comma may be a decimal mark, and a space may be part of a name. */
const FORMATS = new Map([
  ["\t", "TSV"],
  [";", "CSV with semicolons"],
  ["|", "text with bars"],
  [",", "CSV"],
  [" ", "text with spaces"],
]);

const SAMPLE_CHARACTERS = 20_000;
const LINE_FEED = 10;
const QUOTE = 34;
const COMMENT_MARK = /[ \t]*(?:#+|%+|\/\/)[ \t]*/y;

const isSpace = (code: number): boolean => code === 32 || code === 9 || code === 0xa0;

/** Cuts text into cells. A delimiter of a space stands for any run of spaces and tabs. */
class Splitter {
  private at = 0;
  private readonly delimiter: number;
  private readonly spaced: boolean;
  private readonly lineAt: (position: number) => number;

  constructor(
    private readonly grid: Grid,
    private readonly text: string,
    delimiter: string,
    /** A sample is cut off anywhere, so its quotes may not close. */
    private readonly lenient: boolean,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
    this.spaced = delimiter === " ";
    this.lineAt = lineCounter(text);
  }

  run(): void {
    const { text, grid } = this;
    while (this.at < text.length) {
      const line = this.lineAt(this.at);
      const marked = this.addMarkedCell();
      for (let more = !marked || this.next(); more; more = this.next()) this.addCell(marked);
      grid.endRow(line, marked);
    }
  }

  private ends(at: number): boolean {
    if (at >= this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === this.delimiter || code === LINE_FEED || (this.spaced && isSpace(code));
  }

  private endFrom(start: number): number {
    let at = start;
    while (!this.ends(at)) at++;
    return at;
  }

  private skipSpaces(start: number): number {
    const { text } = this;
    let at = start;
    while (at < text.length && isSpace(text.charCodeAt(at)) && (this.spaced || text.charCodeAt(at) !== this.delimiter))
      at++;
    return at;
  }

  /** Steps over the end of a cell, and says whether the row goes on. */
  private next(): boolean {
    if (this.spaced) this.at = this.skipSpaces(this.at);
    const more = this.at < this.text.length && this.text.charCodeAt(this.at) !== LINE_FEED;
    if (!more || !this.spaced) this.at++;
    return more;
  }

  /** If the line starts with a comment mark, adds the mark and what follows it as one cell. #N/A is no mark. */
  private addMarkedCell(): boolean {
    const start = this.skipSpaces(this.at);
    const code = this.text.charCodeAt(start);
    if (code !== 35 && code !== 37 && code !== 47) return false;
    COMMENT_MARK.lastIndex = start;
    const mark = COMMENT_MARK.exec(this.text)?.[0];
    if (mark === undefined) return false;
    const end = this.endFrom(this.spaced ? start + mark.length : start);
    if (mark === "#" && kindOf(this.text.slice(start, end).trim()) !== TEXT) return false;
    this.grid.addSpan(start, end);
    this.at = end;
    return true;
  }

  private addCell(marked: boolean): void {
    const { grid } = this;
    const start = this.skipSpaces(this.at);
    this.at = grid.addPlain(start);
    if (this.at > start) {
      if (this.ends(this.at)) return;
      grid.drop();
    } else if (this.text.charCodeAt(start) === QUOTE && this.addQuoted(start, marked)) return;
    this.at = this.endFrom(this.at);
    grid.addSpan(start, this.at);
  }

  /** In a comment, a quote that does not close on its line is only text. */
  private addQuoted(start: number, marked: boolean): boolean {
    const { text } = this;
    let close = text.indexOf('"', start + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    const end = this.spaced ? close + 1 : this.skipSpaces(close + 1);
    const cell = text.slice(start + 1, close);
    if (close >= 0 && this.ends(end) && !(marked && cell.includes("\n"))) {
      if (cell.includes('"')) this.grid.addText(cell.replaceAll('""', '"'));
      else this.grid.addText(cell, start + 1);
      this.at = end;
      return true;
    }
    if (marked || this.lenient) return false;
    const fault = close < 0 ? "it is never closed" : "text follows the closing one";
    return refuse(`${this.grid.origin.name}, line ${this.lineAt(start)}`, `a quote is out of place: ${fault}`);
  }
}

export function splitGrid(text: string, delimiter: string, origin: GridOrigin, lenient = false): Grid {
  const grid = new Grid({ ...origin, text, spaced: delimiter === " " });
  new Splitter(grid, text, delimiter, lenient).run();
  return grid;
}

const isNumber = (cell: string): boolean => isNumeric(ungrouped(cell, ","));

/** Whether a cell is numbers that some other delimiter parts. */
function holdsNumbers(cell: string): boolean {
  const parts = cell.split(cell.includes(".") ? /[,;|\s]+/ : /[;|\s]+/);
  return !isNumber(cell) && parts.some((part, k) => k > 0 && isNumber(part) && isNumber(parts[k - 1]));
}

/** The lines that a delimiter cuts cleanly into cells, some of them numbers; and how many numbers those are. */
function fitOf(samples: readonly string[], delimiter: string): { delimiter: string; lines: number; numbers: number } {
  let [lines, numbers] = [0, 0];
  // Between tabs and the like, 900 Mbps is one cell that was meant as a number.
  const meant = ", ".includes(delimiter) ? NUMBER : NUMBER | CODE | FAULT;
  for (const sample of samples) {
    const grid = splitGrid(sample, delimiter, { name: "", format: "" }, true);
    // A space between thousands must not pass for the delimiter.
    if (delimiter !== " ") for (const decimal of [".", ","] as const) grid.acceptThousands(decimal);
    for (let r = 0; r < grid.rows; r++) {
      if (grid.marked.has(r) && grid.rows > grid.marked.size) continue;
      if (grid.fields(r) < 2 || !grid.holds(r, meant)) continue;
      if (grid.cells(r).some((cell, c) => !(grid.kind(r, c) & NUMBER) && holdsNumbers(cell))) continue;
      lines++;
      numbers += grid.count(r, meant);
    }
  }
  return { delimiter, lines, numbers };
}

/** The delimiter under which the most cells are numbers. Counting delimiters instead would be fooled by decimal commas. */
export function detectDelimiter(text: string): string {
  const samples = [text.slice(0, SAMPLE_CHARACTERS)];
  if (text.length > SAMPLE_CHARACTERS) samples.push(text.trimEnd().slice(-SAMPLE_CHARACTERS));
  const fits = [...FORMATS.keys()].map((delimiter) => fitOf(samples, delimiter));
  const spaces = fits[fits.length - 1];
  const best = fits.slice(0, -1).reduce((most, next) => (next.numbers > most.numbers ? next : most));
  if (best.lines > 0 && 2 * best.lines >= spaces.lines) return best.delimiter;
  return spaces.lines > 0 ? " " : ([..."\t;"].find((delimiter) => samples[0].includes(delimiter)) ?? ",");
}

/** NetworkX writes an edge's one attribute as `{'weight': 900}`, of which only the value counts. */
function withoutAttributes(text: string): string {
  const attribute = /\{'\w+': (?:np\.\w+\()?([^,{}()\n]+)\)?\}[ \t]*$/gm;
  return text.slice(0, SAMPLE_CHARACTERS).search(attribute) < 0 ? text : text.replace(attribute, "$1");
}

/** CSV and its kin. Excel may name the delimiter on a first line of its own. */
export function delimitedGrid(given: string, name: string, delimiter?: string): Grid {
  const stated = /^"?sep=([\t;|,])"?[ \t;,]*(?=\n)/i.exec(given);
  const text = withoutAttributes(stated ? given.slice(stated[0].length) : given);
  const chosen = delimiter ?? stated?.[1] ?? detectDelimiter(text);
  return splitGrid(text, chosen, { name, format: FORMATS.get(chosen) ?? "text" });
}
