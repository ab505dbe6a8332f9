import type { Clock } from "./clock.js";

/** The backends take turns, so that a drift in the machine's speed falls on them all. */
const ROUNDS = 5;
const TURN_MS = 50;

/** A backend gets no further turn once its runs would add up to more than this. */
const MOST_MS = 3000;

/** A solve that has run once, in `first` milliseconds. */
export interface Repeatable {
  readonly first: number;
  run(): unknown;
}

export function timed<Value>(task: () => Value): { value: Value; milliseconds: number } {
  const start = performance.now();
  const value = task();
  return { value, milliseconds: performance.now() - start };
}

/** For each solve, the times of its runs. The first run warms the code up, and counts only if there is no other. */
export function repeat(solves: readonly Repeatable[], clock: Clock): number[][] {
  const records = solves.map((solve) => ({ ...solve, times: [] as number[], total: 0 }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, record] of records.entries()) {
      clock.report("timing", (round + k / records.length) / ROUNDS);
      const end = performance.now() + TURN_MS;
      do {
        // A timed run is not watched, since that would slow it. So it starts only if twice its time is left.
        const expected = record.times.at(-1) ?? record.first;
        if (record.total + expected > MOST_MS || 2 * expected > 1000 * clock.secondsLeft) break;
        const { milliseconds } = timed(record.run);
        record.times.push(milliseconds);
        record.total += milliseconds;
      } while (performance.now() < end);
    }
  }
  return records.map(({ times, first }) => (times.length > 0 ? times : [first]));
}

/** The first quartile, the median and the third quartile, each interpolated between its neighbours. */
export function quartiles(times: readonly number[]): number[] {
  const sorted = Float64Array.from(times).sort();
  return [0.25, 0.5, 0.75].map((share) => {
    const place = share * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return below + (above - below) * (place % 1);
  });
}
