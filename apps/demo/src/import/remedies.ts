// The reader gives its advice as data. Here it is put in the workbench's own words, and into its form.
import { type OptionName, type Remedy, writeItems } from "overlap-minmax/formats";
import { type ChoiceKey, CONTROLS, NO_CHOICES, type ReadChoices } from "../document/source.js";

const EDGE_COLUMNS = ["from", "to", "value"] as const;

const isList = (value: Remedy["value"]): value is readonly string[] => typeof value === "object";
const quoted = (value: Remedy["value"]): string =>
  new Intl.ListFormat("en-GB").format([value].flat().map((item) => `“${item}”`));

/** A column is given by its heading, or by its number. */
const columns = (value: Remedy["value"]): string => quoted(value).replace(/“(\d+)”/g, "column $1");

/** The controls of an option. It has none if it is no choice of how to read. */
export function controlsOf({ option, value }: { option: OptionName; value?: Remedy["value"] }): readonly ChoiceKey[] {
  if (option === "edges" && value !== "none") return EDGE_COLUMNS;
  return option in NO_CHOICES ? [option as ChoiceKey] : [];
}

/** What following a remedy changes in the form. */
export function choicesFor({ option, value }: Pick<Remedy, "option" | "value">): Partial<ReadChoices> {
  if (option !== "edges" || !isList(value)) return { [option]: isList(value) ? writeItems(value) : String(value) };
  const [from, to, entry] = value.map(String);
  return { from, to, value: entry, edges: "" };
}

const REPEATS: Readonly<Record<string, string>> = { max: "largest", min: "smallest", sum: "sum", mean: "mean" };

/** What stands beside a remedy's button. A condition or an aside fits there; other notes only say what it does. */
export const noteFor = ({ note = "", confirms }: Remedy): string =>
  confirms ? "as now" : /^(if |\()/.test(note) ? note : "";

/** What a remedy's button says. */
export function wordsFor({ option, value, isExample }: Remedy): string {
  if (isExample) return `Go to “${CONTROLS[option]}”`;
  switch (option) {
    case "edges":
      return isList(value)
        ? `Read links from ${columns(value[0])} to ${columns(value[1])}, with capacities in ${columns(value[2])}`
        : "Read it as a table, not as a list of links";
    case "b":
      return `Take the demands from ${value === "last" ? "the last column" : quoted(value)}`;
    case "scale":
      return value === "max" ? "Take the largest entry as the scale" : `Take ${value} as the scale`;
    case "blank":
      return `Read empty cells as ${value}`;
    case "sheet":
      return `Read the sheet ${quoted(value)}`;
    case "repeats":
      return `Take the ${REPEATS[String(value)]} of a pair's values`;
    case "header":
      return `Read the first line as ${value === "no" ? "data" : "headings"}`;
    case "names":
      return value === "none" ? "Read no column as names" : `Take the names from ${columns(value)}`;
    case "ignore":
      return `Leave out ${quoted(value)}`;
    case "decimal":
      return `Read ${value === "," ? "commas" : "points"} as decimal marks`;
    case "comments":
      return value === "keep" ? "Read such lines as rows" : "Skip such lines as comments";
    case "encoding":
      return `Read the text as ${value}`;
    default:
      return `Take the ${CONTROLS[option].toLowerCase()} from ${quoted(value)}`;
  }
}
