import type { Numeric } from "@overlap-minmax/arithmetic";
import type { NumericList, Problem, ProblemInput, VariableList } from "@overlap-minmax/problem";

export const REPEATS = ["max", "min", "sum", "mean"] as const;
export type Repeats = (typeof REPEATS)[number];

/** Numbers from a file, which keep the names that stood beside them. */
export type NamedList = Numeric[] & { readonly names?: readonly string[] };

/** A list; values by name; one number for all; or the heading of the column or row that holds them. */
export type ListSource = NumericList | Readonly<Record<string, Numeric>> | ReadonlyMap<string, Numeric> | Numeric;

export type ListKey = "b" | VariableList;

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
  /** The columns of an edge list that hold the variable, the constraint and the entry: headings, or counted from 1. */
  readonly edges?: readonly (string | number)[];
  /** What to make of a pair that comes more than once. By default it is an error. */
  readonly repeats?: Repeats;
  /** What an empty cell of A means. By default it is an error. */
  readonly blank?: Numeric;
  /** Whether numbers keep digits beyond float64's. Default true; false saves time and memory on float64. */
  readonly keepDigits?: boolean;
}

export interface ReadResult {
  readonly problem: ProblemInput<string>;
  /** The same problem, which every function takes with no second check. */
  readonly validated: Problem<string>;
  /** How the file was understood, in a line for people. */
  readonly description: string;
  /** Guesses that the user should confirm, each with the flag that settles it. */
  readonly warnings: readonly string[];
}

/** What a file holds, before the options' lists are put in. */
export interface Found {
  readonly parts: Partial<ProblemInput<string>>;
  readonly facts: readonly string[];
  readonly warnings?: readonly string[];
  /** The lists that an option named by a heading of this file, and that `parts` therefore has already. */
  readonly settled?: readonly ListKey[];
  /** Lists that stand apart from the matrix in the file, and are matched to it as those of the options are. */
  readonly own?: Readonly<Partial<Record<ListKey, ListSource>>>;
  /** Turns a place in the problem, such as `A[1][2]`, into one in the file. */
  locate?(place: string): string;
}

/** What a list is for: a part of a problem, or a solution to verify. */
export type ListPart = ListKey | "x";

export interface ListOptions extends Pick<ReadOptions, "name" | "sheet" | "keepDigits"> {
  /** What the list is for, which picks it out of a file that holds several. Default `b`. */
  readonly part?: ListPart;
  /** For `x`: take a result's closed forms, if it has them, in place of its decimals. */
  readonly exact?: boolean;
}
