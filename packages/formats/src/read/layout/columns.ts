// Gives every column of a table its role: names, an index, a note, or numbers.
import { describe } from "@overlap-minmax/arithmetic";
import type { Grid } from "../cells/grid.js";
import { BLANK, FAULT, NUMBER, TEXT, WHOLE } from "../cells/kinds.js";
import { type Header, isRun } from "./rows.js";
import { continues, demandRank, isIdHeading, isNameHeading, isNoteHeading } from "./words.js";

/** The rows of a table that are constraints, under their header. */
export class Body {
  readonly width: number;
  /** For each column, the kinds of its cells and its largest number. */
  readonly kinds: Uint8Array;
  readonly largest: Float64Array;

  constructor(
    readonly grid: Grid,
    readonly rows: Int32Array,
    readonly header?: Header,
  ) {
    let width = header?.labels.length ?? 0;
    for (let n = 0; n < rows.length; n++) width = Math.max(width, grid.width(rows[n]));
    this.width = width;
    this.kinds = new Uint8Array(width);
    this.largest = new Float64Array(width);
    for (let n = 0; n < rows.length; n++) this.survey(rows[n]);
  }

  heading(c: number): string {
    return this.header?.labels[c] ?? "";
  }

  /** A column as messages name it. */
  title(c: number): string {
    return `column ${c + 1}${this.heading(c) ? ` (${describe(this.heading(c))})` : ""}`;
  }

  values(c: number): Float64Array {
    const values = new Float64Array(this.rows.length);
    for (let n = 0; n < values.length; n++) values[n] = this.grid.value(this.rows[n], c);
    return values;
  }

  /** Refuses a whole column, at its heading. */
  refuse(c: number, reason: string): never {
    return this.grid.refuse(this.header?.row ?? this.rows[0], c, reason);
  }

  private survey(r: number): void {
    const { grid, kinds, largest } = this;
    const fields = Math.min(this.width, grid.fields(r));
    for (let c = 0; c < fields; c++) {
      kinds[c] |= grid.kind(r, c);
      const value = grid.value(r, c);
      if (value > largest[c]) largest[c] = value;
    }
  }
}

export interface Columns {
  readonly names?: number;
  /** Entries, demands and totals, from left to right. Any cell of them that is no number is a fault. */
  readonly numbers: number[];
  /** The column that a column of ≥ signs stands before. */
  readonly afterRelation?: number;
  readonly setAside: number[];
}

function isDistinct(values: Float64Array): boolean {
  return values.sort().every((value, n) => n === 0 || value !== values[n - 1]);
}

/** Whether a column of whole numbers, perhaps with text among them, labels the rows. */
function labelsRows(body: Body, c: number, leading: boolean, scaled: boolean): boolean {
  const { grid, rows, header, kinds } = body;
  const heading = body.heading(c);
  if (demandRank(heading) >= 0 || (kinds[c] & NUMBER & ~WHOLE) !== 0) return false;
  if (header && leading && isNameHeading(heading) && header.labels.filter(Boolean).length > +(body.width > c + 2))
    return true;
  if (kinds[c] & BLANK || continues(heading, body.heading(c + 1))) return false;
  const numbers = body.values(c).filter((value) => !Number.isNaN(value));
  const run = isRun(numbers) && numbers[numbers.length - 1] > 1;
  if (header && heading !== "" && isIdHeading(heading))
    return (run || numbers.every((value) => value > 1)) && (leading || isNameHeading(heading)) && isDistinct(numbers);
  if (!leading || rows.length < 2) return false;
  // With no scale, numbers above 1 cannot be entries.
  if (!scaled && kinds[c] & TEXT) return numbers.every((value) => value > 1);
  const restFit = body.largest.every(
    (value, other) => other === c || value <= 1 || other === body.width - 1 || demandRank(body.heading(other)) >= 0,
  );
  if (!scaled && header && restFit && (run ? rows.length > 2 : numbers.every((value) => value > 1)))
    return isDistinct(numbers);
  if (run && kinds[c] === WHOLE && rows.length > 2 && (scaled || restFit) && body.width - c > 1)
    grid.refuse(
      rows[0],
      c,
      'this column may count the rows, or hold entries; head it "id" if it counts them, or head the columns x1, x2, ... if not',
    );
  return false;
}

/** Whether a column has no number, and is not one of faults or of numbers with units. */
function holdsText(body: Body, c: number, leading: boolean): boolean {
  const { grid, rows, kinds } = body;
  const heading = body.heading(c);
  if (kinds[c] & NUMBER || !(kinds[c] & (TEXT | FAULT)) || demandRank(heading) >= 0) return false;
  if (continues(heading, body.heading(c + 1)) || continues(body.heading(c - 1), heading)) return false;
  if (!(kinds[c] & FAULT) || isNoteHeading(heading) || (body.header && leading && isIdHeading(heading))) return true;
  const faults = rows.filter((r) => grid.kind(r, c) === FAULT);
  // Names such as 1a or 3com have no decimal mark, and no space before a unit.
  return leading
    ? (kinds[c] & TEXT) !== 0 || (faults.every((r) => /^\d+\p{L}[\w-]*$/u.test(grid.text(r, c))) && rows.length > 1)
    : 2 * faults.length < rows.length;
}

function isRelation(body: Body, c: number): boolean {
  const { grid, rows } = body;
  if (!rows.every((r) => /^(?:[<>]=?|=[<>]?|[≤≥⩽⩾≧])$/.test(grid.text(r, c)))) return false;
  const other = rows.find((r) => !/^(?:>=|=>|[≥⩾≧])$/.test(grid.text(r, c)));
  if (other !== undefined)
    grid.refuse(other, c, `only constraints of the form ≥ are solved, and this one is ${grid.text(other, c)}`);
  return true;
}

/** `keep` are columns that the user named, which hold numbers whatever they look like. */
export function columnsOf(body: Body, scaled: boolean, keep: readonly number[] = []): Columns {
  const { grid, header, kinds, width } = body;
  const all = Array.from({ length: width }, (_, c) => c);
  if (grid.origin.bare) return { numbers: all, setAside: [] };
  const [numbers, texts, ids]: number[][] = [[], [], []];
  let afterRelation: number | undefined;
  for (const c of all) {
    const leading = numbers.length === 0;
    const heading = body.heading(c);
    if (keep.includes(c)) numbers.push(c);
    else if (kinds[c] <= BLANK) {
      // An empty column is a margin or a spacer, unless a heading or its neighbours make it a variable's.
      if (heading ? !isNoteHeading(heading) && !(leading && isNameHeading(heading)) : !header && !leading)
        numbers.push(c);
    } else if (!(kinds[c] & NUMBER) && isRelation(body, c)) afterRelation = c + 1;
    else if (holdsText(body, c, leading)) (leading || header ? texts : numbers).push(c);
    else if (
      kinds[c] & WHOLE &&
      labelsRows(body, c, leading && (texts.length === 0 || heading !== "") && c < width - 1, scaled)
    )
      ids.push(c);
    else numbers.push(c);
  }
  const labels = texts.filter((c) => !isNoteHeading(body.heading(c)));
  const differ = (c: number): boolean =>
    new Set(Array.from(body.rows.subarray(0, 1000), (r) => grid.text(r, c))).size === Math.min(1000, body.rows.length);
  const names =
    labels.find((c) => c < numbers[0] && differ(c)) ??
    labels.find((c) => isIdHeading(body.heading(c)) && body.heading(c) !== "") ??
    ids[0] ??
    labels.find((c) => c < numbers[0] || differ(c));
  return {
    names,
    numbers,
    afterRelation,
    setAside: [...ids, ...texts].filter((c) => c !== names).sort((c, d) => c - d),
  };
}
