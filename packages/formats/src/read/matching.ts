// Lists that come apart from the matrix, matched to its rows or columns.
import { describe, type Numeric, suggest } from "@overlap-minmax/arithmetic";
import { constraintName, isList, type NumericList, variableName } from "@overlap-minmax/problem";
import { refuseAs } from "./advice.js";
import { isNumeric, respell } from "./cells/kinds.js";
import { fitsPattern } from "./items.js";
import type { ListNotes, ListSource, NamedList } from "./options.js";
import { stem } from "./sniff/words.js";

/** The notes do not show when the list is compared, copied or printed, so it stays a plain list to all else. */
export function namedList(values: Numeric[], notes: ListNotes): NamedList {
  for (const [key, value] of Object.entries(notes)) Object.defineProperty(values, key, { value, configurable: true });
  return values;
}

/** The heading that an option stands for, if it is one. */
export function headingOf(source: ListSource | undefined): string | undefined {
  return typeof source === "string" && source !== "last" && !isNumeric(source.trim()) ? source.trim() : undefined;
}

/** The one label that a heading names: as typed, else in any case, else without its unit. */
export function findHeading(labels: readonly string[] | undefined, heading: string | undefined): number | undefined {
  if (!labels || heading === undefined) return undefined;
  for (const form of [(text: string): string => text, (text: string): string => text.toLowerCase(), stem]) {
    const forms = labels.map(form);
    const found = forms.indexOf(form === stem ? heading.toLowerCase() : form(heading));
    if (found >= 0) return forms.lastIndexOf(forms[found]) === found ? found : undefined;
  }
  return undefined;
}

/** The rows or the columns of a problem. */
export interface Side {
  readonly kind: "constraint" | "variable";
  readonly length: number;
  readonly names?: readonly string[];
  /** Names or patterns that were left out of the problem, and that a list may still have. */
  readonly ignored?: readonly string[];
}

function namedValues(source: Exclude<ListSource, Numeric>, side: Side): ListNotes & { values: NumericList } {
  const pairs = isList(source) ? undefined : source instanceof Map ? [...source] : Object.entries(source);
  const values = pairs?.map(([, value]) => value) ?? (source as NumericList);
  const { ids, names: beside }: ListNotes = pairs ? { names: pairs.map(([name]) => String(name)) } : Object(source);
  if (!beside && !ids?.length) return { values };
  const own = new Set(side.names);
  const isLeftOut = (name: string): boolean =>
    !own.has(name) && !!side.ignored?.some((item) => fitsPattern(name, item));
  const areOwn = (names: readonly string[]): boolean => names.every((name) => own.has(name) || isLeftOut(name));
  const names = beside && areOwn(beside) ? beside : (ids?.find(areOwn) ?? beside);
  if (!names?.some(isLeftOut)) return { values, names, ids };
  const isKept = (_: unknown, k: number): boolean => !isLeftOut(names[k]);
  return { values: Array.from<Numeric>(values).filter(isKept), names: names.filter(isKept) };
}

/** The names that the user knows the rows or the columns by. */
export const namesOf = ({ kind, length, names }: Side): readonly string[] =>
  names ?? Array.from({ length }, (_, k) => (kind === "variable" ? variableName : constraintName)({}, k));

export const indexOfNames = (side: Side): Map<string, number> =>
  new Map(namesOf(side).map((name, k) => [name.normalize(), k]));

export function refuseName(name: string, side: Side, place: string): never {
  const verb = name.includes("*") ? "matches" : "is named";
  refuseAs("unknown-name", place, `no ${side.kind} ${verb} ${describe(name)}; ${suggest(name, namesOf(side))}`);
}

/** Where each name belongs: by the problem's names; or, if all are numbers that count from 0 or 1, by those. */
function positionsOf(names: readonly string[], side: Side, place: string): number[] | undefined {
  const { kind, length, names: own } = side;
  const index = indexOfNames(side);
  const found = names.map((name) => index.get(name.normalize()));
  if (found.includes(undefined) && names.length === length && names.every((name) => /^\d+$/.test(name))) {
    const first = names.some((name) => Number(name) === 0) ? 0 : 1;
    const counted = names.map((name) => Number(name) - first);
    const numbered = own?.every((name) => /^\d+$/.test(name));
    if (!numbered && counted.every((k) => k < length) && new Set(counted).size === length) return counted;
  }
  if (!own && found.every((k) => k === undefined)) return undefined;
  const unknown = names[found.indexOf(undefined)];
  if (unknown !== undefined) refuseName(unknown, side, place);
  const given = new Set<number | undefined>();
  const repeated = names.find((_, k) => given.size === given.add(found[k]).size);
  if (repeated !== undefined) refuseAs("duplicate", place, `${describe(repeated)} comes twice`);
  const missing = namesOf(side).find((_, k) => !given.has(k));
  if (missing !== undefined) refuseAs("invalid-shape", place, `it has no value for the ${kind} ${describe(missing)}`);
  return found as number[];
}

/** One value for each row or column. `warn` hears of names that the problem gives no means to match. */
export function matchList(
  source: ListSource,
  side: Side,
  place: string,
  warn?: (warning: string) => void,
): NumericList {
  const { kind, length } = side;
  if (typeof source === "number") return new Array<Numeric>(length).fill(source);
  if (typeof source === "string" && isNumeric(source.trim())) return new Array<Numeric>(length).fill(respell(source));
  if (typeof source !== "object" || source === null) {
    const reason = `expected a file, a list, one number or a heading, but ${describe(source)} is no file and no heading of the table`;
    refuseAs("unknown-name", place, reason);
  }
  const { values, names, ids } = namedValues(source, side);
  const positions = names && positionsOf(names, side, place);
  if (positions) {
    const ordered = new Array<Numeric>(length).fill(0);
    for (const [k, position] of positions.entries()) ordered[position] = values[k];
    return ordered;
  }
  if (values.length !== length) {
    const mayBeDecimals = values.length % 2 === 0 && Array.from<Numeric>(values).every(Number.isInteger);
    const reason = `expected ${length} ${length === 1 ? "value" : "values"}, one for each ${kind}, got ${values.length}`;
    refuseAs("invalid-shape", place, mayBeDecimals ? `${reason}; write decimals with a point` : reason);
  }
  if (names) warn?.(`${place} has names, but the ${kind}s have none, so its values were taken in order`);
  else if (ids?.length)
    warn?.(`no column of ${place} holds the names of the ${kind}s, so its values were taken in order`);
  return values;
}
