import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { checkKeys, readScale } from "@overlap-minmax/problem";
import { optionFault } from "./advice.js";
import { LISTS, REPEATS, type ReadOptions } from "./options.js";

const CHOICES = [
  ["repeats", REPEATS],
  ["header", ["yes", "no", true, false]],
  ["decimal", [".", ","]],
  ["comments", ["skip", "keep"]],
] as const;

const isColumns = (value: unknown): value is (string | number)[] =>
  Array.isArray(value) && value.every((one) => typeof one === "string" || typeof one === "number");

export function checkOptions(options: ReadOptions): void {
  checkKeys(options, Object.keys(options ?? {}), "options");
  readScale(options.scale);
  const { edges = "none", names = "none", ignore = [], nameOption } = options;
  if (nameOption !== undefined && typeof nameOption !== "function")
    throw new MinmaxError("invalid-option", "nameOption", `expected a function, got ${describe(nameOption)}`);
  for (const [key, text] of Object.entries(checkKeys(options.changes ?? {}, LISTS, "changes")))
    if (text !== undefined && typeof text !== "string")
      throw new MinmaxError(
        "invalid-option",
        `changes.${key}`,
        `expected text such as "x1=0.5", got ${describe(text)}`,
      );
  for (const [option, choices] of CHOICES) {
    const given = options[option];
    if (given !== undefined && !choices.some((choice) => choice === given))
      throw optionFault(options, option, `expected ${choices.map(describe).join(" or ")}, got ${describe(given)}`);
  }
  if (edges !== "none" && !(isColumns(edges) && edges.length === 3 && new Set(edges.map(String)).size === 3))
    throw optionFault(options, "edges", "expected three different columns, FROM,TO,VALUE; or none");
  if (names !== "none" && !(isColumns(names) && names.length > 0))
    throw optionFault(options, "names", "expected a list of columns, or none");
  if (!Array.isArray(ignore) || !ignore.every((name) => typeof name === "string" && name !== ""))
    throw optionFault(options, "ignore", "expected a list of names, none of them empty");
}

/** Refuses an option that describes a table, for a file that is not one. */
export function refuseTableOptions(options: ReadOptions): void {
  const { name = "input" } = options;
  for (const option of ["edges", "header", "names", "ignore"] as const)
    if (options[option] !== undefined && options[option] !== "none")
      throw optionFault(options, option, `it describes a table, and ${name} is not one`);
}
