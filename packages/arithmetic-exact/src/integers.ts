export function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function signOf(n: bigint): number {
  return n < 0n ? -1 : n > 0n ? 1 : 0;
}

/** The number of bits in |n|, rounded up to a multiple of four. */
export function bitLength(n: bigint): number {
  return magnitude(n).toString(16).length * 4;
}

const LEADING_BITS = 50;
const SMALL = 1n << 64n;

/**
 * Lehmer's greatest common divisor. It runs Euclid's steps on the leading 50 bits in float64, and applies each run of
 * them to the full numbers at once.
 */
export function gcd(first: bigint, second: bigint): bigint {
  let [u, v] = [magnitude(first), magnitude(second)];
  if (u < v) [u, v] = [v, u];
  let bits = v > SMALL ? bitLength(u) : 0;
  while (v > SMALL) {
    const leading = Number(u >> BigInt(bits - LEADING_BITS));
    if (leading < 2 ** (LEADING_BITS - 2)) {
      bits = leading === 0 ? bitLength(u) : bits - LEADING_BITS + Math.floor(Math.log2(leading)) + 1;
    }
    const shift = BigInt(bits - LEADING_BITS);
    let [x, y] = [Number(u >> shift), Number(v >> shift)];
    let [a, b, c, d] = [1, 0, 0, 1];
    while (y + c !== 0 && y + d !== 0) {
      const quotient = Math.floor((x + a) / (y + c));
      if (quotient !== Math.floor((x + b) / (y + d))) break;
      [a, b, c, d, x, y] = [c, d, a - quotient * c, b - quotient * d, y, x - quotient * y];
    }
    [u, v] = b === 0 ? [v, u % v] : [BigInt(a) * u + BigInt(b) * v, BigInt(c) * u + BigInt(d) * v];
  }
  while (v !== 0n) [u, v] = [v, u % v];
  return u;
}

/** The integer part of n^(1/degree), by Newton's method from above. It starts from the root of n's leading half. */
export function integerRoot(n: bigint, degree: number): bigint {
  if (n < 2n || degree === 1) return n;
  const [k, half] = [BigInt(degree), BigInt(Math.ceil(bitLength(n) / (2 * degree)))];
  let root =
    n < SMALL ? BigInt(Math.ceil(Number(n) ** (1 / degree))) + 1n : (integerRoot(n >> (k * half), degree) + 1n) << half;
  for (;;) {
    const next = ((k - 1n) * root + n / root ** (k - 1n)) / k;
    if (next >= root) return root;
    root = next;
  }
}

export const integerSqrt = (n: bigint): bigint => integerRoot(n, 2);

const TRIAL_DIVISORS = 2000n;

/** Writes n > 0 as outside² · inside. It finds the squares of small factors, and a square that is all of the rest. */
export function extractSquare(n: bigint): { outside: bigint; inside: bigint } {
  let [outside, inside, rest] = [1n, 1n, n];
  for (let factor = 2n; factor < TRIAL_DIVISORS && factor <= rest; factor += factor === 2n ? 1n : 2n) {
    while (rest % factor === 0n) {
      rest /= factor;
      if (inside % factor === 0n) [outside, inside] = [outside * factor, inside / factor];
      else inside *= factor;
    }
  }
  const root = integerSqrt(rest);
  return root * root === rest ? { outside: outside * root, inside } : { outside, inside: inside * rest };
}
