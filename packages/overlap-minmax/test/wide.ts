// Floating point with 700 bits, which is over 200 digits, for the plain reference. A value is m·2^e.
// decimal.js would do, but the solver uses it, and its logarithms take fifty times as long.
const BITS = 700;
const SHIFT = BigInt(BITS);
const UNIT = 1n << SHIFT;

const lengthOf = (m) => (m < 0n ? -m : m).toString(16).length * 4;
function wide(m, e) {
  const extra = lengthOf(m) - BITS;
  return m === 0n ? { m, e: -1e9 } : { m: m >> BigInt(extra), e: e + extra };
}

export const neg = ({ m, e }) => ({ m: -m, e });
export const mul = (p, q) => wide(p.m * q.m, p.e + q.e);
export const div = (p, q) => wide((p.m << (SHIFT + 8n)) / q.m, p.e - q.e - BITS - 8);
export function add(p, q) {
  if (p.e < q.e) return add(q, p);
  return p.e - q.e > BITS + 8 ? p : wide((p.m << BigInt(p.e - q.e)) + q.m, q.e);
}
export const sub = (p, q) => add(p, neg(q));
export const sign = ({ m }) => (m > 0n) - (m < 0n);
export const below = (p, q) => sign(sub(p, q)) < 0;
export const min = (p, q) => (below(p, q) ? p : q);
export const max = (p, q) => (below(p, q) ? q : p);
export const toNumber = ({ m, e }) => Number(m >> (SHIFT - 60n)) * 2 ** -60 * 2 ** (e + BITS);

/** The decimal that a number is written as. */
export function of(number) {
  const [, whole, fraction = "", exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.*))?$/.exec(String(number));
  const tens = Number(exponent) - fraction.length;
  return (tens < 0 ? div : mul)(wide(BigInt(whole + fraction), 0), wide(10n ** BigInt(Math.abs(tens)), 0));
}

export const [ZERO, ONE, TWO] = [0, 1, 2].map(of);

/** 2·artanh(z), in fixed point, which is ln((1 + z) / (1 − z)). */
function lnSeries(z) {
  let sum = 0n;
  for (let k = 1n, power = z, square = (z * z) >> SHIFT; power / k !== 0n; k += 2n, power = (power * square) / UNIT)
    sum += power / k;
  return 2n * sum;
}

const LN2 = lnSeries(UNIT / 3n);
const fixed = ({ m, e }) => (e + BITS < -BITS ? 0n : m << BigInt(e + BITS));

export function exp(x) {
  if (toNumber(x) < -1e6) return ZERO;
  const twos = fixed(x) / LN2;
  const small = (fixed(x) - twos * LN2) >> 16n;
  let sum = UNIT;
  for (let k = 1n, term = small; term !== 0n; term = ((term * small) >> SHIFT) / ++k) sum += term;
  for (let k = 0; k < 16; k++) sum = (sum * sum) >> SHIFT;
  return wide(sum, Number(twos) - BITS);
}

export function ln(x) {
  if (sign(sub(x, ONE)) === 0) return ZERO;
  const guess = wide(BigInt(Math.round((Math.log(Number(x.m >> 600n)) + (x.e + 600) * Math.LN2) * 2 ** 52)), -52);
  const near = exp(guess);
  return add(guess, wide(lnSeries(fixed(div(sub(x, near), add(x, near)))), -BITS));
}

export const pow = (x, p) => (sign(x) <= 0 ? ZERO : exp(mul(p, ln(x))));
