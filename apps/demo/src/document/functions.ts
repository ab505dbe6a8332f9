import type { CatalogueEntry } from "overlap-minmax";

type Listed = Pick<CatalogueEntry, "name" | "formula" | "parameters">;

/** The build writes this list into the page. */
declare const __FUNCTIONS__: readonly Listed[];

export const FUNCTIONS = __FUNCTIONS__;

/** The name of a family with no parameter after it. Plain `hamacher` is another function than the family's default. */
export const familyName = ({ name }: Listed): string => name.replace("(p)", "");

/** The entry of the catalogue that a text names, with the parameter that it gives to a family. */
export function listedAs(overlap: string): (Listed & { readonly p?: string }) | undefined {
  const [, name, p] = /^([a-z-]+)(?:\(([^()]*)\))?$/.exec(overlap) ?? [];
  const entry = FUNCTIONS.find((one) =>
    p === undefined ? one.name === name : familyName(one) === name && one.parameters.length > 0,
  );
  return entry && { ...entry, p };
}

/** A listed function as a formula that can be edited, so with its parameter written in. Any other text is one already. */
export function formulaOf(overlap: string): string {
  const listed = listedAs(overlap);
  if (!listed) return overlap;
  const p = String(listed.p ?? listed.parameters[0]?.default).trim() || "p";
  return listed.formula.replace(/\bp\b/g, () => (/^[\w.]+$/.test(p) ? p : `(${p})`));
}

/** What choosing an entry puts in the field: a family comes with its usual parameter. */
export const usualText = (entry: Listed): string =>
  entry.parameters.length > 0 ? `${familyName(entry)}(${entry.parameters[0].default})` : entry.name;
