import {
  type Arithmetic,
  checkPrecision,
  DEFAULT_PRECISION,
  defineArithmetic,
  MinmaxError,
} from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { parseSurd, toClosedForm, toDecimal } from "./notation.js";
import { Piecewise } from "./piecewise.js";
import { add, compare, multiply, negate, notExact, reciprocal, reduce, type Surd, sqrt, surd } from "./surd.js";

/** The exact backend stops when an integer outgrows this many digits. */
export const DEFAULT_MAX_DIGITS = 20_000;

const MAX_EXPONENT = 1000n;

export interface ExactOptions {
  /** Significant digits of the decimals shown beside the closed forms. Default 50. */
  readonly precision?: number;
  /** Default 20,000. */
  readonly maxDigits?: number;
}

/** Exact arithmetic on BigInt rationals and Q(√d). Nothing is rounded, so there is no tolerance. */
export function exact({
  precision = DEFAULT_PRECISION,
  maxDigits = DEFAULT_MAX_DIGITS,
}: ExactOptions = {}): Arithmetic<Surd> {
  checkPrecision(precision);
  if (!Number.isInteger(maxDigits) || maxDigits < 10 || maxDigits > 1e7) {
    throw badOption("maxDigits", "expected a whole number from 10 to 10,000,000");
  }
  const above = 1n << BigInt(Math.ceil(maxDigits * Math.log2(10)));
  const below = -above;
  const fits = ({ p, r }: Surd): boolean => r < above && p < above && p > below;
  const bounded = (value: Surd): Surd => {
    if (fits(value)) return value;
    const reason = `the exact numbers outgrow ${maxDigits} digits; use the decimal backend, at any precision`;
    throw new MinmaxError("too-large", "backend exact", reason);
  };

  // A column divides every entry by the same long number, such as 2 − x.
  let last = { divisor: surd(1n, 0n, 0n, 1n), inverse: surd(1n, 0n, 0n, 1n) };
  const invert = (divisor: Surd): Surd => {
    if (divisor.q === 0n) return reciprocal(divisor);
    const { p, q, d, r } = last.divisor;
    if (divisor.p !== p || divisor.q !== q || divisor.d !== d || divisor.r !== r) {
      last = { divisor, inverse: reciprocal(divisor) };
    }
    return last.inverse;
  };

  function pow(base: Surd, exponent: Surd): Surd {
    const { p, q, r } = reduce(exponent);
    if (q !== 0n || r > 2n || p > MAX_EXPONENT || p < -MAX_EXPONENT) {
      throw notExact(`only whole and half powers up to ${MAX_EXPONENT} are exact`);
    }
    const root = r === 2n ? sqrt(base) : base;
    const factor = p < 0n ? reciprocal(root) : root;
    let result = surd(1n, 0n, 0n, 1n);
    for (let k = p < 0n ? -p : p; k > 0n; k--) result = bounded(multiply(result, factor));
    return result;
  }

  const ar: Arithmetic<Surd> = defineArithmetic<Surd>({
    name: "exact",
    roundoff: surd(0n, 0n, 0n, 1n),
    is: (value): value is Surd => typeof (value as Partial<Surd> | undefined)?.r === "bigint",
    from: (value) => bounded(parseSurd(value, maxDigits)),
    toNumber: (value) => Number(toDecimal(value, 20)),
    toOutput: (value) => toDecimal(value, precision),
    closedForm: toClosedForm,
    add: (a, b) => bounded(add(a, b)),
    sub: (a, b) => bounded(add(a, negate(b))),
    mul: (a, b) => bounded(multiply(a, b)),
    div: (a, b) => bounded(multiply(a, invert(b))),
    compare,
    sqrt,
    pow,
    piecewise: (a) => new Piecewise(ar, a),
  });
  return ar;
}
