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

/** What choosing an entry puts in the field: a family comes with its usual parameter. */
export const usualText = (entry: Listed): string =>
  entry.parameters.length > 0 ? `${familyName(entry)}(${entry.parameters[0].default})` : entry.name;
