// The units that headings and cells state. They are compared, and never converted.
import { describe } from "@overlap-minmax/arithmetic";
import type { ListKey } from "../options.js";

/** The lists that are measured as the entries are. */
export const IN_UNITS_OF_A: readonly ListKey[] = ["b", "lower", "upper"];

/** Units of data, of its rate and of power, which are known even with no brackets round them. */
export const UNIT = "(?:[kmgt]i?)?(?:bits?|bytes?|b)(?:ps|[/_]s(?:ec)?)|[kmgt]i?(?:bits?|bytes?|b|wh?)";
const LAST_UNIT = new RegExp(String.raw`(?:^|[\s_/([])(${UNIT})[)\]]?$`, "i");

/** One spelling for each unit: Mbps and Mbit/s are the same, and MB/s is another. */
export const spelling = (unit: string): string =>
  unit
    .replace(/bytes?/i, "B")
    .replace(/bits?/i, "b")
    .replace(/(?:ps|[/_]s(?:ec)?)$/i, "/s")
    .replace(/wh?$/i, (watts) => watts.toUpperCase())
    .replace(/^[kmgt]/i, (prefix) => prefix.toUpperCase());

/** The different units that some texts end in. */
export function unitsIn(texts: readonly string[]): string[] {
  const units = texts.flatMap((text) => LAST_UNIT.exec(text)?.[1] ?? []);
  return [...new Map(units.map((unit) => [spelling(unit), unit])).values()];
}

/** What to say if some texts state different units; undefined if they do not. */
export function mixedUnits(texts: readonly string[]): string | undefined {
  const [one, other] = unitsIn(texts);
  return other && `the units ${describe(one)} and ${describe(other)} are mixed, and none is converted; use one unit`;
}

export const isUnitHeading = (heading: string): boolean => /^units?$/i.test(heading);
