import {
  type Arithmetic,
  checkPrecision,
  DEFAULT_PRECISION,
  defineArithmetic,
  MinmaxError,
} from "@overlap-minmax/arithmetic";
import { badOption, withDefinitions } from "@overlap-minmax/arithmetic/internal";
import { adjoin, cleared, rootBetween } from "./equations.js";
import { type ExactNumber, Field, isSurd } from "./field.js";
import { closedFormsOf } from "./forms.js";
import { magnitude } from "./integers.js";
import { Limit } from "./limit.js";
import { parseSurd, toClosedForm, toDecimal } from "./notation.js";
import { Piecewise } from "./piecewise.js";
import { formReader } from "./read-form.js";
import {
  add,
  compare,
  inOneField,
  multiply,
  negate,
  notExact,
  reciprocal,
  reduce,
  type Surd,
  sqrt,
  surd,
} from "./surd.js";

/** The exact backend stops when an integer outgrows this many digits. */
export const DEFAULT_MAX_DIGITS = 20_000;

const MAX_EXPONENT = 1000n;

/** Bits beyond the digits that are shown, so that an algebraic number is rounded wrongly once in 2^64 times at most. */
const GUARD_BITS = 64;

export interface ExactOptions {
  /** Significant digits of the decimals shown beside the closed forms. Default 50. */
  readonly precision?: number;
  /** Default 20,000. */
  readonly maxDigits?: number;
  /** Called between the steps of long operations. It may throw to end them. */
  readonly checkTime?: () => void;
}

/** 1/x that remembers its last answer, since a column divides every entry by the same long number, such as 2 − x. */
function rememberingReciprocal(): (divisor: Surd) => Surd {
  let last = { divisor: surd(1n, 0n, 0n, 1n), inverse: surd(1n, 0n, 0n, 1n) };
  return (divisor) => {
    if (divisor.q === 0n) return reciprocal(divisor);
    const { p, q, d, r } = last.divisor;
    if (divisor.p !== p || divisor.q !== q || divisor.d !== d || divisor.r !== r)
      last = { divisor, inverse: reciprocal(divisor) };
    return last.inverse;
  };
}

/** Exact arithmetic on real algebraic numbers, over BigInt. Nothing is rounded, so there is no tolerance. */
export function exact({
  precision = DEFAULT_PRECISION,
  maxDigits = DEFAULT_MAX_DIGITS,
  checkTime,
}: ExactOptions = {}): Arithmetic<ExactNumber> {
  checkPrecision(precision);
  if (!Number.isInteger(maxDigits) || maxDigits < 10 || maxDigits > 1e7)
    throw badOption("maxDigits", "expected a whole number from 10 to 10,000,000");
  const limit = new Limit(maxDigits, checkTime);
  const field = new Field(limit);
  const invert = rememberingReciprocal();
  let readForm: ((text: string) => ExactNumber) | undefined;

  const sum = (a: ExactNumber, b: ExactNumber): ExactNumber =>
    isSurd(a) && isSurd(b) && inOneField(a, b) ? limit.surd(add(a, b)) : field.add(a, b);
  const decimalOf = (value: ExactNumber, digits: number): string =>
    toDecimal(isSurd(value) ? value : field.near(value, Math.ceil(digits * Math.log2(10)) + GUARD_BITS), digits);

  function squareRoot(value: ExactNumber): ExactNumber {
    const side = ar.compare(value, ar.zero);
    if (side < 0) throw new MinmaxError("undefined-value", "backend exact", "square root of a negative number");
    const inField = side === 0 ? ar.zero : isSurd(value) && sqrt(value);
    if (inField) return inField;
    const { p, r } = field.near(value, 4);
    const equation = cleared(field, [ar.sub(ar.zero, value), ar.zero, ar.one]);
    return field.numberOf(adjoin(ar, field, equation, ar.zero, surd(p / r + 2n, 0n, 0n, 1n)) ?? limit.refuse());
  }

  function pow(base: ExactNumber, exponent: ExactNumber): ExactNumber {
    const { p, q, r } = isSurd(exponent) ? reduce(exponent) : surd(0n, 1n, 2n, 1n);
    if (q !== 0n || r > 2n || p > MAX_EXPONENT || p < -MAX_EXPONENT)
      throw notExact(`only whole and half powers up to ${MAX_EXPONENT} are exact`);
    const root = r === 2n ? squareRoot(base) : base;
    const factor = p < 0n ? ar.div(ar.one, root) : root;
    let result = ar.one;
    for (let k = magnitude(p); k > 0n; k--) result = ar.mul(result, factor);
    return result;
  }

  const ar: Arithmetic<ExactNumber> = defineArithmetic<ExactNumber>({
    name: "exact",
    roundoff: surd(0n, 0n, 0n, 1n),
    is: (value): value is ExactNumber => typeof (value as Partial<ExactNumber> | undefined)?.r === "bigint",
    from(value) {
      if (typeof value !== "string" || !/\bt\d*\b/.test(value)) return limit.surd(parseSurd(value, maxDigits));
      readForm ??= formReader(ar, field);
      return readForm(value);
    },
    toNumber: (value) => Number(decimalOf(value, 20)),
    toOutput: (value) => decimalOf(value, precision),
    closedForm(value) {
      if (isSurd(value)) return toClosedForm(value);
      const written = closedFormsOf(field, [value]);
      return withDefinitions(written.forms[0], written);
    },
    closedForms: (values) => closedFormsOf(field, values),
    add: sum,
    sub: (a, b) => sum(a, isSurd(b) ? negate(b) : field.negate(b)),
    mul: (a, b) => (isSurd(a) && isSurd(b) && inOneField(a, b) ? limit.surd(multiply(a, b)) : field.multiply(a, b)),
    div: (a, b) =>
      isSurd(a) && isSurd(b) && inOneField(a, b) ? limit.surd(multiply(a, invert(b))) : field.divide(a, b),
    compare: (a, b) => (isSurd(a) && isSurd(b) ? compare(a, b) : field.compare(a, b)),
    sqrt: squareRoot,
    pow,
    rootBetween: (equation, low, high) => rootBetween(ar, field, equation, low, high),
    piecewise: (a) => new Piecewise(ar, a),
  });
  return ar;
}
