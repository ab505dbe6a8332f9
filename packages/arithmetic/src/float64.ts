import { type Arithmetic, defineArithmetic, ELEMENTARY } from "./arithmetic.js";
import { parseFloat64 } from "./literal.js";

/** The powers of ten that float64 holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** A candidate counts as simple when an interval this narrow would hold one by chance once in a thousand times. */
const CHANCE = 1e-3;
const LARGEST_DENOMINATOR = 1000;

function shortDecimal(low: number, high: number): number | undefined {
  const places = Math.min(22, Math.floor(Math.log10(CHANCE / (high - low))));
  if (!(places >= -22)) return undefined;
  const power = POWERS_OF_TEN[Math.abs(places)];
  const candidate = places < 0 ? Math.round(high / power) * power : Math.round(high * power) / power;
  return low <= candidate && candidate <= high ? candidate : undefined;
}

/** Tries the convergents of the continued fraction, which are the best fractions for their size. */
function smallFraction(low: number, high: number): number | undefined {
  const middle = (low + high) / 2;
  let rest = middle;
  for (let previous = 0, q = 1; q <= LARGEST_DENOMINATOR && q * q * (high - low) <= CHANCE; ) {
    const candidate = Math.round(middle * q) / q;
    if (low <= candidate && candidate <= high) return candidate;
    rest = 1 / (rest - Math.floor(rest));
    const next = Math.floor(rest) * q + previous;
    previous = q;
    q = next;
  }
  return undefined;
}

const operations = defineArithmetic<number>({
  ...Object.fromEntries(ELEMENTARY.map((name) => [name, Math[name]])),
  name: "float64",
  roundoff: 2 ** -53,
  is: (value): value is number => Number.isFinite(value),
  from: (value) => (typeof value === "number" ? value : parseFloat64(value)),
  toNumber: (value) => value,
  toOutput: (value) => value,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  pow: Math.pow,
  pi: () => Math.PI,
  simplest: (low, high) => shortDecimal(low, high) ?? smallFraction(low, high),
  vector: (length, fill) => (fill === 0 ? new Float64Array(length) : new Float64Array(length).fill(fill)),
});

/** Registered, so that one copy of this package knows another's float64. A spread does not copy it. */
const NATIVE = Symbol.for("overlap-minmax.float64");

/** IEEE 754 double precision: JavaScript's own numbers. */
export const float64: Arithmetic<number> = Object.freeze(
  Object.defineProperty({ ...operations }, NATIVE, { value: true }),
);

export function isFloat64(ar: Arithmetic<unknown>): boolean {
  return NATIVE in ar;
}
