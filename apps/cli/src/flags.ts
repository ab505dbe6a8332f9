import { extname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { BACKENDS, type BackendName, MinmaxError, SELECTIONS, type Selection } from "overlap-minmax";
import type { Repeats } from "overlap-minmax/formats";
import { tell } from "./terminal.js";

export type Format = "text" | "json" | "csv" | "latex" | "mtx";

export const TABLES = ["variables", "constraints", "flows"] as const;
export type TableName = (typeof TABLES)[number];

/** Every flag of every command, as commander hands them over. */
export interface Flags {
  readonly format?: Format;
  readonly json?: boolean;
  readonly output?: string;
  readonly overlap?: string;
  /** The functions to compare. */
  readonly overlaps?: readonly string[];
  readonly plugin?: string;
  readonly backend?: BackendName;
  readonly precision?: number;
  readonly b?: readonly string[];
  readonly cost?: readonly string[];
  readonly weights?: readonly string[];
  readonly lower?: readonly string[];
  readonly upper?: readonly string[];
  readonly scale?: string;
  readonly faults?: number;
  readonly jsonLines?: boolean;
  readonly table?: TableName;
  readonly edges?: string;
  readonly header?: "yes" | "no";
  readonly names?: string;
  readonly ignore?: string;
  readonly decimal?: "." | ",";
  readonly comments?: "skip" | "keep";
  readonly repeats?: Repeats;
  readonly blank?: string;
  readonly sheet?: string;
  readonly timeLimit?: number;
  readonly order?: string;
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

export function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Expected a number.");
  return Number(text);
}

/** For a flag that may come several times. */
export const collect = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

export const REPORT_FORMATS: readonly Format[] = ["text", "json", "csv", "latex"];
const BY_EXTENSION: Record<string, Format> = {
  ".json": "json",
  ".jsonl": "json",
  ".csv": "csv",
  ".tex": "latex",
  ".mtx": "mtx",
};

/** Names that promise a kind of file that no command writes. */
const FOREIGN = /^\.(xls[xmb]?|ods|docx?|pdf|html?|xml|ya?ml|tsv|np[yz]|mat|parquet|gz|zip|png|svg)$/;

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

export function withBackend(command: Command): Command {
  return command
    .option("--plugin <module>", "load the overlap function from a JavaScript module's default export")
    .addOption(new Option("--backend <name>", "default float64").choices(BACKENDS))
    .option(
      "--precision <digits>",
      "significant digits on decimal and exact (default 50); on adaptive, the most to use",
      number,
    );
}

const oneOverlap = (): Option =>
  new Option("--overlap <name|formula>", "default: the file's, or min-shifted").conflicts("plugin");

/** The file of a problem, and the flags that say how to read it. */
export function withReading(command: Command, overlap = oneOverlap()): Command {
  return command
    .argument(
      "<file>",
      "a table, an edge list, JSON, Matrix Market or a pasted matrix, gzipped or not; - is standard input",
    )
    .addOption(overlap)
    .option("--faults <K>", "every constraint must hold after the loss of any K variables", number)
    .option("--scale <S|max>", "the size of a full link, for data in its own units; max is the largest entry")
    .option("--edges <from,to,value>", "an edge list's columns of the variable, the constraint and the entry; or none")
    .addOption(new Option("--header <answer>", "whether the table has a header").choices(["yes", "no"]))
    .option("--names <columns|none>", "the columns that name the constraints; several are joined")
    .option("--ignore <names>", 'rows, columns or nodes to leave out: by name, or as "line 4" and "column 2"')
    .addOption(new Option("--decimal <mark>", "the decimal mark; the other may part thousands").choices([".", ","]))
    .addOption(
      new Option("--comments <rule>", "what to make of a comment that is as wide as the table").choices([
        "skip",
        "keep",
      ]),
    )
    .addOption(
      new Option("--repeats <rule>", "what to make of a pair that comes twice").choices(["max", "min", "sum", "mean"]),
    )
    .option("--blank <value>", "what an empty cell of A means, such as 0")
    .option(
      "--b <source>",
      'the demands: a file, a list, one number for all, a heading, "last" for the last column, or changes such as g1=0.5,g3=1',
      collect,
    )
    .option(
      "--cost <source>",
      "each variable's cost for a unit: a file, a list, one number, a heading or changes",
      collect,
    )
    .option("--weights <source>", "the weights of the objective, given as --cost is", collect)
    .option("--lower <source>", "the lower bounds, given as --cost is", collect)
    .option("--upper <source>", "the upper bounds, given as --cost is", collect)
    .option("--sheet <name|number>", "the sheet of an .xlsx file");
}

export function withProblem(command: Command, overlap?: Option): Command {
  return withReading(withOutput(withBackend(command)), overlap)
    .option("--json-lines", "read one JSON problem a line, and answer each as it arrives")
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
