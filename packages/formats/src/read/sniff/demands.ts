// Finds the demands: in a column, or in a row of a table that is then transposed.
import { describe } from "@overlap-minmax/arithmetic";
import { giveDemands } from "../advice.js";
import { headingOf } from "../matching.js";
import { refuse } from "../places.js";
import type { Body } from "./body.js";
import type { Columns } from "./columns.js";
import type { Sniffer } from "./sniffer.js";
import { continues, demandRank, isDemandHeading, isMadeUp, mentionsDemand } from "./words.js";

/** The index of the one label that stands for the demands. A b beside an a or a c is only a letter. */
function demandLabel(labels: readonly string[], apart: boolean, unclear: (index: number) => never): number | undefined {
  const isLetter = (k: number): boolean =>
    labels[k].length === 1 &&
    (continues(labels[k], labels[k + 1]) ||
      (labels[k - 1]?.toLowerCase() === "a" && (apart || k < labels.length - 1 || labels[k] === "B")));
  const ranks = labels.map((label, k) => (isLetter(k) ? -1 : demandRank(label)));
  const surest = ranks.reduce((least, rank) => (rank >= 0 && rank < least ? rank : least), Number.POSITIVE_INFINITY);
  const found = ranks.indexOf(surest);
  if (found >= 0 && ranks.lastIndexOf(surest) !== found) unclear(ranks.lastIndexOf(surest));
  return found < 0 ? undefined : found;
}

/** The column that a keyword or a column of ≥ signs marks as the demands. */
export function headedDemands(sniffer: Sniffer, body: Body, { numbers, afterRelation }: Columns): number | undefined {
  if (afterRelation !== undefined) return numbers.find((c) => c >= afterRelation);
  if (!body.header) return undefined;
  const advice = `name it with ${sniffer.option("b", "HEADING")}`;
  const index = demandLabel(
    numbers.map((c) => body.heading(c)),
    sniffer.options.b !== undefined,
    (k) => body.refuse(numbers[k], `it is unclear which column holds the demands; ${advice}`),
  );
  return index === undefined ? undefined : numbers[index];
}

/** Whether a row, and no column, is labelled as the demands. The table then has one column for each constraint. */
export function hasDemandRow(sniffer: Sniffer, body: Body, columns: Columns): boolean {
  const { grid, rows } = body;
  const { options } = sniffer;
  const [names] = columns.names;
  const asked = headingOf(options.b);
  if (sniffer.turned || names === undefined || options.b === "last" || rows.length < 2) return false;
  // The demands stand at an edge of the table.
  const edge = [...new Set([rows[0], rows[1], rows[rows.length - 2], rows[rows.length - 1]])];
  const labels = edge.map((r) => grid.text(r, names));
  if (asked !== undefined) return !body.header?.labels.includes(asked) && labels.includes(asked);
  if (options.names !== undefined || headedDemands(sniffer, body, columns) !== undefined) return false;
  const index = demandLabel(labels, true, () =>
    refuse(grid.origin.name, `several rows are labelled as the demands; name one with ${sniffer.option("b", "LABEL")}`),
  );
  if (index === undefined || (index > 0 && index < labels.length - 1) || labels[index] === "B") return false;
  if (!/^demand/i.test(labels[index]) || options.b !== undefined)
    sniffer.guess(
      "names",
      `the row ${describe(labels[index])} was taken for the demands, and the table transposed; if every row is a constraint, give ${sniffer.option("names", String(names + 1))}, or else ${sniffer.option("b", labels[index])}`,
    );
  return true;
}

/** With no scale, a last column that alone goes above 1 can be nothing but demands. */
function onlyLastExceeds({ scaled }: Sniffer, { largest }: Body, numbers: readonly number[]): boolean {
  return !scaled && numbers.length > 1 && numbers.every((c, k) => largest[c] > 1 === (k === numbers.length - 1));
}

/** With no keyword to go by, the demands are the last column, unless something says that this is not theirs. */
function unheadedDemands(sniffer: Sniffer, body: Body, { numbers, names }: Columns, calledA: boolean): number {
  const { grid, rows } = body;
  const last = numbers[numbers.length - 1];
  const heading = body.heading(last);
  const isName = heading !== "" && !isMadeUp(heading);
  const guess = (c: number, reason: string, example: string): number => {
    const advice = `confirm that with ${sniffer.option("b", example)}, or ${giveDemands(sniffer.options)}`;
    sniffer.guess("b", `${body.title(c)} was taken for the demands, ${reason}; ${advice}`);
    return c;
  };
  if (calledA) return guess(last, "as it is the last column of A, and there is no b", "last");
  if (onlyLastExceeds(sniffer, body, numbers) || mentionsDemand(heading)) return last;
  const mentioned = numbers.find((c) => body.header && mentionsDemand(body.heading(c)));
  if (mentioned === numbers[0]) return guess(mentioned, "by a word of its heading", body.heading(mentioned));

  const advice = `${giveDemands(sniffer.options)}, or give ${sniffer.option("b", "last")} if they are this column`;
  if (isName && continues(body.heading(numbers[numbers.length - 2]), heading))
    body.refuse(last, `${describe(heading)} is headed as a variable, so no column holds demands; ${advice}`);
  if (isName && names.length === 1 && rows.some((r) => grid.text(r, names[0]) === heading))
    body.refuse(last, `${describe(heading)} also names a row, so no column holds demands; ${advice}`);
  return isName ? guess(last, "as it is the last column", "last") : last;
}

/** The table's own demands, if it has any, which those that are given apart replace. */
function replacedDemands(sniffer: Sniffer, body: Body, columns: Columns, calledA: boolean): number | undefined {
  const { numbers } = columns;
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  const headed = headedDemands(sniffer, body, columns);
  if (headed === first || headed === last || (headed !== undefined && /^demand/i.test(body.heading(headed))))
    return headed;
  const ignore = (c: number): string => sniffer.option("ignore", body.ignorableName(c));
  const mayReplace = !calledA && !continues(body.heading(last - 1), body.heading(last));
  const above = body.numbers(last).filter((value) => value > 1).length;
  if (mayReplace && onlyLastExceeds(sniffer, body, numbers) && above > +(body.rows.length > 1)) {
    if (body.heading(last) !== "" && !isMadeUp(body.heading(last)))
      sniffer.guess(
        "ignore",
        `${body.title(last)} goes above 1, so it was taken for demands, and replaced; confirm that with ${ignore(last)}, or give ${sniffer.option("scale")}`,
      );
    return last;
  }
  const doubtful = headed ?? [last, first].find((c) => mentionsDemand(body.heading(c)));
  if (doubtful !== undefined)
    sniffer.guess(
      "ignore",
      `${body.title(doubtful)} was read as a variable; if it holds demands, give ${ignore(doubtful)}`,
    );
  return undefined;
}

/** The column of the demands, where the user has named none. `calledA` says that the file calls the whole table A. */
export function sniffDemands(sniffer: Sniffer, body: Body, columns: Columns, calledA: boolean): number | undefined {
  if (sniffer.options.b !== undefined) return replacedDemands(sniffer, body, columns, calledA);
  if (body.isWrittenHere && columns.numbers.at(-1) === body.width - 1) return body.width - 1;
  const headed = headedDemands(sniffer, body, columns);
  if (headed === undefined) return unheadedDemands(sniffer, body, columns, calledA);
  const { numbers, afterRelation } = columns;
  const last = numbers[numbers.length - 1];
  if (afterRelation !== undefined && headed !== last)
    sniffer.guess(
      "ignore",
      `${body.title(last)} stands after the demands, and was read as a variable; if it is none, give ${sniffer.option("ignore", body.ignorableName(last))}`,
    );
  if (headed === last || afterRelation !== undefined) return headed;
  const isAmid = headed !== numbers[0] && demandRank(body.heading(headed)) > 0;
  const hasRival = isDemandHeading(body.heading(last)) && !continues(body.heading(last - 1), body.heading(last));
  if (isAmid || hasRival)
    sniffer.guess(
      "b",
      `${body.title(headed)} was taken for the demands, though it may be a variable; confirm that with ${sniffer.option("b", body.heading(headed))}, or give ${sniffer.option("b", "last")}`,
    );
  return headed;
}
