// Tells the demands, the totals and the entries apart, among the columns that hold numbers.
import { describe } from "@overlap-minmax/arithmetic";
import { BLANK, NUMBER } from "../cells/kinds.js";
import type { Body, Columns } from "./columns.js";
import { continues, demandRank, isMadeUp, isSummary, isTotal } from "./words.js";

export interface DemandOptions {
  /** The column that the user named. */
  readonly chosen?: number | "last";
  /** The demands are given apart from the table. */
  readonly apart: boolean;
  readonly scaled: boolean;
  /** The file calls the table A. */
  readonly calledA: boolean;
}

export interface Split {
  readonly entries: number[];
  readonly demands?: number;
  readonly totals: number[];
  /** Nothing but its place says that the column holds the demands, though the table has headings. */
  readonly guessed: boolean;
  readonly warnings: string[];
}

const GIVE_B = "give the demands with --b FILE, --b LIST or --b NUMBER";

/** Whether two sums agree, within the last digits that a spreadsheet keeps. */
export const agree = (sum: number, stated: number, tolerance = 1e-9): boolean =>
  Math.abs(sum - stated) <= tolerance * Math.abs(stated);

const PRINTED = 0.03;

/** Whether a column is the sum of others, over `divisor`. A heading that says so allows for printed, rounded figures. */
function sumsUp(body: Body, total: number, columns: readonly number[], tolerance?: number, divisor = 1): boolean {
  const { grid } = body;
  return body.rows.every((r) =>
    agree(
      columns.reduce((sum, c) => (c === total ? sum : sum + (grid.value(r, c) || 0)), 0) / divisor,
      grid.value(r, total),
      tolerance,
    ),
  );
}

/** The index of the one label that stands for the demands. A b between a and c is only a letter. */
export function demandLabel(
  labels: readonly string[],
  apart: boolean,
  unclear: (index: number) => never,
): number | undefined {
  const isLetter = (k: number): boolean =>
    labels[k].length === 1 &&
    labels[k - 1]?.toLowerCase() === "a" &&
    (apart || k < labels.length - 1 || (continues(labels[k - 1], labels[k]) && labels[k] === "B"));
  const ranks = labels.map((label, k) => (isLetter(k) ? -1 : demandRank(label)));
  const surest = ranks.reduce((least, rank) => (rank >= 0 && rank < least ? rank : least), Number.POSITIVE_INFINITY);
  const found = ranks.indexOf(surest);
  if (found >= 0 && ranks.lastIndexOf(surest) !== found) unclear(ranks.lastIndexOf(surest));
  return found < 0 ? undefined : found;
}

export function headedDemands(body: Body, { numbers, afterRelation }: Columns, apart: boolean): number | undefined {
  if (afterRelation !== undefined) return numbers.find((c) => c >= afterRelation);
  if (!body.header) return undefined;
  const labels = numbers.map((c) => body.heading(c));
  const index = demandLabel(labels, apart, (k) =>
    body.refuse(numbers[k], "it is unclear which column holds the demands; name it with --b HEADING"),
  );
  return index === undefined ? undefined : numbers[index];
}

/** With no heading to go by, the demands are the last column, unless something says that this is not theirs. */
function lastAsDemands(body: Body, { names }: Columns, numbers: readonly number[], calledA: boolean): number {
  const { grid, rows } = body;
  const last = numbers[numbers.length - 1];
  const heading = body.heading(last);
  const advice = `${GIVE_B}, or --b last if they are this column`;
  if (calledA) body.refuse(last, `the matrix is named A, and there is no b; ${advice}`);
  if (!isMadeUp(heading) && continues(body.heading(numbers[numbers.length - 2]), heading))
    body.refuse(last, `${describe(heading)} is headed as a variable, so no column holds demands; ${advice}`);
  if (names !== undefined && heading !== "" && !isMadeUp(heading) && rows.some((r) => grid.text(r, names) === heading))
    body.refuse(last, `${describe(heading)} also names a row, so no column holds demands; ${advice}`);
  return last;
}

/** The columns that are headed as a total or a mean, and are one. Any other with such a heading stays, with a warning. */
function headedTotals(
  body: Body,
  numbers: readonly number[],
  named?: number,
): { totals: number[]; warnings: string[] } {
  const headed = body.header
    ? numbers.filter((c) => c !== named && (isTotal(body.heading(c)) || isSummary(body.heading(c))))
    : [];
  const rest = numbers.filter((c) => !headed.includes(c));
  const groups =
    headed.length === 0
      ? []
      : [rest, rest.slice(0, -1), rest.filter((c) => c !== named && demandRank(body.heading(c)) < 0)];
  const isOne = (c: number): boolean =>
    groups.some(
      (group) => group.length > 1 && sumsUp(body, c, group, PRINTED, isTotal(body.heading(c)) ? 1 : group.length),
    );
  const totals = headed.filter(isOne);
  const stale = headed.find(
    (c) =>
      !totals.includes(c) &&
      rest.length > 2 &&
      isTotal(body.heading(c)) &&
      groups[2].every((other) => body.largest[other] < body.largest[c]),
  );
  if (stale !== undefined)
    body.refuse(
      stale,
      `${body.title(stale)} is not the sum of the other columns; remove it, or rename it if it is a variable`,
    );
  const doubt = (c: number): string =>
    `${body.title(c)} does not follow from the others as its heading says, so it was not set aside`;
  return { totals, warnings: headed.filter((c) => !totals.includes(c)).map(doubt) };
}

export function splitColumns(body: Body, columns: Columns, { chosen, apart, scaled, calledA }: DemandOptions): Split {
  const { rows, largest, kinds } = body;
  const named = chosen === "last" ? columns.numbers[columns.numbers.length - 1] : chosen;
  const { totals, warnings } = headedTotals(body, columns.numbers, named);
  const numbers = columns.numbers.filter((c) => !totals.includes(c));
  const last = numbers[numbers.length - 1];
  // With no scale, a last column that alone goes above 1 can be nothing but demands.
  const onlyDemands =
    !scaled && numbers.length > 1 && largest[last] > 1 && numbers.every((c) => c === last || largest[c] <= 1);
  const headed =
    chosen === undefined || typeof chosen === "number"
      ? headedDemands(body, { ...columns, numbers: numbers.filter((c) => c !== named) }, apart || named !== undefined)
      : undefined;
  let demands = named ?? headed;
  if (demands === undefined && !apart) {
    if (totals.length > 0)
      body.refuse(
        totals[0],
        `${describe(body.heading(totals[0]))} is a total, and no column is headed as the demands; ${GIVE_B}, or name their column with --b HEADING`,
      );
    demands = onlyDemands ? last : lastAsDemands(body, columns, numbers, calledA);
  } else if (
    demands === undefined &&
    onlyDemands &&
    !calledA &&
    !continues(body.heading(last - 1), body.heading(last)) &&
    body.values(last).filter((value) => value > 1).length > +(rows.length > 1)
  )
    demands = last;
  const entries = numbers.filter((c) => c !== demands && c !== headed);

  // A column that is the sum of the others is a total, whatever its heading. Few rows, or 0s and 1s, agree by chance.
  const unsure = demands !== undefined && demands !== (named ?? headed) ? demands : undefined;
  for (const c of new Set([unsure, ...(body.header ? [entries[0], entries[entries.length - 1]] : [])])) {
    if (
      c === undefined ||
      rows.length < 3 ||
      entries.length < (c === unsure ? 2 : 3) ||
      !(kinds[c] & NUMBER) ||
      kinds[c] & BLANK
    )
      continue;
    if (continues(body.heading(c - 1), body.heading(c)) || continues(body.heading(c), body.heading(c + 1))) continue;
    if (
      body.values(c).every((value) => value === 0 || value === 1) ||
      !(
        sumsUp(body, c, entries) ||
        sumsUp(body, c, numbers) ||
        (c === unsure && entries.length > 2 && sumsUp(body, c, entries.slice(0, -1)))
      )
    )
      continue;
    body.refuse(
      c,
      `${body.title(c)} is the sum of the others, so it looks like a total; ${c === unsure ? `${GIVE_B}, or --b last if they are this column` : 'head it "total" to set it aside'}`,
    );
  }
  const guessed =
    unsure !== undefined && !onlyDemands && body.heading(unsure) !== "" && !isMadeUp(body.heading(unsure));
  return {
    entries,
    demands,
    totals: headed !== undefined && headed !== demands ? [...totals, headed] : totals,
    guessed,
    warnings,
  };
}
