import {
  compareLiterals,
  describe,
  type Location,
  losesDigits,
  MinmaxError,
  type Numeric,
  parseFloat64,
} from "@overlap-minmax/arithmetic";
import { allWithin, copyWhileWithin } from "./within.js";

/** Validated numbers. Those with more digits than float64 holds also keep their text, for the other backends. */
export interface Numbers {
  readonly values: Float64Array;
  readonly literals: ReadonlyMap<number, string>;
}

export function numberAt({ values, literals }: Numbers, index: number): Numeric {
  return literals.get(index) ?? values[index];
}

/** The values that one part of a problem may take. */
export interface Domain {
  readonly least: number;
  readonly most: number;
  readonly expected: string;
  readonly hintAbove?: string;
  /** `most` as typed, if float64 cannot hold it. */
  readonly mostAsTyped?: Numeric;
}

const UNIT: Domain = { least: 0, most: 1, expected: "a number from 0 to 1" };
const POSITIVE: Domain = { least: 1e-100, most: 1e100, expected: "a positive number (from 1e-100 to 1e100)" };
const NON_NEGATIVE: Domain = { least: 0, most: Number.MAX_VALUE, expected: "a number of at least 0" };

export const DOMAINS = {
  A: {
    ...UNIT,
    hintAbove: 'for data in its own units, give a scale, such as "max"',
  },
  b: NON_NEGATIVE,
  cost: NON_NEGATIVE,
  weights: POSITIVE,
  lower: UNIT,
  upper: UNIT,
  scale: { ...POSITIVE, expected: `"max" or ${POSITIVE.expected}` },
} as const satisfies Record<string, Domain>;

/** A Map holds no more than 2^24 keys. */
const MAX_LITERALS = 16_000_000;

/** Decimal objects, of any configuration, and BigInts are taken by their text. */
function textOf(given: unknown): string | undefined {
  if (typeof given === "string") return given.trim();
  const isDecimal = Object.prototype.toString.call(given) === "[object Decimal]";
  return isDecimal || typeof given === "bigint" ? String(given) : undefined;
}

/** The float64 value of one number of a problem. Its errors have the place "number", for the caller to replace. */
export function checkNumber(given: unknown, domain: Domain): number {
  const text = textOf(given);
  const value = text === undefined ? given : parseFloat64(text);
  if (typeof value !== "number" || !Number.isFinite(value)) {
    throw new MinmaxError("invalid-number", "number", `expected ${domain.expected}, got ${describe(given)}`);
  }
  const above =
    value > domain.most ||
    (value === domain.most && text !== undefined && compareLiterals(text, domain.mostAsTyped ?? value) > 0);
  if (value >= domain.least && !above) return value + 0;
  const hint = above && domain.hintAbove ? `; ${domain.hintAbove}` : "";
  const shown = text !== undefined && text.length > 40 ? describe(text) : (text ?? value);
  throw new MinmaxError("out-of-range", "number", `expected ${domain.expected}, got ${shown}${hint}`);
}

/** Names the place of one number for an error: as text, or with its location too. */
export type PlaceOf = (index: number) => string | readonly [place: string, location: Location];

function placed(error: MinmaxError, place: ReturnType<PlaceOf>): MinmaxError {
  return typeof place === "string" ? error.at(place) : error.at(...place);
}

/** Validates numbers into their places. */
export class NumbersBuilder implements Numbers {
  readonly values: Float64Array;
  readonly literals = new Map<number, string>();

  constructor(
    length: number,
    private readonly domain: Domain,
  ) {
    this.values = new Float64Array(length);
  }

  /** Stores a list from `start` on. Its plain numbers go in bulk, up to the first value that needs a closer look. */
  setAll(start: number, list: ArrayLike<unknown>, placeOf: PlaceOf): void {
    const copied = copyWhileWithin(list, this.values, start, this.domain.least, this.domain.most);
    for (let k = copied; k < list.length; k++) this.set(start + k, list[k], placeOf, k);
  }

  /** Stores `given` at `index`. `placeOf(origin)` is asked only for an error. */
  set(index: number, given: unknown, placeOf: PlaceOf, origin: number): void {
    if (typeof given === "number" && given >= this.domain.least && given <= this.domain.most) {
      this.values[index] = given + 0;
      return;
    }
    try {
      this.values[index] = checkNumber(given, this.domain);
    } catch (error) {
      throw error instanceof MinmaxError ? placed(error, placeOf(origin)) : error;
    }
    const text = textOf(given);
    if (text === undefined || !losesDigits(text, this.values[index])) return;
    if (this.literals.set(index, text).size > MAX_LITERALS) {
      const reason = `at most ${MAX_LITERALS} numbers may have more than 15 digits`;
      throw placed(new MinmaxError("too-large", "number", reason), placeOf(origin));
    }
  }
}

/** Validates a list. A Float64Array is used as it is, with no copy. */
export function readNumbers(list: ArrayLike<unknown>, domain: Domain, placeOf: PlaceOf): Numbers {
  if (list instanceof Float64Array && allWithin(list, domain.least, domain.most))
    return { values: list, literals: new Map() };
  const numbers = new NumbersBuilder(list.length, domain);
  numbers.setAll(0, list, placeOf);
  return numbers;
}
