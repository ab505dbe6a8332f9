// Takes a problem out of an edge list by its layout: one entry a row, from a variable to a constraint.
import { describe, type Numeric } from "@overlap-minmax/arithmetic";
import { refuse, warn } from "../advice.js";
import { type Distinct, distinctCells } from "../cells/distinct.js";
import type { Grid } from "../cells/grid.js";
import { BLANK, domainOf, Values } from "../cells/kinds.js";
import { GridReader } from "../cells/reader.js";
import type { Found, ListKey, Reading } from "../options.js";
import { asideFacts, type EdgeLayout, rowName } from "./layout.js";
import { compress } from "./triples.js";

/** The names at one end of the edges, in the order in which they first appear, and each edge's index among them. */
interface Nodes {
  readonly names: string[];
  readonly index: Int32Array;
}

/** Cells that are the same letters, composed in another way, are one node. */
function nodesOf(grid: Grid, { firsts, index }: Distinct, c: number): Nodes {
  const known = new Map<string, number>();
  const column = [c];
  const merged = firsts.map((r) => {
    const name = rowName(grid, r, column).normalize() || grid.refuse(r, c, "expected a name, but the cell is empty");
    return known.get(name) ?? known.set(name, known.size).size - 1;
  });
  return { names: [...known.keys()], index: known.size < firsts.length ? index.map((k) => merged[k]) : index };
}

/** A name that is mistyped once makes a variable or a constraint of its own. */
function doubtTwins({ names }: Nodes, options: Reading): void {
  const fold = (name: string): string => name.normalize("NFKC").replace(/\s+|\.$/g, "");
  const [folded, seen] = [names.map((name) => fold(name).toLowerCase()), new Set<string>()];
  const k = folded.findIndex((name) => seen.size === seen.add(name).size);
  if (k < 0) return;
  const twins = `${describe(names[folded.indexOf(folded[k])])} and ${describe(names[k])}`;
  warn(options, options.name, `${twins} are read as two names; spell them alike if they are one`);
}

export function applyEdges(layout: EdgeLayout, options: Reading): Found {
  const { grid, header, rows, from, to, value, listColumns } = layout;
  const reader = new GridReader(grid, options);
  // Both ends are counted before any name is made, so that too many nodes are refused early.
  const [sources, targets] = [from, to].map((c) => distinctCells(grid, rows, c));
  const [variables, constraints] = [nodesOf(grid, sources, from), nodesOf(grid, targets, to)];
  for (const nodes of [variables, constraints]) doubtTwins(nodes, options);
  const values = new Values(rows.length);
  const valueColumn = [value];
  for (let k = 0; k < rows.length; k++) reader.entries(rows[k], valueColumn, values, k);
  const title = (c: number): string => (header?.labels[c] ? describe(header.labels[c]) : `column ${c + 1}`);

  function listIn(key: ListKey, c: number): Numeric[] {
    const { names, index } = key === "b" ? constraints : variables;
    const domain = domainOf(key, options);
    const list = new Array<Numeric | undefined>(names.length).fill(undefined);
    for (const [k, r] of rows.entries()) {
      if (grid.kind(r, c) === BLANK) continue;
      const [found, before] = [reader.number(r, c, domain), list[index[k]]];
      if (before !== undefined && before !== found)
        grid.refuse(r, c, `${describe(names[index[k]])} has ${found} here, but ${before} on an earlier line`);
      list[index[k]] = found;
    }
    return list.map(
      (found, k) => found ?? refuse(grid.origin.name, `the column ${title(c)} has no value for ${describe(names[k])}`),
    );
  }
  const lists = Object.fromEntries([...listColumns].map(([key, c]) => [key, listIn(key, c)]));

  const shape = { rows: constraints.names.length, columns: variables.names.length };
  const triples = { ...shape, row: constraints.index, column: variables.index, values };
  const { A, facts } = compress(triples, options, (k) => ({
    place: grid.place(rows[k], from),
    pair: `the edge from ${describe(variables.names[variables.index[k]])} to ${describe(constraints.names[constraints.index[k]])}`,
  }));
  return {
    parts: { A, variables: variables.names, constraints: constraints.names, ...lists },
    facts: [
      grid.origin.format,
      `${rows.length} edges from ${title(from)} to ${title(to)} with values in ${title(value)}`,
      ...facts,
      ...[...listColumns].map(([key, c]) => `${key} from ${title(c)}`),
      ...reader.finish(),
      ...asideFacts(layout),
    ],
    settled: [...listColumns.keys()],
  };
}
