import { describe, type Numeric } from "@overlap-minmax/arithmetic";
import { checkDimension, DOMAINS, type Domain } from "@overlap-minmax/problem";
import { refuse, refuseAs } from "../advice.js";
import { distinctCells } from "../cells/distinct.js";
import type { Grid } from "../cells/grid.js";
import { BLANK, isNumeric, NAME, NUMBER, ungrouped } from "../cells/kinds.js";
import { GridReader } from "../cells/reader.js";
import { delimitedGrid } from "../formats/delimited.js";
import { namedList } from "../matching.js";
import type { ListNotes, ListPart, NamedList, Reading } from "../options.js";
import { Body } from "./body.js";
import { sniffFrame } from "./frame.js";
import { isDistinct, isRun } from "./numbering.js";
import { Sniffer } from "./sniffer.js";
import { agree } from "./totals.js";
import { isUnitHeading, unitsIn } from "./units.js";
import { doubtValues } from "./values.js";
import { isIdHeading, isTotal, listLabel, mayBeDemand, stem } from "./words.js";

/** A value of x outside its bounds is a verdict, not an error. Bounds are checked once the scale is known. */
const ANY_NUMBER: Domain = { least: -Number.MAX_VALUE, most: Number.MAX_VALUE, expected: "a number" };
export const listDomain = (part: ListPart): Domain =>
  part === "x" ? ANY_NUMBER : part === "weights" ? DOMAINS.weights : DOMAINS.b;

function heads(part: ListPart, heading: string): boolean {
  if (part === "b") return mayBeDemand(heading);
  return (part === "x" ? stem(heading) : listLabel(heading)) === part;
}

/** The grid of a list in text. A list has too few cells to show what its commas mean, so its shape must. */
function listGrid(given: string, { name, decimal }: Reading): Grid {
  const head = given.slice(0, 1 << 16).split("\n");
  const lines = head.map((line) => line.trim()).filter((line) => /^[^#%]/.test(line));
  const data = lines.filter((line, k) => k > 0 || (/^[\d"]/.test(line) && !/\p{L}/u.test(line)));
  const [first = ""] = lines;
  const column = (): Grid => delimitedGrid(given, name, ";");
  const advice = "write decimals with a point, and put a space after a comma between numbers";
  const unclear = (): never =>
    refuse(name, `the comma in ${describe(first)} may mark decimals, or part two numbers; ${advice}`);
  if (decimal === "," && data.length > 0 && data.every((line) => /^[\d.]+(?:,\d+)?$/.test(line))) return column();
  if (lines.length === 1) {
    if (/^0,[2-9]\d*(?:,0,\d+)*$|^0,\d\d+(?:,0,\d+)*$|(?:^|,)\d+,0\d+(?:,|$)/.test(first) && !first.includes("."))
      unclear();
    const hasDecimalCommas = /^\d+(?:,\d+)?(?:, +\d+(?:,\d+)?)+$/.test(first) && /\d,\d/.test(first);
    return hasDecimalCommas ? delimitedGrid(given.replace(/, +/g, ";"), name, ";") : delimitedGrid(given, name);
  }
  // A space may part thousands, unless what stands before it counts the lines.
  const wholes = data.map((line) => Number.parseInt(line, 10));
  const isGrouped = decimal && data.every((line) => isNumeric(ungrouped(line, decimal)));
  if (isGrouped && data.some((line) => /\s/.test(line)) && !isRun(wholes)) return column();
  const [headed, commas] = [data.length < lines.length, data.filter((line) => line.includes(",")).length];
  if (commas > 0 && data.every((line) => /^\d+(?:,\d+)?$/.test(line)) && !(headed && first.includes(","))) {
    // Under no heading, 1,5 and 2,25 may also be two numbered values.
    if (!headed && decimal === undefined && commas === data.length && isDistinct(wholes)) unclear();
    if (decimal === undefined || data.every((line) => /^\d+$|,\d{3}$/.test(line))) return column();
  }
  return delimitedGrid(given, name);
}

/** Where a list's values and names stand: down one column, or across one row. */
interface ListLayout {
  readonly rows: Int32Array;
  readonly columns: readonly number[];
  readonly notes: (reader: GridReader) => ListNotes;
}

function sniffColumn(body: Body, part: ListPart): ListLayout {
  const { grid, header, kinds } = body;
  const filled = Array.from({ length: body.width }, (_, c) => c).filter((c) => kinds[c] > BLANK);
  const headed = filled.filter((c) => heads(part, body.heading(c)));
  const texts = filled.filter((c) => !(kinds[c] & NUMBER) && kinds[c] & NAME && !headed.includes(c));
  const others = filled.filter((c) => !texts.includes(c));
  // Beside one column of values, a first column of whole numbers names or counts them.
  const [first] = others;
  const isIndex =
    !grid.origin.bare &&
    others.length > 1 &&
    !headed.includes(first) &&
    body.numbers(first).every(Number.isInteger) &&
    ((others.length === 2 && texts.length === 0) || (isIdHeading(body.heading(first)) && header !== undefined));
  const numbers = headed.length === 1 ? headed : others.slice(+isIndex);
  if (numbers.length !== 1 || (grid.origin.bare && texts.length > 0)) {
    const heading = describe(part === "b" ? "demand" : part);
    const hint = header ? `head the one that counts ${heading}` : "write decimals with a point";
    const finding = `expected one row or one column of numbers, with or without names; ${hint}`;
    refuseAs("invalid-shape", grid.place(body.rows[0], numbers[1] ?? 0), finding);
  }
  const [c] = numbers;
  const names = texts.find((other) => other < c) ?? (isIndex ? first : texts[0]);
  const last = body.rows[body.rows.length - 1];
  const sum = (): number => body.rows.subarray(0, -1).reduce((total, r) => total + grid.value(r, c), 0);
  const hasTotal = names !== undefined && isTotal(grid.text(last, names)) && agree(sum(), grid.value(last, c));
  const rows = hasTotal ? body.rows.subarray(0, -1) : body.rows;
  const ids = others.filter((other) => other !== c && other !== names && body.numbers(other).every(Number.isInteger));
  // pandas writes 11 as 11.0 in a table that also holds decimals.
  const idIn = (r: number, other: number): string => grid.text(r, other).replace(/\.0+$/, "");
  // As in a table, names that repeat are joined with those beside them.
  const leading = texts.filter((other) => other < c);
  const repeats = (other: number): boolean => distinctCells(grid, rows, other).firsts.length < rows.length;
  const mayBeUnit = (other: number): boolean => !body.heading(other) || isUnitHeading(body.heading(other));
  const unitColumns = texts.filter((other) => other > c && other !== names && mayBeUnit(other));
  const under = header && header.row + 1 < rows[0] ? grid.text(header.row + 1, c) : "";
  const [unit] = unitsIn([body.heading(c), under, ...unitColumns.map((other) => grid.text(rows[0], other))]);
  const nameColumns = names !== undefined && (leading.length > 1 && repeats(names) ? leading : [names]);
  const notes = (reader: GridReader): ListNotes => ({
    names: nameColumns ? reader.names(rows, nameColumns) : undefined,
    unit,
    ids: ids.map((other) => Array.from(rows, (r) => idIn(r, other))),
  });
  return { rows, columns: [c], notes };
}

function sniffList(sniffer: Sniffer, part: ListPart): ListLayout {
  const { grid } = sniffer;
  const { header, body: rows } = sniffFrame(sniffer);
  checkDimension(rows.length, grid.origin.name);
  const [r] = rows;
  const first = grid.first(r, ~BLANK);
  const count = grid.count(r, ~BLANK);
  // pandas writes a row's index under an empty corner.
  const labelled = (grid.kind(r, first) & NAME) !== 0 || (header?.labels[first] === "" && count > 2);
  const across =
    rows.length === 1 &&
    (count - +labelled > 1
      ? !header?.labels.some((heading) => heads(part, heading)) || (count > 3 && !labelled)
      : labelled && heads(part, grid.text(r, first)) && !header);
  if (!across) return sniffColumn(new Body(sniffer, rows, header), part);
  const start = grid.origin.bare ? 0 : first + +labelled;
  const columns = Array.from({ length: checkDimension(grid.width(r) - start, grid.origin.name) }, (_, k) => start + k);
  const [unit] = unitsIn([grid.text(r, first)]);
  return { rows, columns, notes: () => ({ names: header && columns.map((c) => header.labels[c] ?? ""), unit }) };
}

/** A row or a column of numbers, with the names that stand beside or above them. */
export function listOf(grid: Grid, part: ListPart, { name, decimal, keepDigits, nameOption }: Reading): NamedList {
  const options: Reading = { name, decimal, keepDigits, nameOption, guesses: [] };
  const sniffer = new Sniffer(grid, options);
  const { rows, columns, notes } = sniffList(sniffer, part);
  doubtValues(sniffer, rows, columns);
  const reader = new GridReader(grid, options);
  const list: Numeric[] = [];
  for (const r of rows) for (const c of columns) list.push(reader.number(r, c, listDomain(part)));
  reader.finish();
  // A wrong guess at a list's rows gives it the wrong length, which is refused. So only guesses at values are kept.
  const guesses = options.guesses.filter(({ option }) => option === "decimal" || option === undefined);
  return namedList(list, { ...notes(reader), guesses });
}

/** The same, in CSV or its kin. */
export function delimitedList(text: string, part: ListPart, options: Reading): NamedList {
  const list = listOf(listGrid(text, options), part, options);
  // Numbers of three digits each are plainly a list, but 1,200 may well be one number.
  const [grouped] = /^[1-9]\d?(?:,\d{3})+$/.exec(text.trim()) ?? [];
  if (grouped === undefined || list.length === 1) return list;
  const message = `${describe(grouped)} was read as ${list.length} numbers; put a space after each comma if it is, or else write ${grouped.replaceAll(",", "")}`;
  const option = part === "x" ? undefined : part;
  return namedList(list, { guesses: [{ message, option, place: options.name, finding: message, remedies: [] }] });
}
