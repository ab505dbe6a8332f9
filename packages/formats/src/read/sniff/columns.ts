// Gives every column of a table its role: names, an index, a note, or numbers.
import { confirm, remedy } from "../advice.js";
import { distinctCells } from "../cells/distinct.js";
import { BLANK, CODE, FAULT, marksThatRead, NAME, NUMBER, TEXT, WHOLE } from "../cells/kinds.js";
import type { Body } from "./body.js";
import { countsUp, isDistinct, isRun, standsApart } from "./numbering.js";
import { isDemandHeading, isIdHeading, isIndexHeading, isNameHeading, isNoteHeading, isTimeHeading } from "./words.js";

export interface SortedColumns {
  /** The columns whose cells, joined, name the rows. */
  readonly names: number[];
  /** Entries, demands and totals, from left to right. Any cell of them that is no number is a fault. */
  readonly numbers: number[];
  /** The column that a column of ≥ signs stands before. */
  readonly afterRelation?: number;
  /** Further columns of labels or notes, and those that the user ignores. */
  readonly spare: number[];
  readonly ignored: number[];
}

/** Whether a column labels the rows: for certain, or else as a guess. */
type Verdict = boolean | { readonly likely: boolean };

/** Warns of a guess at a column, once the `names` are known. A column of labels that is not among them is set aside. */
function guessNames(body: Body, c: number, asLabels: boolean, names: readonly number[]): void {
  const typed = (columns: readonly number[]): string[] | "none" =>
    columns.length === 0 ? "none" : columns.map((one) => body.heading(one) || String(one + 1));
  const other = remedy("names", typed(asLabels ? names.filter((one) => one !== c) : [...names, c]));
  const isSpare = asLabels && !names.includes(c);
  const remedies = isSpare
    ? [other, confirm("ignore", body.ignorableNames([c]))]
    : [confirm("names", typed(names)), other];
  const finding = asLabels ? "labels, though it may hold values" : "values, though it may label the rows";
  body.guess(c, `${body.title(c)} was read as ${finding}`, ...remedies);
}

/** Whether a column with numbers in it labels the rows. It is `leading` if no column of values stands before it. */
function numbersLabelRows(body: Body, c: number, leading: boolean, named: boolean): Verdict {
  const { grid, header, kinds, width } = body;
  const { scaled, options } = body.sniffer;
  const heading = body.heading(c);
  if (options.names === "none" || (!leading && heading === "") || isDemandHeading(heading)) return false;
  // Over a table of one variable, the only heading may be that of the demands.
  const hasHeadings = header !== undefined && leading && header.labels.filter(Boolean).length > +(width > c + 2);
  if ((kinds[c] & NUMBER) === WHOLE && hasHeadings && isNameHeading(heading)) {
    if (isIndexHeading(heading)) return true;
    if (options.names !== undefined) return false;
    // Beside a column of names, numbers that could be entries and that do not count the rows may be a variable's.
    const mayBeEntries = named && (scaled || body.largest[c] <= 1) && !isRun(body.numbers(c));
    return !mayBeEntries || { likely: !body.isWrittenHere };
  }
  if (options.names !== undefined || kinds[c] & BLANK || body.follows(c + 1)) return false;
  // With no scale, times above 1 cannot pass for entries, and "time" over grades is likelier a criterion.
  if (leading && isTimeHeading(heading) && (scaled || body.largest[c] <= 1)) return { likely: scaled };
  const headed = heading !== "" && (leading ? isIdHeading(heading) : isNameHeading(heading));
  if (!headed && !leading) return false;

  const numbers = body.numbers(c);
  const aboveOne = numbers.some((value) => value > 1);
  if (!numbers.every(Number.isInteger) || !isDistinct(numbers)) return headed && aboveOne && { likely: false };
  if (headed && aboveOne) return !scaled || (countsUp(numbers) && !named) || { likely: true };
  if (!leading || body.rows.length < 2) return false;
  // R puts quotes round labels, and none round values.
  if (body.sample.every((r) => grid.isQuoted(r, c) && !grid.isQuoted(r, width - 1))) return true;
  if (kinds[c] & (NAME | FAULT)) return !scaled && numbers.every((value) => value > 1);
  // With no scale, numbers above 1 cannot be entries.
  const fits = (other: number): boolean => other === c || other === width - 1 || isDemandHeading(body.heading(other));
  if (!scaled && aboveOne) {
    const alone = body.largest.every((value, other) => value <= 1 || fits(other));
    return alone && ((header !== undefined && !named) || { likely: true });
  }
  if (isRun(numbers) && numbers.length > 2) return { likely: !named };
  const others = [c + 1, c + 2, width - 1].flatMap((other) => body.numbers(other));
  return !named && standsApart(numbers, others) && { likely: false };
}

/** Whether a column with no number is text, and not one of faults or of numbers with units. */
function holdsText(body: Body, c: number, leading: boolean, named: boolean): Verdict {
  const { grid, rows, kinds } = body;
  const heading = body.heading(c);
  if (isDemandHeading(heading)) return false;
  if (body.isInSeries(c)) return leading && kinds[c] === TEXT;
  const headsNames = body.header && (leading || heading !== "") && isIdHeading(heading);
  if (!(kinds[c] & (FAULT | CODE)) || isNoteHeading(heading) || headsNames) return true;
  if (!leading) return 2 * rows.filter((r) => grid.kind(r, c) & (FAULT | CODE)).length < rows.length;
  if (kinds[c] & TEXT) return true;
  if (!(kinds[c] & CODE) || (named && kinds[c] & FAULT)) return false;
  // 480p and (1) are names, but "900 Mbit" and "$5" may be values.
  const quantities = body
    .texts(c)
    .every((text) => /^[\d.,]+ [^\s\d]+$|^[^\d(]/.test(text) || marksThatRead(text).length > 0);
  if (named) return !quantities && { likely: true };
  return !quantities || body.options.names !== undefined || { likely: true };
}

function isRelation({ grid, rows }: Body, c: number): boolean {
  if (!rows.every((r) => /^(?:[<>]=?|=[<>]?|[≤≥⩽⩾≧])$/.test(grid.text(r, c)))) return false;
  const other = rows.find((r) => !/^(?:>=|=>|[≥⩾≧])$/.test(grid.text(r, c)));
  if (other !== undefined)
    grid.refuse(other, c, `only constraints of the form ≥ are solved, and this one is ${grid.text(other, c)}`);
  return true;
}

/** The first column whose labels differ names the rows. If none does, those before the numbers do so together. */
function chooseNames(body: Body, texts: number[], ids: number[], firstNumber: number): number[] {
  const labels = texts.filter((c) => !isNoteHeading(body.heading(c)));
  if (labels.length === 1 && ids.length === 0 && labels[0] < firstNumber) return labels;
  const differ = (c: number): boolean => distinctCells(body.grid, body.rows, c).firsts.length === body.rows.length;
  const leading = labels.filter((c) => c < firstNumber);
  const one =
    leading.find(differ) ??
    labels.find((c) => c > firstNumber && body.heading(c) !== "" && isIdHeading(body.heading(c))) ??
    ids.find(differ);
  if (one !== undefined) return [one];
  const together = [...leading, ...ids.filter((c) => c < firstNumber)].sort((c, d) => c - d);
  return together.length > 0 ? together : labels.filter(differ).slice(0, 1);
}

/** `keep` are columns that the user named, which hold numbers whatever they look like. */
export function sniffColumns(body: Body, keep: readonly number[]): SortedColumns {
  const { grid, header, kinds, width } = body;
  const { names: asked } = body.options;
  const given =
    asked === "none" ? [] : asked?.map((one) => body.sniffer.column("names", one, header?.labels ?? [], width));
  const [numbers, texts, ids, ignored]: number[][] = [[], [], [], []];
  let afterRelation: number | undefined;
  const guessed = new Map<number, boolean>();
  function decide(c: number, verdict: Verdict): boolean {
    if (typeof verdict === "boolean") return verdict;
    guessed.set(c, verdict.likely);
    return verdict.likely;
  }
  for (let c = 0; c < width; c++) {
    const [leading, named, heading] = [numbers.length === 0, texts.length + ids.length > 0, body.heading(c)];
    if (given?.includes(c)) texts.push(c);
    else if (body.sniffer.ignoresColumn(c, heading, !leading || (kinds[c] & NUMBER) !== 0)) ignored.push(c);
    else if (grid.origin.bare || keep.includes(c)) numbers.push(c);
    else if (kinds[c] <= BLANK) {
      // An empty column is a margin or a spacer, unless a heading or its neighbours make it a variable's.
      if (heading ? !isNoteHeading(heading) && !(leading && isNameHeading(heading)) : !header && !leading)
        numbers.push(c);
    } else if (kinds[c] & NUMBER) {
      const mayLead = leading && (!named || header !== undefined) && c < width - 1;
      (decide(c, numbersLabelRows(body, c, mayLead, named)) ? ids : numbers).push(c);
    } else if (isRelation(body, c)) afterRelation = c + 1;
    else ((leading || header) && decide(c, holdsText(body, c, leading, named)) ? texts : numbers).push(c);
  }
  const names = given ?? chooseNames(body, texts, ids, numbers[0]);
  for (const [c, asLabels] of guessed) guessNames(body, c, asLabels, names);
  const spare = [...ids, ...texts].filter((c) => !names.includes(c)).sort((c, d) => c - d);
  return { names, numbers, afterRelation, spare, ignored };
}
