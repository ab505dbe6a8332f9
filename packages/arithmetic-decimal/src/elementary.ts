// The functions that decimal.js cannot give over the whole range. Its sine asks for twice the precision in digits of π,
// of which it has 1,025, and its hyperbolic functions overflow, or sum a series for minutes, on large arguments.
import type { Elementary } from "@overlap-minmax/arithmetic";
import type { Decimal } from "decimal.js";

/** The digits of π that decimal.js can give. */
const MOST_PI_DIGITS = 1021;
const EXTRA_DIGITS = 9;

/** sin(t + quarters·π/2), by Taylor's series on an angle of at most π/4. */
function turned(Wide: typeof Decimal, t: Decimal, quarters: number): Decimal {
  const halfPi = Wide.acos(0);
  const turns = new Wide(t).div(halfPi).round();
  const angle = new Wide(t).minus(turns.times(halfPi));
  const quadrant = (turns.mod(4).toNumber() + 4 + quarters) % 4;
  const step = angle.times(angle).neg();
  let term = quadrant % 2 ? new Wide(1) : angle;
  let sum = term;
  for (let power = quadrant % 2 ? 2 : 3; !term.isZero() && term.e >= sum.e - Wide.precision; power += 2) {
    term = term.times(step).div(power * (power - 1));
    sum = sum.plus(term);
  }
  return quadrant < 2 ? sum : sum.neg();
}

export function ownFunctions(Own: typeof Decimal): Partial<Record<Elementary, (t: Decimal) => Decimal>> {
  const digits = Own.precision;
  const back = (value: Decimal): Decimal => new Own(value).toSignificantDigits(digits);
  /** A large angle needs as many more digits of π as it has before its point. */
  const wideFor = (t: Decimal): typeof Decimal =>
    Own.clone({ precision: Math.min(MOST_PI_DIGITS, digits + EXTRA_DIGITS + Math.max(0, t.e)) });
  let usual: typeof Decimal | undefined;
  const trigonometric =
    (compute: (at: (quarters: number) => Decimal) => Decimal) =>
    (t: Decimal): Decimal => {
      if (!t.isFinite() || t.e >= MOST_PI_DIGITS - digits) return new Own(Number.NaN);
      usual ??= wideFor(new Own(1));
      const Wide = t.e > 0 ? wideFor(t) : usual;
      return back(compute((quarters) => turned(Wide, t, quarters)));
    };
  /** From 1 on, e^|t| and e^−|t| do not cancel. */
  const hyperbolic =
    (name: "sinh" | "cosh" | "tanh", large: (size: Decimal) => Decimal) =>
    (t: Decimal): Decimal => {
      if (!t.abs().gt(1)) return t[name]();
      return name !== "cosh" && t.isNeg() ? large(t.abs()).neg() : large(t.abs());
    };
  return {
    sin: trigonometric((at) => at(0)),
    cos: trigonometric((at) => at(1)),
    tan: trigonometric((at) => at(0).div(at(1))),
    sinh: hyperbolic("sinh", (t) => t.exp().minus(t.neg().exp()).div(2)),
    cosh: hyperbolic("cosh", (t) => t.exp().plus(t.neg().exp()).div(2)),
    tanh: hyperbolic("tanh", (t) => {
      const small = t.gt(2 * digits) ? new Own(0) : t.times(-2).exp();
      return small.neg().plus(1).div(small.plus(1));
    }),
  };
}
