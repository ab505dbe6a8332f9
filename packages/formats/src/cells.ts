import { describe, losesDigits, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import { checkEntryCount, checkNumber, DOMAINS, type Domain, type NumericList } from "@overlap-minmax/problem";

const DECIMAL = String.raw`[+\-−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+\-−]?\d+)?`;
const NUMBER = new RegExp(String.raw`^${DECIMAL}(?:\s*/\s*${DECIMAL}|\s*%)?$`, "i");
const PLAIN = /^\d{1,20}(?:\.\d{1,30})?(?:e[+-]?\d\d?)?$/;
const THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;

/** Whether a cell is a number in any spelling that `CellReader` takes. */
export function isNumeric(cell: string): boolean {
  return NUMBER.test(cell);
}

/** Reads the numbers of one file: 0.35, 0,35, .35, 3.5E-1, 35% or 1/3. Its errors need a place from the caller. */
export class CellReader {
  private point?: string;
  private comma?: string;
  private commaIsDecimal = false;

  constructor(private readonly keepDigits: boolean) {}

  read(cell: string, domain: Domain): Numeric {
    const plain = PLAIN.test(cell);
    if (this.point === undefined && cell.includes(".")) this.point = cell;
    const text = plain ? cell : this.respell(cell, domain);
    if (this.comma !== undefined && this.point !== undefined) {
      const reason = `the file has both ${describe(this.comma)} and ${describe(this.point)}; use one decimal mark, and no thousands separator`;
      throw new MinmaxError("invalid-number", "cell", reason);
    }
    let value = plain ? Number(text) : Number.NaN;
    if (!(value >= domain.least && value < domain.most)) value = checkNumber(text, domain);
    return this.keepDigits && losesDigits(text, value) ? text : value;
  }

  /** 1,234 is read as 1.234 only if some other number shows that the comma is the decimal mark. */
  finish(name: string): void {
    if (this.comma === undefined || this.commaIsDecimal) return;
    const reason = `the comma in ${describe(this.comma)} may mark decimals or thousands; write it with a point, or with no separator`;
    throw new MinmaxError("invalid-number", name, reason);
  }

  private respell(cell: string, domain: Domain): string {
    if (!isNumeric(cell)) {
      const found = cell === "" ? "but the cell is empty; write 0 if that is meant" : `got ${describe(cell)}`;
      const hint = /^\p{L}/u.test(cell) ? "; only the header and the first column may hold text" : "";
      throw new MinmaxError("invalid-number", "cell", `expected ${domain.expected}, ${found}${hint}`);
    }
    if (cell.includes(",")) {
      this.comma ??= cell;
      this.commaIsDecimal ||= !THOUSANDS.test(cell);
    }
    return cell.replace(/\s/g, "").replaceAll(",", ".").replaceAll("−", "-").replace(/d/gi, "e").replace("%", "/100");
  }
}

/** One typed number, checked as a value of that part of a problem. */
export function readCell(cell: string, part: keyof typeof DOMAINS): Numeric {
  return new CellReader(true).read(cell.trim(), DOMAINS[part]);
}

/** A list of numbers that grows as a file is read. It stays a Float64Array unless some number needs its text. */
export class GrowingList {
  length = 0;
  private values = new Float64Array(64);
  private readonly texts: [index: number, text: string][] = [];

  push(value: Numeric): void {
    if (this.length === this.values.length) {
      checkEntryCount(this.length, "cell");
      const larger = new Float64Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    if (typeof value === "string") this.texts.push([this.length++, value]);
    else this.values[this.length++] = value;
  }

  finish(): NumericList {
    const values = this.values.subarray(0, this.length);
    if (this.texts.length === 0) return values;
    const mixed: Numeric[] = Array.from(values);
    for (const [index, text] of this.texts) mixed[index] = text;
    return mixed;
  }
}
