import {
  type Arithmetic,
  checkPrecision,
  DEFAULT_PRECISION,
  defineArithmetic,
  ELEMENTARY,
  MinmaxError,
  type Numeric,
  parseRatio,
} from "@overlap-minmax/arithmetic";
import { Decimal } from "decimal.js";
import { ownFunctions } from "./elementary.js";

/** Digits carried beyond those shown, so that the last one shown is right. */
const GUARD_DIGITS = 12;
const LEAST_WORKING_DIGITS = 30;

/** Values flush to zero or overflow beyond this exponent, which bounds both bisection and the length of any output. */
const EXPONENT_LIMIT = 5000;

/** Decimal arithmetic that reports `precision` significant digits (default 50, at most 1,000). */
export function decimal(precision: number = DEFAULT_PRECISION): Arithmetic<Decimal> {
  checkPrecision(precision);
  const digits = Math.max(precision + GUARD_DIGITS, LEAST_WORKING_DIGITS);
  const settings = {
    precision: digits,
    rounding: Decimal.ROUND_HALF_EVEN,
    minE: -EXPONENT_LIMIT,
    maxE: EXPONENT_LIMIT,
  };
  const Own = Decimal.clone({ defaults: true, ...settings });
  // decimal.js holds π and ln 10 to about 1,025 digits. It throws when it needs more, and may leave its precision raised.
  const guarded = (operation: string, compute: () => Decimal): Decimal => {
    try {
      return compute();
    } catch (cause) {
      Own.config(settings);
      const reason = `${operation} is not available at this precision; use 950 digits or fewer`;
      throw new MinmaxError("unsupported", "backend decimal", reason, { cause });
    }
  };
  const own = ownFunctions(Own);
  const elementary = ELEMENTARY.map((name) => {
    const method = name === "log" ? "ln" : name;
    return [name, (value: Decimal): Decimal => guarded(name, () => own[name]?.(value) ?? value[method]())];
  });

  return defineArithmetic<Decimal>({
    ...Object.fromEntries(elementary),
    name: "decimal",
    roundoff: new Own(`5e-${digits}`),
    resolution: new Own(`5e-${precision}`),
    is: (value): value is Decimal => Decimal.isDecimal(value) && value.constructor === Own && value.isFinite(),
    from(value: Numeric): Decimal {
      if (typeof value === "number" && Number.isFinite(value)) return new Own(value);
      const { numerator, denominator } = parseRatio(value);
      return new Own(numerator.toString()).div(denominator.toString());
    },
    toNumber: (value) => value.toNumber(),
    toOutput: (value) => value.toSignificantDigits(precision).toFixed(),
    add: (a, b) => a.plus(b),
    sub: (a, b) => a.minus(b),
    mul: (a, b) => a.times(b),
    div: (a, b) => a.div(b),
    compare: (a, b) => a.comparedTo(b),
    // As on float64, NaN spreads, so that a formula cannot hide an undefined part.
    min: (a, b) => (a.isNaN() || a.lte(b) ? a : b),
    max: (a, b) => (a.isNaN() || a.gte(b) ? a : b),
    pow: (base, exponent) => guarded("a real power", () => base.pow(exponent)),
    pi: () => guarded("pi", () => Own.acos(-1)),
    simplest(low, high) {
      const candidate = high.toSignificantDigits(digits - GUARD_DIGITS, Decimal.ROUND_FLOOR);
      return candidate.gte(low) ? candidate : undefined;
    },
  });
}
