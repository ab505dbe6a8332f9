import { describe } from "@overlap-minmax/arithmetic";
import { checkKeys, readScale } from "@overlap-minmax/problem";
import { refuseAs, refuseOption } from "./advice.js";
import { LISTS, REPEATS, type Reading, type ReadOptions } from "./options.js";

const CHOICES = [
  ["repeats", REPEATS],
  ["header", ["yes", "no", true, false]],
  ["decimal", [".", ","]],
  ["comments", ["skip", "keep"]],
] as const;

const isItems = (value: unknown): value is (string | number)[] =>
  Array.isArray(value) && value.length > 0 && value.every((one) => typeof one === "string" || typeof one === "number");

/** Checks the options, and starts a reading with them. */
export function startReading(options: ReadOptions): Reading {
  checkKeys(options, Object.keys(options ?? {}), "options");
  readScale(options.scale);
  const { edges = "none", names = "none", ignore = [], groups = {}, encoding, nameOption } = options;
  if (nameOption !== undefined && typeof nameOption !== "function")
    refuseAs("invalid-option", "nameOption", `expected a function, got ${describe(nameOption)}`);
  for (const [key, text] of Object.entries(checkKeys(options.changes ?? {}, LISTS, "changes")))
    if (text !== undefined && typeof text !== "string")
      refuseAs("invalid-option", `changes.${key}`, `expected text such as "x1=0.5", got ${describe(text)}`);
  for (const [option, choices] of CHOICES) {
    const given = options[option];
    if (given !== undefined && !choices.some((choice) => choice === given))
      refuseOption(options, option, `expected ${choices.map(describe).join(" or ")}, got ${describe(given)}`);
  }
  if (edges !== "none" && !(isItems(edges) && edges.length === 3 && new Set(edges.map(String)).size === 3))
    refuseOption(options, "edges", "expected three different columns, FROM,TO,VALUE; or none");
  if (names !== "none" && !isItems(names)) refuseOption(options, "names", "expected a list of columns, or none");
  if (!Array.isArray(ignore) || !ignore.every((name) => typeof name === "string" && name !== ""))
    refuseOption(options, "ignore", "expected a list of names, none of them empty");
  if (Object.prototype.toString.call(groups) !== "[object Object]" || !Object.values(groups).every(isItems))
    refuseOption(options, "groups", 'expected names with lists of variables, such as {"north": ["dsl"]}');
  try {
    new TextDecoder(encoding);
  } catch {
    refuseOption(options, "encoding", `expected one such as windows-1251 or shift_jis, got ${describe(encoding)}`);
  }
  const header = typeof options.header === "string" ? options.header === "yes" : options.header;
  return { ...options, name: options.name ?? "input", header, guesses: [] };
}

/** Refuses an option that describes a table, for a file that is not one. */
export function refuseTableOptions(options: Reading): void {
  for (const option of ["edges", "header", "names", "ignore"] as const)
    if (options[option] !== undefined && options[option] !== "none")
      refuseOption(options, option, `it describes a table, and ${options.name} is not one`);
}
