import { describe, suggest } from "@overlap-minmax/arithmetic";
import { optionFault, optionName } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { findHeading } from "../matching.js";
import type { Guess, OptionName, ReadOptions } from "../options.js";

/** The rows that are looked at where looking at all would slow a large file down. */
export const SAMPLE_ROWS = 200;

/**
 * What the stages of sniffing share. Each stage fills some fields of a layout. A field is certain, and passes in silence;
 * or likely, and the stage records its guess; or open, and the stage refuses the file.
 */
export class Sniffer {
  /** Whether entries may be above 1. A row of the table may say so, as an option does. */
  scaled: boolean;

  constructor(
    readonly grid: Grid,
    readonly options: ReadOptions,
    readonly guesses: Guess[] = [],
    /** The names of the option `ignore` that nothing has had so far. */
    private readonly unmatched = new Set(options.ignore),
    /** Whether the grid's rows are the file's columns. */
    readonly turned = false,
  ) {
    this.scaled = options.scale !== undefined;
    if (options.decimal !== undefined) grid.acceptThousands(options.decimal);
  }

  /** Goes on with the transpose of the table, whose names have become its header. */
  turn(grid: Grid): Sniffer {
    const options = { ...this.options, header: true, names: undefined };
    return Object.assign(new Sniffer(grid, options, this.guesses, this.unmatched, true), { scaled: this.scaled });
  }

  /** Whether the user has said that there is no header. */
  get isHeaderless(): boolean {
    return this.options.header === false || this.options.header === "no";
  }

  option(option: OptionName, example?: string): string {
    return optionName(this.options, option, example);
  }

  guess(option: OptionName | undefined, message: string): void {
    if (!this.guesses.some((other) => other.message === message)) this.guesses.push({ message, option });
  }

  /** The column that an option names, by its heading or counted from 1. */
  column(option: OptionName, given: string | number, labels: readonly string[], width: number): number {
    const c = findHeading(labels, String(given)) ?? Number(given) - 1;
    if (Number.isInteger(c) && c >= 0 && c < width) return c;
    const hint = labels.length > 0 ? suggest(String(given), labels) : `it has no header, and ${width} columns to count`;
    const reason = `${this.grid.origin.name} has no column ${describe(given)}; ${hint}`;
    throw optionFault(this.options, option, reason, "unknown-name");
  }

  ignores(name: string): boolean {
    if (!this.options.ignore?.includes(name)) return false;
    this.unmatched.delete(name);
    return true;
  }

  /** A row or a column that has no name is ignored by its place in the file: "line 4" or "column 2". */
  ignoresLine(r: number): boolean {
    return this.options.ignore !== undefined && !this.turned && this.ignores(this.lineName(r));
  }

  ignoresColumn(c: number, heading = ""): boolean {
    if (this.options.ignore === undefined) return false;
    return this.ignores(heading) || (!this.turned && this.ignores(`column ${c + 1}`));
  }

  lineName(r: number): string {
    return `${this.turned ? "column" : "line"} ${this.grid.line(r)}`;
  }

  /** Gives the guesses, once it is known that every name to ignore was found. */
  finish(): Guess[] {
    for (const name of this.unmatched) {
      const reason = `${this.grid.origin.name} has no row, column or node ${describe(name)}`;
      throw optionFault(this.options, "ignore", reason, "unknown-name");
    }
    return this.guesses;
  }
}
