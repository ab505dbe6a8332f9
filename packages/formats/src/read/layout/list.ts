import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { checkDimension, DOMAINS, type Domain } from "@overlap-minmax/problem";
import type { Grid } from "../cells/grid.js";
import { BLANK, NUMBER, TEXT } from "../cells/kinds.js";
import { GridReader } from "../cells/reader.js";
import { delimitedGrid } from "../formats/delimited.js";
import { withNames } from "../matching.js";
import type { ListPart, NamedList, ReadOptions } from "../options.js";
import { refuse } from "../places.js";
import { Body } from "./columns.js";
import { agree } from "./demands.js";
import { frameOf } from "./rows.js";
import { demandRank, isIdHeading, isTotal, listLabel, stem } from "./words.js";

/** A value of x outside its bounds is a verdict, not an error. Bounds are checked once the scale is known. */
const ANY_NUMBER: Domain = { least: -Number.MAX_VALUE, most: Number.MAX_VALUE, expected: "a number" };
export const listDomain = (part: ListPart): Domain =>
  part === "x" ? ANY_NUMBER : part === "weights" ? DOMAINS.weights : DOMAINS.b;

const heads = (part: ListPart, heading: string): boolean =>
  part === "b" ? demandRank(heading) >= 0 : part === "x" ? stem(heading) === "x" : listLabel(heading) === part;

/** The grid of a list in text. A list has too few cells to show what its commas mean, so its shape must. */
export function delimitedList(given: string, name: string): Grid {
  const lines = given
    .slice(0, 1 << 16)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !/^[#%]/.test(line));
  const data = lines.filter((line, k) => k > 0 || (/^[\d"]/.test(line) && !/\p{L}/u.test(line)));
  const unclear = (example: string): never =>
    refuse(
      name,
      `the comma in ${describe(example)} may mark decimals, or part two numbers; write decimals with a point, and put a space after a comma between numbers`,
    );
  if (
    lines.length === 1 &&
    /^0,[2-9]\d*(?:,0,\d+)*$|^0,\d\d+(?:,0,\d+)*$|(?:^|,)\d+,0\d+(?:,|$)/.test(lines[0]) &&
    !lines[0].includes(".")
  )
    unclear(lines[0]);
  if (lines.length === 1 && /^\d+(?:,\d+)?(?:, +\d+(?:,\d+)?)+$/.test(lines[0]) && /\d,\d/.test(lines[0]))
    return delimitedGrid(given.replace(/, +/g, ";"), name, ";");
  const headed = data.length < lines.length;
  if (
    lines.length > 1 &&
    data.every((line) => /^\d+(?:,\d+)?$/.test(line)) &&
    !(headed && lines[0].includes(",")) &&
    data.some((line) => line.includes(","))
  ) {
    // Under no heading, 1,5 and 2,25 may also be two numbered values.
    const wholes = data.map((line) => line.split(",")[0]);
    if (!headed && data.every((line) => line.includes(",")) && new Set(wholes).size === data.length) unclear(data[0]);
    return delimitedGrid(given, name, ";");
  }
  return delimitedGrid(given, name);
}

function columnList(body: Body, part: ListPart, options: ReadOptions): NamedList {
  const { grid, header, kinds } = body;
  const filled = Array.from({ length: body.width }, (_, c) => c).filter((c) => kinds[c] > BLANK);
  const headed = filled.filter((c) => heads(part, body.heading(c)));
  const texts = filled.filter((c) => !(kinds[c] & NUMBER) && kinds[c] & TEXT && !headed.includes(c));
  const others = filled.filter((c) => !texts.includes(c));
  // Beside one column of values, a first column of whole numbers names or counts them.
  const first = others[0];
  const ids =
    !grid.origin.bare &&
    others.length > 1 &&
    !headed.includes(first) &&
    body.values(first).every((value) => Number.isInteger(value) || Number.isNaN(value)) &&
    ((others.length === 2 && texts.length === 0) || (isIdHeading(body.heading(first)) && header !== undefined))
      ? [first]
      : [];
  const numbers = headed.length === 1 ? headed : others.filter((c) => !ids.includes(c));
  if (numbers.length !== 1 || (grid.origin.bare && texts.length > 0)) {
    const hint = header
      ? `head the one that counts ${describe(part === "b" ? "demand" : part)}`
      : "write decimals with a point";
    throw new MinmaxError(
      "invalid-shape",
      grid.place(body.rows[0], numbers[1] ?? 0),
      `expected one row or one column of numbers, with or without names; ${hint}`,
    );
  }
  const [c] = numbers;
  const nameColumn = texts.find((other) => other < c) ?? ids[0] ?? texts[0];
  const last = body.rows[body.rows.length - 1];
  const values = body.values(c);
  const total =
    nameColumn !== undefined &&
    isTotal(grid.text(last, nameColumn)) &&
    agree(values.reduce((sum, value) => sum + value, 0) / 2, values[values.length - 1]);
  const rows = total ? body.rows.subarray(0, -1) : body.rows;
  const reader = new GridReader(grid, { keepDigits: options.keepDigits });
  const list = Array.from<number | string>(reader.column(rows, c, listDomain(part)));
  reader.finish();
  return withNames(list, nameColumn === undefined ? undefined : reader.names(rows, nameColumn));
}

/** A row or a column of numbers, with the names that stand beside or above them. */
export function listOf(grid: Grid, part: ListPart, options: ReadOptions): NamedList {
  const { header, body: rows } = frameOf(grid, false);
  checkDimension(rows.length, grid.origin.name);
  const [r] = rows;
  const label = grid.kind(r, grid.first(r, ~BLANK)) === TEXT ? grid.first(r, TEXT) : -1;
  const count = grid.count(r, ~BLANK) - +(label >= 0);
  const across =
    rows.length === 1 &&
    (count > 1
      ? !header?.labels.some((heading) => heads(part, heading)) || (count > 3 && label < 0)
      : label >= 0 && heads(part, grid.text(r, label)) && !header);
  if (!across) return columnList(new Body(grid, rows, header), part, options);
  const start = label >= 0 ? label + 1 : grid.origin.bare ? 0 : grid.first(r, ~BLANK);
  const columns = Array.from({ length: checkDimension(grid.width(r) - start, grid.origin.name) }, (_, k) => start + k);
  const reader = new GridReader(grid, { keepDigits: options.keepDigits });
  const list = columns.map((c) => reader.number(r, c, listDomain(part)));
  reader.finish();
  return withNames(list, header && columns.map((c) => header.labels[c] ?? ""));
}
