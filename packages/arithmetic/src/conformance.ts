import type { Arithmetic } from "./arithmetic.js";
import { messageOf } from "./error.js";
import { tieMargin } from "./ties.js";

const SAMPLES = ["0", "1", "0.1", "0.7", "1/3", "2.5e-7", "0.999", "12345.678"];

/** Runs the laws that the solver relies on over sample values, and lists those that a backend breaks. */
export function checkArithmetic<T>(ar: Arithmetic<T>): string[] {
  const broken: string[] = [];
  const near = (a: T, b: T, size: T): boolean => ar.compare(ar.abs(ar.sub(a, b)), tieMargin(ar, size)) <= 0;
  const laws: Record<string, (a: T, b: T) => boolean> = {
    "a + b is a value": (a, b) => ar.is(ar.add(a, b)) && !ar.is(undefined) && !ar.is(Number.NaN),
    "a + b = b + a": (a, b) => ar.compare(ar.add(a, b), ar.add(b, a)) === 0,
    "a·1 + 0 = a": (a) => ar.compare(ar.add(ar.mul(a, ar.one), ar.zero), a) === 0,
    "(a + b) − b = a, within the roundoff": (a, b) => near(ar.sub(ar.add(a, b), b), a, ar.add(a, b)),
    "(a / b)·b = a, within the roundoff": (a, b) => ar.compare(b, ar.zero) === 0 || near(ar.mul(ar.div(a, b), b), a, a),
    "compare agrees with toNumber": (a, b) =>
      Math.sign(ar.compare(a, b)) === Math.sign(ar.toNumber(a) - ar.toNumber(b)),
    "min(a, b) ≤ a ≤ max(a, b)": (a, b) => ar.compare(ar.min(a, b), a) <= 0 && ar.compare(a, ar.max(a, b)) <= 0,
    "the midpoint lies strictly between": (a, b) => {
      const middle = ar.midpoint(ar.min(a, b), ar.max(a, b));
      if (middle === undefined) return ar.compare(a, b) === 0;
      return ar.compare(ar.min(a, b), middle) < 0 && ar.compare(middle, ar.max(a, b)) < 0;
    },
  };
  for (const [law, holds] of Object.entries(laws)) {
    try {
      for (const a of SAMPLES) {
        const b = SAMPLES.find((other) => !holds(ar.from(a), ar.from(other)));
        if (b === undefined) continue;
        broken.push(`${law}: fails for a = ${a}, b = ${b}`);
        break;
      }
    } catch (error) {
      broken.push(`${law}: ${messageOf(error)}`);
    }
  }
  return broken;
}
