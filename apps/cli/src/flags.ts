import { extname } from "node:path";
import { type Command, Option } from "commander";
import { BACKENDS, MinmaxError, SELECTIONS, type Selection, type SolveOptions } from "overlap-minmax";
import { collect, number } from "./flag-values.js";
import { type ReadingFlags, withReading } from "./reading-flags.js";
import { tell } from "./terminal.js";

export type Format = "text" | "json" | "csv" | "latex" | "svg" | "mtx";

export const TABLES = ["variables", "constraints", "flows"] as const;
export type TableName = (typeof TABLES)[number];

/** Every flag of every command, as commander hands them over. */
export interface Flags extends ReadingFlags {
  readonly format?: Format;
  readonly json?: boolean;
  readonly output?: string;
  readonly overlap?: string;
  readonly plugin?: string;
  /** A built-in name, or a module. */
  readonly backend?: string;
  readonly precision?: number;
  readonly jsonLines?: boolean;
  readonly table?: TableName;
  readonly timeLimit?: number;
  /** A line of JSON Lines gives it as a list. */
  readonly order?: string | SolveOptions["order"];
  readonly select?: Selection;
  readonly gap?: number;
  readonly level?: string;
  readonly bestEffort?: boolean;
  readonly costCurve?: boolean;
  readonly trace?: boolean;
  readonly limit?: number;
  readonly maxStates?: number;
  readonly x?: string;
  readonly tolerance?: string;
  readonly demand?: string;
  readonly samples?: number;
}

export const REPORT_FORMATS: readonly Format[] = ["text", "json", "csv", "latex"];
export const DRAWN_FORMATS: readonly Format[] = [...REPORT_FORMATS, "svg"];
const BY_EXTENSION: Record<string, Format> = {
  ".json": "json",
  ".jsonl": "json",
  ".csv": "csv",
  ".tex": "latex",
  ".svg": "svg",
  ".mtx": "mtx",
};

/** Names that promise a kind of file that no command writes. */
const FOREIGN = /^\.(xls[xmb]?|ods|docx?|pdf|html?|xml|ya?ml|tsv|np[yz]|mat|parquet|gz|zip|png)$/;

/** The format asked for; else the one that the output's name implies; else the first allowed. */
export function formatOf({ format, json, output = "" }: Flags, allowed: readonly Format[]): Format {
  if (json && format && format !== "json")
    throw new MinmaxError("invalid-option", "--json", `it contradicts --format ${format}`);
  const extension = extname(output).toLowerCase();
  const implied = BY_EXTENSION[extension];
  const chosen = json ? "json" : (format ?? (allowed.includes(implied) ? implied : allowed[0]));
  if (FOREIGN.test(extension) || (implied && !allowed.includes(implied)))
    tell(
      "warning",
      `--output ${output}: it will hold ${chosen}, whatever its name says; the formats here are ${allowed.join(", ")}`,
    );
  return chosen;
}

/** Names an option of the library by its flag: `timeLimit` is --time-limit, and a curve's `constraint` is --demand. */
export function inFlagTerms(error: unknown): unknown {
  const option = error instanceof MinmaxError ? error.location.option : undefined;
  if (!(error instanceof MinmaxError) || option === undefined) return error;
  const flag =
    option === "constraint" ? "demand" : [...option].map((c) => (c < "a" ? `-${c.toLowerCase()}` : c)).join("");
  const { column } = error.location;
  return error.at(column === undefined ? `--${flag}` : `--${flag}, value ${column + 1}`);
}

export function withOutput(command: Command, formats = REPORT_FORMATS): Command {
  return command
    .addOption(
      new Option("--format <format>", `default ${formats[0]}, or as the name of --output implies`).choices(formats),
    )
    .option("--json", "short for --format json")
    .option("-o, --output <file>", "write here, atomically, and never over an input");
}

/** How a command differs from the usual one on a problem. */
export interface Variation {
  readonly formats?: readonly Format[];
  /** The flags that it takes any number of times, where others take one value. */
  readonly several?: "functions" | "backends";
}

const ONCE_EACH = "; give it once for each";

export function withBackend(command: Command, several?: Variation["several"]): Command {
  const plugin = "a file or a package whose default export is an overlap function";
  const backend = `${BACKENDS.join(", ")}, or a file or a package whose default export is a backend`;
  return command
    .addOption(
      several === "functions"
        ? new Option("--plugin <module>", plugin + ONCE_EACH).argParser(collect)
        : new Option("--plugin <module>", plugin),
    )
    .addOption(
      several === "backends"
        ? new Option("--backend <name|module>", `${backend}${ONCE_EACH} (default: all the names)`).argParser(collect)
        : new Option("--backend <name|module>", `${backend} (default float64)`),
    )
    .option(
      "--precision <digits>",
      "significant digits on decimal and exact (default 50); on adaptive, the most to use",
      number,
    );
}

export function withProblem(command: Command, { formats, several }: Variation = {}): Command {
  const overlaps =
    several === "functions"
      ? new Option("--overlap <name|formula>", `a function to compare${ONCE_EACH}`).argParser(collect)
      : undefined;
  return withReading(withOutput(withBackend(command, several), formats), overlaps)
    .option("--json-lines", "read one JSON problem a line, with any options of its own, and answer each as it arrives")
    .option("--time-limit <seconds>", "stop after this long; Infinity for no limit", (text) =>
      /^inf(inity)?$/i.test(text) ? Number.POSITIVE_INFINITY : number(text),
    );
}

/** The flags that say which solution is wanted. */
export function withSelection(command: Command): Command {
  return command
    .option("--order <names>", "variables to lower first, such as x4,x1")
    .addOption(new Option("--select <selection>", "which optimal solution (default order)").choices(SELECTIONS))
    .option("--gap <gap>", "the relative gap at which least-cost stops (default 1e-6)", number)
    .option("--level <Z>", "let the largest (weighted) value rise to Z, in place of y*");
}

export const tableOption = (names: readonly TableName[]): Option =>
  new Option("--table <name>", "write just this table; JSON gets it as the key table").choices(names);
