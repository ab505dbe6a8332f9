import type { RootForm, Roots } from "@overlap-minmax/arithmetic";
import { withDefinitions } from "@overlap-minmax/arithmetic/internal";
import { isList } from "@overlap-minmax/problem";
import { refuse, refuseAs } from "./advice.js";
import { contentOf } from "./content.js";
import type { Data } from "./decode.js";
import { delimitedGrid } from "./formats/delimited.js";
import { parseJson } from "./formats/json.js";
import { marketList } from "./formats/matrix-market.js";
import { namedList } from "./matching.js";
import type { NamedList, Reading } from "./options.js";
import { lineEnds } from "./places.js";
import { delimitedList, listDomain, listOf } from "./sniff/list.js";
import { isGrid } from "./statements.js";

const isTexts = (list: unknown): list is string[] =>
  Array.isArray(list) && list.every((item) => typeof item === "string");

const isRoot = (given: unknown): boolean => isTexts((given as Partial<RootForm> | null)?.coefficients);

/** The closed forms of x in a result, or in a list of one solution. Each gets the definitions of its roots. */
function closedFormsIn(result: Record<string, unknown>): unknown {
  const forms = Array.isArray(result.exact) ? { ...result, x: result.exact[0] } : (result.exact ?? {});
  const { x, root, roots = [] } = forms as Record<string, unknown>;
  if (!isTexts(x) || !isRoot(root) || !Array.isArray(roots) || !roots.every(isRoot)) return x;
  return x.map((form) => withDefinitions(form, { root, roots } as Roots));
}

/** A list, an object of values by name, or either under its key, as in a problem or a result. */
function jsonList(text: string, options: Reading): NamedList {
  const { name, part = "b", exact } = options;
  const parsed = parseJson(text, options) as Record<string, unknown> | null;
  if (parsed?.status === "infeasible") refuse(name, "it is the result of an infeasible problem, and holds no solution");
  if (isList(parsed?.solutions) && parsed.solutions.length !== 1)
    refuse(name, `it lists ${parsed.solutions.length} solutions; give one of them`);
  const forms = exact && parsed ? closedFormsIn(parsed) : undefined;
  const keyed = typeof parsed?.[part] === "object" ? parsed[part] : undefined;
  const list = forms ?? keyed ?? (isList(parsed?.solutions) ? parsed.solutions[0] : parsed);
  const values = typeof list === "object" && list !== null ? Object.values(list) : [list];
  if (list === null || !values.every((value) => typeof value === "number" || typeof value === "string"))
    refuse(name, `expected a list of numbers, or an object of numbers by name, alone or under the key "${part}"`);
  const { variables } = parsed ?? {};
  const isNamed = part === "x" && isTexts(variables) && variables.length === values.length;
  return namedList(values, { names: isList(list) ? (isNamed ? variables : undefined) : Object.keys(list as object) });
}

/** The table of a solution in a CSV result, which a trace may come before; or closed forms, between commas. */
function ownResult(text: string, { name, exact }: Reading): NamedList | string {
  const start = text.search(/^"?variable"?[,;\t]"?x"?[,;\t]/m);
  if (start < 0 && !text.includes("sqrt")) return text;
  if (start < 0) return text.replace(/^\s*\[?\s*|\s*\]?\s*$/g, "").split(/\s*[,\n]\s*/);
  const table = lineEnds(text.slice(0, start)) + text.slice(start);
  const grid = exact ? delimitedGrid(table, name) : undefined;
  const forms = grid?.cells(0).indexOf("exact") ?? -1;
  if (!grid || forms < 0) return table;
  const { names } = listOf(grid, "x", { name, guesses: [] });
  const values = Array.from({ length: grid.rows - 1 }, (_, r) => grid.text(r + 1, forms));
  return namedList(values, { names });
}

/** The list in an unpacked file of any format. */
export async function listInFile(data: Data, options: Reading): Promise<NamedList> {
  const { name, part = "b" } = options;
  const content = await contentOf(data, options);
  switch (content.kind) {
    case "json":
      return jsonList(content.text, options);
    case "market":
      return marketList(content.data, listDomain(part), options);
    case "grid":
      return listOf(content.grid, part, options);
    case "delimited": {
      if (/^\s*\[\s*"/.test(content.text)) return jsonList(content.text, options);
      const own = part === "x" ? ownResult(content.text, options) : content.text;
      return typeof own === "string" ? delimitedList(own, part, options) : own;
    }
    case "statements": {
      const { statements } = content;
      const named = statements.length === 1 ? statements : statements.filter((one) => one.name?.toLowerCase() === part);
      if (named.length === 1 && isGrid(named[0].value)) return listOf(named[0].value, part, options);
      return refuseAs("invalid-shape", name, `expected one list of numbers, or one named ${part}`);
    }
  }
}
