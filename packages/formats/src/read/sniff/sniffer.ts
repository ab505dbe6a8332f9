import { describe, suggest } from "@overlap-minmax/arithmetic";
import { type Remedy, refuseOption, warn } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { NAME } from "../cells/kinds.js";
import { fitsPattern } from "../items.js";
import type { Header } from "../layout/layout.js";
import { findHeading, headingOf } from "../matching.js";
import type { ListKey, OptionName, Reading } from "../options.js";
import { isKeyword } from "./words.js";

/** The rows that are looked at where looking at all would slow a large file down. */
export const SAMPLE_ROWS = 200;

/**
 * What the stages of sniffing share. Each stage fills some fields of a layout. A field is certain, and passes in silence;
 * or likely, and the stage records its guess; or open, and the stage refuses the file.
 */
export class Sniffer {
  /** Whether entries may be above 1. A row of the table may say so, as an option does. */
  scaled: boolean;
  /** The items of the option `ignore` that hold a `*`, and that no cell is spelt as. */
  private readonly patterns: readonly string[];

  constructor(
    readonly grid: Grid,
    readonly options: Reading,
    /** Whether the file calls the whole table A, so that it may well hold no demands. */
    public calledA = false,
    /** The names of the option `ignore` that nothing has had so far. */
    private readonly unmatched = new Set(options.ignore),
    /** Whether the grid's rows are the file's columns. */
    readonly turned = false,
  ) {
    this.scaled = options.scale !== undefined;
    this.patterns = options.ignore?.filter((item) => item.includes("*") && !grid.find(NAME, item)) ?? [];
    if (options.decimal !== undefined) grid.acceptThousands(options.decimal);
  }

  /** Goes on with the transpose of the table, whose names have become its header. */
  turn(grid: Grid): Sniffer {
    const options = { ...this.options, header: true, names: undefined };
    return Object.assign(new Sniffer(grid, options, false, this.unmatched, true), { scaled: this.scaled });
  }

  guess(r: number, c: number, finding: string, ...remedies: Remedy[]): void {
    // The option `names` would speak of the file's columns, and would undo the turn.
    const fitting = remedies.filter(({ option }) => !this.turned || option !== "names");
    warn(this.options, this.grid.place(r, c), finding, ...fitting);
  }

  /** The column that an option names, by its heading or counted from 1. */
  column(option: OptionName, given: string | number, labels: readonly string[], width: number): number {
    const c = findHeading(labels, String(given)) ?? Number(given) - 1;
    if (Number.isInteger(c) && c >= 0 && c < width) return c;
    const hint = labels.length > 0 ? suggest(String(given), labels) : `it has no header, and ${width} columns to count`;
    const reason = `${this.grid.origin.name} has no column ${describe(given)}; ${hint}`;
    return refuseOption(this.options, option, reason, "unknown-name");
  }

  /** The columns that the options for these lists name by their headings. */
  listColumns<Key extends ListKey>(keys: readonly Key[], header?: Header): Map<Key, number> {
    const found = keys.map((key) => [key, findHeading(header?.labels, headingOf(this.options[key])) ?? -1] as const);
    return new Map(found.filter(([, c]) => c >= 0));
  }

  /** A pattern stands for the names of rows, variables and nodes, and never for a keyword such as "demand". */
  ignores(name: string, isName = true): boolean {
    const items = this.options.ignore?.includes(name) ? [name] : [];
    for (const pattern of isName ? this.patterns : [])
      if (fitsPattern(name, pattern) && !isKeyword(name)) items.push(pattern);
    for (const item of items) this.unmatched.delete(item);
    return items.length > 0;
  }

  /** A row or a column that has no name is ignored by its place in the file: "line 4" or "column 2". */
  ignoresLine(r: number): boolean {
    return this.options.ignore !== undefined && !this.turned && this.ignores(this.lineName(r), false);
  }

  ignoresColumn(c: number, heading = "", isName = false): boolean {
    if (this.options.ignore === undefined) return false;
    return this.ignores(heading, isName) || (!this.turned && this.ignores(`column ${c + 1}`, false));
  }

  lineName(r: number): string {
    return `${this.turned ? "column" : "line"} ${this.grid.line(r)}`;
  }

  /** Refuses a name to ignore that was never found. */
  checkIgnored(): void {
    const { options, unmatched } = this;
    for (const name of unmatched)
      refuseOption(options, "ignore", `${options.name} has no row, column or node ${describe(name)}`, "unknown-name");
  }
}
