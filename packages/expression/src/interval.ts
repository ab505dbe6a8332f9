// Ranges of values. Their ends are not rounded outwards, so a bound is as good as the function's own last places.
// An argument is cut to the operation's domain, since the function is known to have a value.

export type Interval = readonly [low: number, high: number];

export const EVERYTHING: Interval = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];

export const isBounded = ([low, high]: Interval): boolean => Number.isFinite(high - low);
export const holdsZero = ([low, high]: Interval): boolean => low <= 0 && high >= 0;

/** The least interval that holds the values. */
export function span(...values: number[]): Interval {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return low <= high ? [low, high] : EVERYTHING;
}

/** The range of a function that only rises, or only falls, on its domain. */
export function monotone(f: (t: number) => number, [low, high]: Interval, [from, to] = EVERYTHING): Interval {
  return span(f(Math.min(to, Math.max(from, low))), f(Math.min(to, Math.max(from, high))));
}

export function magnitude([low, high]: Interval): Interval {
  return [Math.max(0, low, -high), Math.max(-low, high)];
}

export function product(p: Interval, q: Interval): Interval {
  // An infinite end is only approached, so its product with 0 is 0.
  const times = (s: number, t: number): number => (Number.isNaN(s * t) ? 0 : s * t);
  return span(times(p[0], q[0]), times(p[0], q[1]), times(p[1], q[0]), times(p[1], q[1]));
}

export function reciprocal([low, high]: Interval): Interval {
  if (low >= 0 && high > 0) return [1 / high, 1 / Math.abs(low)];
  return low < 0 && high <= 0 ? [-1 / Math.abs(high), 1 / low] : EVERYTHING;
}

export function power(base: Interval, [least, most]: Interval): Interval {
  if (least === most && Number.isInteger(least)) {
    const whole = monotone((t) => t ** Math.abs(least), least % 2 ? base : magnitude(base));
    return least < 0 ? reciprocal(whole) : whole;
  }
  const [low, high] = [Math.max(0, base[0]), Math.max(0, base[1])];
  return span(low ** least, low ** most, high ** least, high ** most);
}

/** Whether the interval holds `point` plus some multiple of `period`. */
export function meets([low, high]: Interval, point: number, period: number): boolean {
  return !(Math.ceil((low - point) / period) > Math.floor((high - point) / period));
}

/** The range of sin or cos, which is 1 at `crest`. */
export function wave(f: (t: number) => number, t: Interval, crest: number): Interval {
  const [low, high] = monotone(f, t);
  return [meets(t, crest + Math.PI, 2 * Math.PI) ? -1 : low, meets(t, crest, 2 * Math.PI) ? 1 : high];
}
