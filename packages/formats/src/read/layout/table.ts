// Takes a problem out of a table by its layout. Nothing is guessed here: each cell fits its role, or is refused.
import { describe, type Numeric } from "@overlap-minmax/arithmetic";
import { DOMAINS } from "@overlap-minmax/problem";
import { AS_EDGES, example, someOf } from "../advice.js";
import { BLANK, domainOf, Values } from "../cells/kinds.js";
import { checkNames, GridReader } from "../cells/reader.js";
import { headingOf, namedList } from "../matching.js";
import type { Found, ReadOptions } from "../options.js";
import { asideFacts, columnTitle, rowName, type TableLayout } from "./layout.js";

function variableNames({ grid, header, entries }: TableLayout): string[] | undefined {
  if (!header || entries.every((c) => !header.labels[c])) return undefined;
  const names = entries.map((c) => header.labels[c] ?? "");
  return checkNames(names, (k) => grid.place(header.row, entries[k]));
}

function readListRows(layout: TableLayout, reader: GridReader, options: ReadOptions): Record<string, Numeric[]> {
  const { grid, entries, demands, listRows } = layout;
  const lists = [...listRows].map(([key, r]) => {
    const hasDemand =
      demands !== undefined && grid.kind(r, demands) !== BLANK && !/^[-–—]$/.test(grid.text(r, demands));
    if (hasDemand && headingOf(options[key]) === undefined)
      grid.refuse(r, demands, `a row of ${key} has no demand; leave this cell empty, or rename the row`);
    const domain = domainOf(key, options);
    return [key, entries.map((c) => reader.number(r, c, domain))];
  });
  return Object.fromEntries(lists);
}

/** What the "Read" line says of a layout. */
function factsOf(layout: TableLayout): string[] {
  const { grid, header, names, entries, demands, ignoredRows } = layout;
  if (layout.transposed) return [grid.origin.format, "transposed, as the demands are in a row"];
  const facts = [grid.origin.format];
  if (demands !== undefined) {
    const from = columnTitle(header, demands) + (header?.labels[demands] ? "" : " (the last)");
    facts.push(layout.demandsReplaced ? `the demands in ${from} replaced` : `b from ${from}`);
  }
  if (header?.labels[entries[0]]) facts.push("variable names from the header");
  if (names.length > 0) facts.push(`constraint names from column ${names.map((c) => c + 1).join(" and ")}`);
  for (const key of layout.listRows.keys()) facts.push(`a row of ${key}`);
  if (ignoredRows.length > 0)
    facts.push(`the row ${someOf(ignoredRows, (r) => describe(rowName(grid, r, names)))} set aside`);
  return [...facts, ...asideFacts(layout)];
}

export function applyTable(layout: TableLayout, given: ReadOptions): Found {
  const { grid, rows, names, entries, demands, settings } = layout;
  const scale = given.scale ?? settings.scale;
  const options = { ...given, scale };
  const reader = new GridReader(grid, options);
  const values = new Values(rows.length * entries.length);
  for (let i = 0; i < rows.length; i++) reader.entries(rows[i], entries, values, i * entries.length);
  const b = demands === undefined || layout.demandsReplaced ? undefined : reader.column(rows, demands, DOMAINS.b);
  const variables = variableNames(layout);
  const ifTwice = [
    example("names", "none", "with other columns, or none"),
    ...(given.names || grid.width(rows[0]) < 3 ? [] : [AS_EDGES]),
  ];
  const constraints = names.length > 0 ? reader.names(rows, names, ifTwice) : undefined;
  const lists = readListRows(layout, reader, options);
  const own = [...layout.listColumns].map(([key, c]) => {
    const list = Array.from<Numeric>(reader.column(rows, c, domainOf(key, options)));
    return [key, namedList(list, { names: constraints })];
  });
  const named = [...layout.listRows.keys()].filter((key) => headingOf(options[key]) !== undefined);
  return {
    parts: {
      A: { rows: rows.length, columns: entries.length, values: values.finish() },
      ...(b && { b }),
      ...(variables && { variables }),
      ...(constraints && { constraints }),
      ...lists,
      ...settings,
    },
    facts: [...factsOf(layout), ...reader.finish()],
    settled: b ? ["b", ...named] : named,
    own: Object.fromEntries(own),
  };
}
