// Finds the demands: in a column, or in a row of a table that is then transposed.
import { describe } from "@overlap-minmax/arithmetic";
import { confirm, GIVE_DEMANDS, type Remedy, remedy } from "../advice.js";
import { headingOf } from "../matching.js";
import type { Body } from "./body.js";
import type { SortedColumns } from "./columns.js";
import { continues, demandRank, isDemandHeading, isMadeUp, mentionsDemand, namesDemand, stem } from "./words.js";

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

/** The index of the only label that speaks of a kind of demand, such as "Peak demand". */
function likelyLabel(labels: readonly string[]): number | undefined {
  const found = labels.findIndex(namesDemand);
  return found >= 0 && labels.findLastIndex(namesDemand) === found ? found : undefined;
}

/** The column that a keyword or a column of ≥ signs marks as the demands. */
export function headedDemands(body: Body, { numbers, afterRelation }: SortedColumns): number | undefined {
  if (afterRelation !== undefined) return numbers.find((c) => c >= afterRelation);
  if (!body.header) return undefined;
  const headings = numbers.map((c) => body.heading(c));
  const index = demandLabel(headings, body.options.b !== undefined, (k) =>
    body.refuse(numbers[k], "it is unclear which column holds the demands; head only one of them so"),
  );
  return index === undefined ? undefined : numbers[index];
}

/** Whether a row, and no column, is labelled as the demands. The table then has one column for each constraint. */
export function hasDemandRow(body: Body, columns: SortedColumns): boolean {
  const { sniffer, options, grid, rows } = body;
  const [names] = columns.names;
  const asked = headingOf(options.b);
  if (sniffer.turned || names === undefined || options.b === "last" || rows.length < 2) return false;
  // The demands stand at an edge of the table.
  const edge = [...new Set([rows[0], rows[1], rows[rows.length - 2], rows[rows.length - 1]])];
  const labels = edge.map((r) => grid.text(r, names));
  if (asked !== undefined) return !body.header?.labels.includes(asked) && labels.includes(asked);
  if (options.names !== undefined || headedDemands(body, columns) !== undefined) return false;
  const asRows = remedy("names", [String(names + 1)], "if every row is a constraint");
  const hasLikelyColumn = columns.numbers.some((c) => namesDemand(body.heading(c)));
  const index =
    demandLabel(labels, true, (k) => grid.refuse(edge[k], names, "several rows are labelled as the demands", asRows)) ??
    (hasLikelyColumn ? undefined : likelyLabel(labels));
  if (index === undefined || labels[index] === "B") return false;
  const label = labels[index];
  if (index > 0 && index < labels.length - 1) {
    const asDemands = remedy(options.b === undefined ? "b" : "ignore", label, "if it holds the demands");
    if (label !== "b")
      sniffer.guess(edge[index], names, `the row ${describe(label)} was read as a constraint`, asDemands);
    return false;
  }
  const finding = `the row ${describe(label)} was taken for the demands, and the table transposed`;
  if (options.b !== undefined) sniffer.guess(edge[index], names, finding, asRows);
  else if (!/^demands?$/.test(stem(label))) sniffer.guess(edge[index], names, finding, asRows, confirm("b", label));
  return true;
}

/** With no scale, a last column that alone goes above 1 can be nothing but demands. */
function onlyLastExceeds({ sniffer: { scaled }, largest }: Body, numbers: readonly number[]): boolean {
  return !scaled && numbers.length > 1 && numbers.every((c, k) => largest[c] > 1 === (k === numbers.length - 1));
}

/** Takes a column for the demands, with a warning. `value` names it, as the option b does. */
function guessDemands(body: Body, c: number, reason: string, value: string, other: Remedy): number {
  body.guess(c, `${body.title(c)} was taken for the demands, ${reason}`, confirm("b", value), other);
  return c;
}

/** With no keyword to go by, the demands are the last column, unless something says that this is not theirs. */
function unheadedDemands(body: Body, { numbers, names }: SortedColumns): number {
  const { grid, rows } = body;
  const last = numbers[numbers.length - 1];
  const heading = body.heading(last);
  const isName = heading !== "" && !isMadeUp(heading);
  const guess = (c: number, reason: string): number =>
    guessDemands(body, c, reason, c === last ? "last" : body.heading(c), GIVE_DEMANDS);
  if (body.sniffer.calledA) return guess(last, "as it is the last column of A, and there is no b");
  if (mentionsDemand(heading)) return last;
  const likely = numbers[likelyLabel(numbers.map((c) => body.heading(c))) ?? -1];
  if (likely !== undefined && body.sniffer.turned) return likely;
  if (onlyLastExceeds(body, numbers)) return likely === undefined ? last : guess(last, "as it alone goes above 1");
  if (likely !== undefined) return guess(likely, "by a word of its heading");

  const isLast = remedy("b", "last", "if they are this column");
  const refuse = (reason: string): never =>
    body.refuse(last, `${describe(heading)} ${reason}, so no column holds demands`, GIVE_DEMANDS, isLast);
  if (isName && continues(body.heading(numbers[numbers.length - 2]), heading)) refuse("is headed as a variable");
  if (isName && names.length === 1 && rows.some((r) => grid.text(r, names[0]) === heading)) refuse("also names a row");
  return isName ? guess(last, "as it is the last column") : last;
}

/** The table's own demands, if it has any, which those that are given apart replace. */
function replacedDemands(body: Body, columns: SortedColumns): number | undefined {
  const { numbers } = columns;
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  const headed = headedDemands(body, columns);
  if (headed === first || headed === last || (headed !== undefined && /^demand/i.test(body.heading(headed))))
    return headed;
  const replace = (c: number, reason: string, ...others: Remedy[]): number => {
    const finding = `${body.title(c)} was taken for demands, and replaced, ${reason}`;
    if (!body.sniffer.turned && body.heading(c) !== "" && !isMadeUp(body.heading(c)))
      body.guess(c, finding, confirm("ignore", [body.heading(c)]), ...others);
    return c;
  };
  const above = body.numbers(last).filter((value) => value > 1).length;
  const mayReplace = !body.sniffer.calledA && !body.follows(last);
  if (mayReplace && onlyLastExceeds(body, numbers) && above > +(body.rows.length > 1))
    return replace(last, "as it goes above 1", remedy("scale", "max", "if it is a variable"));
  const likely = numbers[likelyLabel(numbers.map((c) => body.heading(c))) ?? -1];
  if (headed === undefined && numbers.length > 1 && (likely === last || likely === first))
    return replace(likely, "by a word of its heading (rename it if it is a variable)");
  const doubtful = headed ?? likely ?? [last, first].find((c) => mentionsDemand(body.heading(c)));
  if (doubtful !== undefined) {
    const ignore = remedy("ignore", body.ignorableNames([doubtful]), "if it holds demands");
    body.guess(doubtful, `${body.title(doubtful)} was read as a variable`, ignore);
  }
  return undefined;
}

/** The column of the demands, where the user has named none. */
export function sniffDemands(body: Body, columns: SortedColumns): number | undefined {
  if (body.options.b !== undefined) return replacedDemands(body, columns);
  const last = columns.numbers[columns.numbers.length - 1];
  if (body.isWrittenHere && last === body.width - 1) return last;
  const headed = headedDemands(body, columns);
  if (headed === undefined) return unheadedDemands(body, columns);
  const hasRival = headed !== last && isDemandHeading(body.heading(last)) && !body.follows(last);
  if (!hasRival || columns.afterRelation !== undefined) return headed;
  return guessDemands(body, headed, "though it may be a variable", body.heading(headed), remedy("b", "last"));
}
