import { type Command, Option } from "commander";
import type { Repeats } from "overlap-minmax/formats";
import { collect, number } from "./flag-values.js";

/** The flags that say how to read a problem, as commander hands them over. */
export interface ReadingFlags {
  readonly b?: readonly string[];
  readonly cost?: readonly string[];
  readonly weights?: readonly string[];
  readonly lower?: readonly string[];
  readonly upper?: readonly string[];
  readonly scale?: string;
  readonly faults?: number;
  readonly group?: readonly string[];
  readonly encoding?: string;
  readonly edges?: string;
  readonly header?: "yes" | "no";
  readonly names?: string;
  readonly ignore?: string;
  readonly decimal?: "." | ",";
  readonly comments?: "skip" | "keep";
  readonly repeats?: Repeats;
  readonly blank?: string;
  readonly sheet?: string;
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
    .option("--faults <K>", "every constraint must hold after the loss of any K variables, or groups", number)
    .option(
      "--group <name=items>",
      "variables that fail together, such as north=dsl,fibre or 'aws=aws:*'; once for each group",
      collect,
    )
    .option("--scale <S|max>", "the size of a full link, for data in its own units; max is the largest entry")
    .option("--edges <from,to,value>", "an edge list's columns of the variable, the constraint and the entry; or none")
    .addOption(new Option("--header <answer>", "whether the table has a header").choices(["yes", "no"]))
    .option("--names <columns|none>", "the columns that name the constraints; several are joined")
    .option(
      "--ignore <names>",
      'rows, columns or nodes to leave out: by name, where * is any text, or as "line 4" and "column 2"',
    )
    .option("--encoding <name>", "the encoding of text that is not UTF-8, such as windows-1251 or shift_jis")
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
