import { describe, losesDigits, type Numeric } from "@overlap-minmax/arithmetic";
import { checkNumber, DOMAINS, type Domain, readScale } from "@overlap-minmax/problem";
import { advised, optionName, type Remedy, refuseAs, remedy } from "../advice.js";
import type { DecimalMark, ReadOptions } from "../options.js";

// The kinds of cell, as bits, so that the kinds of a row or a column make one number.
export const BLANK = 1;
export const TEXT = 2;
/** What programs write where a number is missing, such as #N/A; or a decimal with a slip in it, such as 0.3x. */
export const FAULT = 4;
export const WHOLE = 8;
export const DECIMAL = 16;
/** A plain number with more digits than float64 is sure to hold. */
export const LONG = 32;
/** A number in any other spelling: 0,35, 35%, 1/3 or −2. */
export const SPELLED = 64;
/** Text that starts with a whole number, such as 480p or (1): a name where names belong, and else a fault. */
export const CODE = 128;
export const NUMBER = WHOLE | DECIMAL | LONG | SPELLED;
export const NAME = TEXT | CODE;
export const FILLED = NUMBER | NAME | FAULT;

const SIGNED = String.raw`[+\-−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+\-−]?\d+)?`;
const NUMERIC = new RegExp(String.raw`^${SIGNED}(?:\s*/\s*${SIGNED}|\s*%)?$`, "i");
const THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;
export const POINTED_THOUSANDS = /^[1-9]\d{0,2}\.\d{3}$/;
const MISSING =
  /^(?:<?(?:nan|n\/?a|n\.a\.|null|none|nil|missing|[+-]?inf(?:inity)?|true|false)>?|[-–—?∞…]|\.+|#(?:[A-Z/0_]+[!?]|N\/A|NV|#+)|Err:\d+|[０-９]*．[０-９]+|=.+)$/i;
const NUMBER_LIKE = /^[<>≤≥~≈$€£¥('"+\-−.,]{0,3} ?\d/;
const BROKEN_DECIMAL = /^[^\d(]{0,4}\d*[.,]+\d/;
/** A number with the other mark, a space or an apostrophe between its thousands, for each decimal mark. */
const GROUPED = {
  ".": /^[1-9]\d{0,2}([,'’ʼ´\p{Zs}])\d{3}(?:\1\d{3})*(?:\.\d*)?$/u,
  ",": /^[1-9]\d{0,2}([.'’ʼ´\p{Zs}])\d{3}(?:\1\d{3})*(?:,\d*)?$/u,
};
/** Dates, times, addresses and ordinals start with a digit, but nobody means a number by them. */
const LABEL_LIKE =
  /^(?:\d{1,3}(?:\.\d{1,3}){3}(?:[:/]\d+)?$|\d{1,4}([-/])\d\d?\1\d|\d\d?\.\d\d?\.\d{4}|\d{4}-\d\d$|[\da-f]+:[\da-f:]|\d+(?:st|nd|rd|th)\b)/i;

/** Stands for a formula of a workbook that holds no result for it. */
export const UNCALCULATED = "=(never calculated)";

/** Whether a cell is a number in any spelling that `CellReader` takes. */
export const isNumeric = (cell: string): boolean => NUMERIC.test(cell);

/** The letters with which no word for a missing value starts. */
const NAME_STARTS = Uint8Array.from(
  { length: 128 },
  (_, code) => +/(?![efimnt])[a-z]/i.test(String.fromCharCode(code)),
);

/** Whether a span is text by its first and last characters, which spares most names the patterns above. */
export const isPlainName = (text: string, from: number, to: number): boolean =>
  NAME_STARTS[text.charCodeAt(from) & 127] === 1 && (text.charCodeAt(from) | text.charCodeAt(to - 1)) < 128;

/** The kind of a trimmed cell that is no plain number. */
export function kindOf(cell: string): number {
  if (cell === "") return BLANK;
  if (!NUMBER_LIKE.test(cell)) return MISSING.test(cell) ? FAULT : TEXT;
  if (isNumeric(cell)) return SPELLED;
  if (LABEL_LIKE.test(cell)) return TEXT;
  return BROKEN_DECIMAL.test(cell) ? FAULT : CODE;
}

/** A cell without the marks between its thousands, if it has any. */
export function ungrouped(cell: string, decimal: DecimalMark): string {
  const mark = GROUPED[decimal].exec(cell)?.[1];
  return mark ? cell.replaceAll(mark, "") : cell;
}

/** The decimal marks under which a cell is a number with marks between its thousands. */
export function marksThatRead(cell: string): Remedy[] {
  const marks = ([".", ","] as const).filter((mark) => GROUPED[mark].test(cell));
  return marks.map((mark) => remedy("decimal", mark, mark === marks.at(-1) ? "to read thousands" : ""));
}

/** A number in any spelling, as the library takes it. */
export const respell = (cell: string): string =>
  cell.replace(/\s/g, "").replaceAll(",", ".").replaceAll("−", "-").replace(/d/gi, "e").replace("%", "/100");

/** What to do about a cell that is no number, by its look. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^[-–—]?$/, "; write 0 if that is meant"],
  [/^[\d.,]+\s*\p{L}[\p{L}/]+$/u, "; put the unit in the header, and save the table as CSV"],
  [/\d[;|\t]\d|\d\.\d+,\d.*\./, "; if the separator changes here, use one throughout"],
];

function whatWasFound(cell: string): string {
  if (cell === UNCALCULATED)
    return "but the cell is a formula with no stored value; open the workbook in a spreadsheet program, and save it";
  const [, hint = ""] = HINTS.find(([look]) => look.test(cell)) ?? [];
  return (cell === "" ? "but the cell is empty" : `got ${describe(cell)}`) + hint;
}

const refuseCell = (finding: string, ...remedies: Remedy[]): never =>
  refuseAs("invalid-number", "cell", finding, ...remedies);

/** Reads the numbers of one file: 0.35, 0,35, .35, 3.5E-1, 35% or 1/3. Its errors need a place from the caller. */
export class CellReader {
  private point?: string;
  private comma?: string;
  private commaIsDecimal = false;

  constructor(private readonly options: ReadOptions) {}

  read(given: string, domain: Domain): Numeric {
    const { decimal } = this.options;
    const cell = decimal ? ungrouped(given, decimal) : given;
    if (!isNumeric(cell)) refuseCell(`expected ${domain.expected}, ${whatWasFound(cell)}`, ...marksThatRead(cell));
    const other = decimal === "." ? "," : ".";
    if (decimal && cell.includes(other))
      refuseCell(
        `${describe(cell)} does not fit ${optionName(this.options, "decimal", decimal)}`,
        remedy("decimal", other),
      );
    if (cell.includes(".")) this.point ??= cell;
    if (cell.includes(",")) {
      this.comma ??= cell;
      this.commaIsDecimal ||= decimal === "," || !THOUSANDS.test(cell);
    }
    if (this.comma !== undefined && this.point !== undefined) {
      const finding = `the file has both ${describe(this.comma)} and ${describe(this.point)}; use one decimal mark`;
      refuseCell(finding, ...[this.comma, this.point].flatMap(marksThatRead));
    }
    const text = respell(cell);
    const value = checkNumber(text, domain);
    return this.options.keepDigits !== false && losesDigits(text, value) ? text : value;
  }

  /** Whether a plain number can be taken as it was scanned, with no look at its text. */
  takes(kind: number, value: number, domain: Domain): boolean {
    if (!(value >= domain.least && value <= domain.most)) return false;
    if (kind === WHOLE) return true;
    return (
      this.point !== undefined &&
      (kind === DECIMAL || (kind === LONG && this.options.keepDigits === false && value < domain.most))
    );
  }

  /** 1,234 is read as 1.234 only if some other number shows that the comma is the decimal mark. */
  finish(name: string): void {
    if (this.comma === undefined || this.commaIsDecimal) return;
    const finding = `the comma in ${describe(this.comma)} may mark decimals or thousands`;
    refuseAs("invalid-number", name, finding, remedy("decimal", ",", "for decimals"), remedy("decimal", "."));
  }
}

/** The values that one part of a problem may take under a scale. */
export function domainOf(part: keyof typeof DOMAINS, options: ReadOptions): Domain {
  if (part !== "A" && part !== "lower" && part !== "upper") return DOMAINS[part];
  return readScale(options.scale)[part === "A" ? "A" : "bounds"];
}

export const readNumber = (cell: string, part: keyof typeof DOMAINS, options: ReadOptions = {}): Numeric =>
  new CellReader(options).read(cell.trim(), domainOf(part, options));

/** One typed number, checked as a value of that part of a problem. With a `decimal` mark it may group its thousands. */
export function readCell(cell: string, part: keyof typeof DOMAINS, scale?: Numeric, decimal?: DecimalMark): Numeric {
  try {
    return readNumber(cell, part, { scale, decimal });
  } catch (error) {
    throw advised(error, {}, ({ option }) => option === "scale");
  }
}

/** Numbers on their way into a problem. They stay a Float64Array unless some number needs its text. */
export class Values {
  readonly floats: Float64Array;
  private texts: string[] | undefined;

  constructor(length: number) {
    this.floats = new Float64Array(length);
  }

  get(index: number): Numeric {
    return this.texts?.[index] || this.floats[index];
  }

  set(index: number, value: Numeric): void {
    if (typeof value === "number") {
      this.floats[index] = value;
      if (this.texts) this.texts[index] = "";
      return;
    }
    this.texts ??= new Array<string>(this.floats.length).fill("");
    this.texts[index] = value;
    this.floats[index] = checkNumber(value, DOMAINS.b);
  }

  finish(length = this.floats.length): Float64Array | Numeric[] {
    return this.texts ? Array.from({ length }, (_, k) => this.get(k)) : this.floats.subarray(0, length);
  }
}
