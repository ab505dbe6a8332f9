import type { Numeric } from "@overlap-minmax/arithmetic";
import {
  type NumericList,
  type Problem,
  type ProblemInput,
  VARIABLE_LISTS,
  type VariableList,
} from "@overlap-minmax/problem";
import type { Guess } from "./advice.js";

export const REPEATS = ["max", "min", "sum", "mean"] as const;
export type Repeats = (typeof REPEATS)[number];

export type DecimalMark = "." | ",";

/** The options that advice may name. */
export type OptionName = Exclude<keyof ReadOptions, "name" | "keepDigits" | "nameOption" | "changes">;

/** What a file says about a list, besides its numbers. */
export interface ListNotes {
  /** The names that stood beside the numbers. */
  readonly names?: readonly string[];
  /** Other columns of whole numbers, which name the values only if they are the problem's own names. */
  readonly ids?: readonly (readonly string[])[];
  /** The unit that their heading states. */
  readonly unit?: string;
  readonly guesses?: readonly Guess[];
}

/** Numbers from a file, which keep the names that stood beside them. */
export type NamedList = Numeric[] & ListNotes;

/** A list; values by name; one number for all; or the heading of the column or row that holds them. */
export type ListSource = NumericList | Readonly<Record<string, Numeric>> | ReadonlyMap<string, Numeric> | Numeric;

export type ListKey = "b" | VariableList;

export const LISTS = ["b", ...VARIABLE_LISTS] as const;

/** `cost`, `weights`, `lower` and `upper` take the place of the file's own, as `b` and `scale` do. */
export interface ReadOptions extends Readonly<Partial<Record<VariableList, ListSource>>> {
  /** The file's name, for messages. Default `input`. */
  readonly name?: string;
  /** The sheet of an .xlsx file, by name or counted from 1. Needed when several hold data. */
  readonly sheet?: string | number;
  /** The demands; or `last`, to take the last column for certain. */
  readonly b?: ListSource;
  /** The problem's `scale`: a number, or `max`. */
  readonly scale?: Numeric;
  /** The problem's `faults`. */
  readonly faults?: number;
  /** The problem's `groups`, in place of the file's. In a name, `*` stands for any text, as in `changes` and `ignore`. */
  readonly groups?: Readonly<Record<string, readonly (string | number)[]>>;
  /** The encoding of a text file that has no byte-order mark: any label that `TextDecoder` takes. */
  readonly encoding?: string;
  /** For each list, new values for some of its names, such as `fibre=0,dsl=50`. The rest stay as they are. */
  readonly changes?: Readonly<Partial<Record<ListKey, string>>>;
  /**
   * The columns of an edge list that hold the variable, the constraint and the entry: headings, or counted from 1. With
   * `none`, the file is no edge list.
   */
  readonly edges?: readonly (string | number)[] | "none";
  /** Whether the table has a header. By default it is sniffed, as the next four are. */
  readonly header?: boolean | "yes" | "no";
  /** The columns whose cells, joined by spaces, name the constraints: headings, or counted from 1. */
  readonly names?: readonly (string | number)[] | "none";
  /** The rows, columns or nodes to leave out: by name, or as `line 4` and `column 2`. */
  readonly ignore?: readonly string[];
  /** The decimal mark. The other mark may then part thousands. */
  readonly decimal?: DecimalMark;
  /** Whether a line that starts with a comment mark, and is as wide as the table, is skipped or kept as a row. */
  readonly comments?: "skip" | "keep";
  /** What to make of a pair that comes more than once. By default it is an error. */
  readonly repeats?: Repeats;
  /** What an empty cell of A means. By default it is an error. */
  readonly blank?: Numeric;
  /** Whether numbers keep digits beyond float64's. Default true; false saves time and memory on float64. */
  readonly keepDigits?: boolean;
  /** How messages name an option, with or without an example of its value. By default as a flag: `--b last`. */
  readonly nameOption?: (option: OptionName, example?: string) => string;
}

/** Checked options, and the guesses that are made while a file is read with them. */
export interface Reading extends ReadOptions, ListOptions {
  readonly name: string;
  readonly header?: boolean;
  readonly guesses: Guess[];
}

export interface ReadResult {
  readonly problem: ProblemInput<string>;
  /** The same problem, which every function takes with no second check. */
  readonly validated: Problem<string>;
  /** How the file was understood, in a line for people. */
  readonly description: string;
  /** Guesses that the user should confirm, each with the flag that settles it. */
  readonly warnings: readonly string[];
  /** The same warnings, as data. */
  readonly guesses: readonly Guess[];
}

/** What a file holds, before the options' lists are put in. */
export interface Found {
  readonly parts: Partial<ProblemInput<string>>;
  readonly facts: readonly string[];
  /** The unit of the entries, if the file states one. */
  readonly unit?: string;
  /** The lists that an option named by a heading of this file, and that `parts` therefore has already. */
  readonly settled?: readonly ListKey[];
  /** Lists that stand apart from the matrix in the file, and are matched to it as those of the options are. */
  readonly own?: Readonly<Partial<Record<ListKey, ListSource>>>;
  /** Turns a place in the problem, such as `A[1][2]`, into one in the file. */
  locate?(place: string): string;
}

/** What a list is for: a part of a problem, or a solution to verify. */
export type ListPart = ListKey | "x";

/** The options that bear on a list's own file. */
export const LIST_OPTIONS = ["name", "sheet", "encoding", "decimal", "keepDigits", "nameOption"] as const;

export interface ListOptions extends Pick<ReadOptions, (typeof LIST_OPTIONS)[number]> {
  /** What the list is for, which picks it out of a file that holds several. Default `b`. */
  readonly part?: ListPart;
  /** For `x`: take a result's closed forms, if it has them, in place of its decimals. */
  readonly exact?: boolean;
}
