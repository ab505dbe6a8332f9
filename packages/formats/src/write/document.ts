import type { Numeric, Roots } from "@overlap-minmax/arithmetic";

/** A result, or a name: numbers are aligned and may be shortened, text is escaped, and a closed form is set as mathematics. */
export type Cell = string | { readonly value: Numeric; readonly brief?: boolean } | Form;

/** A closed form, with the roots that it may be written in. */
export interface Form {
  readonly form: string;
  readonly roots?: Roots;
}

export interface Table {
  readonly head: readonly string[];
  readonly length: number;
  row(index: number): readonly Cell[];
  /** Which rows matter most, for a writer that shows only some: those that are least by a measure, and a word for them. */
  readonly leading?: { readonly measure: (index: number) => number; readonly called: string };
}

/** A report that any writer can render: paragraphs and tables. */
export type Block = readonly Cell[] | Table;

/** In text and LaTeX, a table of more rows than the first shows as many as the second. */
export const MOST_ROWS = 60;
export const SHOWN_ROWS = 15;

/** In text and LaTeX, an expression in roots that is longer than this is left out. */
export const LONGEST_EXPRESSION = 160;

export const isTable = (block: Block): block is Table => "head" in block;

export const num = (value: Numeric): Cell => ({ value });

/** A report whose numbers are cut to nine digits in text and LaTeX, on any backend. */
export function briefly(blocks: readonly Block[]): Block[] {
  const cut = (cells: readonly Cell[]): Cell[] =>
    cells.map((cell) => (typeof cell === "object" && "value" in cell ? { ...cell, brief: true } : cell));
  return blocks.map((block) =>
    isTable(block) ? { ...block, row: (index: number) => cut(block.row(index)) } : cut(block),
  );
}

export function tableOf<Item>(
  head: readonly string[],
  items: readonly Item[],
  row: (item: Item, index: number) => Cell[],
): Table {
  return { head, length: items.length, row: (index) => row(items[index], index) };
}

/** The rows of a long table that come first by some measure, in one pass over them. */
export function leadingRows(length: number, measure: (index: number) => number): number[] {
  const best: number[] = [];
  for (let k = 0; k < length; k++) {
    if (best.length === SHOWN_ROWS && measure(k) >= measure(best[SHOWN_ROWS - 1])) continue;
    best.splice(best.findLastIndex((other) => measure(other) <= measure(k)) + 1, 0, k);
    best.length = Math.min(best.length, SHOWN_ROWS);
  }
  return best;
}

/** A table that is cut to its rows with the least measure, if it is cut. `called` says what those are. */
export function ledBy(table: Table, called: string, measure: (index: number) => number): Table {
  return { ...table, leading: { measure, called } };
}

/** A number's text with its whole part in groups of three digits, from five digits on. */
export function grouped(text: string): string {
  return text.replace(/^-?\d{5,}/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ","));
}

/** A float64 to nine significant digits, or to two decimals if it has more before its point. Other backends show all that was asked of them. */
export function shorten({ value: given, brief }: { value: Numeric; brief?: boolean }): string {
  const value = brief ? Number(given) || given : given;
  if (typeof value !== "number") return value;
  return String(Number(Math.abs(value) >= 1e7 && Math.abs(value) < 1e13 ? value.toFixed(2) : value.toPrecision(9)));
}

/** Control and direction characters, shown as escapes so that they cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A closed form without the factor 1 and the term 0 that its fixed shape in JSON can hold. */
export function simplifyForm(form: string): string {
  return form
    .replace(" 1*sqrt", " sqrt")
    .replace("(0 + ", "(")
    .replace(/^\((.*)\)\/1$/, "$1");
}
