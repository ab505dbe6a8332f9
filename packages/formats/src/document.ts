import type { Numeric } from "@overlap-minmax/arithmetic";

/** A result, or a name: numbers are aligned and may be shortened, text is escaped, and a closed form is set as mathematics. */
export type Cell = string | { readonly value: Numeric } | { readonly form: string };

export interface Table {
  readonly head: readonly string[];
  readonly length: number;
  row(index: number): readonly Cell[];
}

/** A report that any writer can render: paragraphs and tables. */
export type Block = readonly Cell[] | Table;

export const isTable = (block: Block): block is Table => "head" in block;

export const num = (value: Numeric): Cell => ({ value });

export function tableOf<Item>(
  head: readonly string[],
  items: readonly Item[],
  row: (item: Item, index: number) => Cell[],
): Table {
  return { head, length: items.length, row: (index) => row(items[index], index) };
}

/** A float64 to nine significant digits. Other backends show all that was asked of them. */
export function shorten(value: Numeric): string {
  return typeof value === "number" ? String(Number(value.toPrecision(9))) : value;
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
