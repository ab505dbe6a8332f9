// Checks a table's layout as a whole, for signs that the file is some other kind of table.
import { describe } from "@overlap-minmax/arithmetic";
import { checkDimension, checkEntryCount } from "@overlap-minmax/problem";
import { AS_MATRIX, confirm, counted, GIVE_DEMANDS, type Remedy, refuseAs, remedy, someOf } from "../advice.js";
import { NUMBER, WHOLE } from "../cells/kinds.js";
import { rowName, type TableLayout, valueColumns } from "../layout/layout.js";
import type { Body } from "./body.js";
import type { SortedColumns } from "./columns.js";
import type { Labelled } from "./labels.js";
import { countsUp, isDistinct, isRound } from "./numbering.js";
import { doubtfulColumns, guessSummaries, isTotalRow, sumRows } from "./totals.js";
import { mixedUnits, unitsIn } from "./units.js";
import { doubtValues } from "./values.js";
import { continues, isDemandHeading, mayBeDemand, mentionsTime, mentionsTotal } from "./words.js";

/** Two columns of labels and one or two of values are an edge list, unless the user says that they are not. */
function doubtEdges(body: Body, { spare }: SortedColumns, layout: TableLayout): void {
  const { options } = body.sniffer;
  const { names, demands } = layout;
  if (options.edges === "none" || options.names !== undefined || body.sniffer.turned) return;
  const values = valueColumns(layout);
  const texts = [...names, ...spare].filter((c) => !(body.kinds[c] & NUMBER) && c < values[0]);
  const headsDemands = demands !== undefined && isDemandHeading(body.heading(demands));
  const remedies = (...columns: number[]): Remedy[] => [remedy("edges", counted(columns)), AS_MATRIX];
  const finding = "two columns of names and one of numbers look like an edge list";
  if (texts.length > 1 && values.length === 1)
    body.refuse(texts[1], finding, ...remedies(texts[0], texts[1], values[0]));

  const labels = [...names, ...values].sort((c, d) => c - d);
  const [from, to] = labels;
  const repeats = (c: number): boolean => !isDistinct(body.numbers(c));
  // Rates repeat too, so in a wider table both columns must, and neither may be of round numbers.
  const numbered =
    labels.length > 2 &&
    body.rows.length > 2 &&
    !headsDemands &&
    !(/\d/.test(body.heading(from)) && continues(body.heading(from), body.heading(to))) &&
    [from, to].every((c) => body.kinds[c] & NUMBER && body.numbers(c).every(Number.isInteger)) &&
    [from, to].some((c) => body.largest[c] > 1) &&
    (labels.length === 3
      ? [from, to].some(repeats)
      : labels.length < body.sample.length && [from, to].every((c) => repeats(c) && !body.numbers(c).every(isRound)));
  if (numbered || (names.length > 1 && values.length === 2))
    body.guess(from, "the matrix looks like an edge list", ...remedies(from, to, labels[2]));
}

/** A column of text may stand beside the entries, or beside the demands, but it may not start a table of its own. */
function checkSpareColumns(body: Body, { spare }: SortedColumns, layout: TableLayout): void {
  const { grid } = body;
  const { names, entries, demands } = layout;
  for (const c of spare.filter((other) => !(body.kinds[other] & NUMBER))) {
    const ignore = remedy("ignore", body.ignorableNames([c]));
    if (c > entries[0] && c < entries[entries.length - 1] && Math.abs(c - (demands ?? -2)) !== 1)
      body.refuse(c, `${body.title(c)} holds text, such as ${describe(body.texts(c)[0])}, among the entries`, ignore);
    if (names.length === 0 || c < entries[0] || c > (demands ?? -1)) continue;
    const own = new Set(body.sample.map((r) => rowName(grid, r, names)));
    const stray = body.sample.find((r) => own.has(grid.text(r, c)) && grid.text(r, c) !== rowName(grid, r, names));
    if (stray !== undefined)
      grid.refuse(stray, c, "a second table stands here, with its rows in another order; put it in a file of its own");
  }
}

/** Demands stand at an edge of the entries, so numbers on both sides of them may be something else, such as a slack. */
function doubtSurplus(body: Body, { afterRelation }: SortedColumns, { entries, demands }: TableLayout): void {
  if (demands === undefined || (afterRelation === undefined && demands < entries[0])) return;
  const after = entries.filter((c) => c > demands && !isDemandHeading(body.heading(c)));
  const finding = `numbers follow the demands, in ${someOf(after, (c) => body.title(c))}, and were read as entries`;
  if (after.length > 0) body.guess(after[0], finding, remedy("ignore", body.ignorableNames(after), "if they are none"));
}

/** Times and codes may stand among the entries. They are headed so, count up by one, or lie above every other number. */
function doubtEntries(body: Body, { names, entries, demands, listRows }: TableLayout): void {
  const { rows, kinds, largest } = body;
  if (!body.sniffer.scaled || !body.header || body.options.names !== undefined) return;
  const top = entries.reduce((most, c) => (largest[c] > largest[most] ? c : most));
  const rest = entries.reduce((most, c) => (c === top ? most : Math.max(most, largest[c])), 0);
  const towers =
    demands !== undefined &&
    body.numbers(top).every((value) => value > Math.max(rest, largest[demands])) &&
    !body.numbers(top).every(isRound);
  // The first column of a table with no names was judged when the names were looked for.
  const isWhole = (one: number): boolean => rows.length > 1 && kinds[one] === WHOLE && largest[one] > 1;
  const isCode = (one: number): boolean =>
    (names.length > 0 || one !== entries[0]) &&
    isWhole(one) &&
    ((one === top && towers) || countsUp(body.numbers(one)));
  const isNew = (c: number): boolean => body.options.guesses.every(({ place }) => place !== body.place(c));
  const found = entries.filter((c) => (mentionsTime(body.heading(c)) || isCode(c)) && !body.isInSeries(c) && isNew(c));
  if (found.length === 0) return;
  // To give the names is also to say that each full row is a constraint.
  const asItIs = listRows.size > 0 ? [] : [confirm("names", names.length > 0 ? counted(names) : "none")];
  const role = found.length > 1 ? "were read as variables, though they" : "was read as a variable, though it";
  const finding = `${someOf(found, (c) => body.title(c))} ${role} may hold labels`;
  body.guess(found[0], finding, remedy("ignore", body.ignorableNames(found)), ...asItIs);
}

function doubtTotals(body: Body, { totals, summaries, ignored }: Labelled, layout: TableLayout): void {
  const { grid, rows } = body;
  const { names, entries, demands } = layout;
  const values = valueColumns(layout);
  const nameOf = (r: number): string => rowName(grid, r, names) || body.sniffer.lineName(r);
  // A total may also count the rows that are ignored, or that stand behind a comment mark.
  const all = (): Int32Array => Int32Array.from(new Set([...rows, ...ignored, ...grid.marked]));
  const wrong = totals.find((r) => !isTotalRow(grid, r, rows, values) && !isTotalRow(grid, r, all(), values));
  if (wrong !== undefined) {
    const finding = "this looks like a row of totals, but is not the sum of the rows; rename it if it is a constraint";
    grid.refuse(wrong, names[0] ?? 0, finding, remedy("ignore", [nameOf(wrong)], "if it is none"));
  }
  // A pivot table gives its two margins one name, which no other row shares with a column.
  const last = rows[rows.length - 1];
  const hasMargins =
    nameOf(last) === body.heading(entries[entries.length - 1]) && !body.header?.labels.includes(nameOf(rows[0]));
  const columns = doubtfulColumns(body, entries, body.options.b === undefined ? demands : undefined);
  // Where the user has said which cells are names, only a label that speaks of a total is still in doubt.
  const labelled = summaries.filter((r) => body.options.names === undefined || mentionsTotal(nameOf(r)));
  const doubtful = [...labelled, ...sumRows(body, values), ...(hasMargins ? [last] : [])];
  guessSummaries(body.sniffer, [
    ...doubtful.map((r) => [nameOf(r), grid.place(r, names[0] ?? 0)] as const),
    ...body.ignorableNames(columns).map((name, k) => [name, body.place(columns[k])] as const),
  ]);
}

/** Refuses a layout that cannot be right, warns of its doubts, and gives any unit that the table states. */
export function checkLayout(
  body: Body,
  columns: SortedColumns,
  labelled: Labelled,
  layout: TableLayout,
): string | undefined {
  const { grid, rows } = body;
  const { entries, demands, notes } = layout;
  doubtEdges(body, columns, layout);
  const asEntries = body.options.b === undefined && !mayBeDemand(body.heading(demands ?? 0)) ? [GIVE_DEMANDS] : [];
  if (entries.length === 0)
    refuseAs("invalid-shape", grid.place(rows[0], demands ?? 0), "expected entries of A, and then b", ...asEntries);
  checkDimension(entries.length, grid.origin.name);
  checkEntryCount(entries.length * rows.length, grid.origin.name);
  checkSpareColumns(body, columns, layout);
  doubtSurplus(body, columns, layout);
  doubtEntries(body, layout);
  doubtTotals(body, labelled, layout);

  const values = valueColumns(layout);
  const lists = [...layout.listRows.values()];
  doubtValues(body.sniffer, lists.length === 0 ? layout.rows : Int32Array.from([...layout.rows, ...lists]), values);
  // Units stand in the headings, in a row under them, or in a column of their own.
  const under = notes.filter((r) => body.header && r > body.header.row && r < rows[0] && !grid.marked.has(r));
  const textsOf = (c: number): string[] => (body.header ? [body.heading(c), ...under.map((r) => grid.text(r, c))] : []);
  const beside = columns.spare.filter((c) => c > entries[0]).flatMap((c) => body.texts(c));
  const mixed = mixedUnits([...(layout.demandsReplaced ? entries : values).flatMap(textsOf), ...beside]);
  if (mixed) body.guess(entries[0], mixed);
  // One variable may be named like a unit, as GB is. The table states a unit only if it does for every column.
  const isStated = entries.every((c) => unitsIn(textsOf(c)).length > 0);
  return unitsIn(isStated ? textsOf(entries[0]) : beside)[0];
}
