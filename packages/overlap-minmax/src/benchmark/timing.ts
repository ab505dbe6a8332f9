import { messageOf } from "@overlap-minmax/arithmetic";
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

/** The times of a solve's runs, and the message of what it threw, if that ended them. */
export interface Runs {
  readonly times: readonly number[];
  readonly failure?: string;
}

export function timed<Value>(task: () => Value): { value: Value; milliseconds: number } {
  const start = performance.now();
  const value = task();
  return { value, milliseconds: performance.now() - start };
}

interface Tally extends Repeatable {
  readonly times: number[];
  total: number;
  failure?: string;
}

function takeTurn(tally: Tally, clock: Clock): void {
  const end = performance.now() + TURN_MS;
  try {
    do {
      // A timed run is not watched, since that would slow it. So it starts only if twice its time is left.
      const expected = tally.times.at(-1) ?? tally.first;
      if (tally.total + expected > MOST_MS || 2 * expected > 1000 * clock.secondsLeft) return;
      const { milliseconds } = timed(tally.run);
      tally.times.push(milliseconds);
      tally.total += milliseconds;
    } while (performance.now() < end);
  } catch (error) {
    tally.failure = messageOf(error);
  }
}

/** Runs each solve many times. The first run warms the code up, and counts only if there is no other. */
export function repeat(solves: readonly Repeatable[], clock: Clock): Runs[] {
  const tallies = solves.map((solve): Tally => ({ ...solve, times: [], total: 0 }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, tally] of tallies.entries()) {
      clock.report("timing", (round + k / tallies.length) / ROUNDS);
      if (tally.failure === undefined) takeTurn(tally, clock);
    }
  }
  return tallies.map(({ times, first, failure }) => ({ times: times.length > 0 ? times : [first], failure }));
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
