import { type Arithmetic, bisected, float64, TIE_ROUNDOFFS } from "@overlap-minmax/arithmetic";
import { type Branch, branchesOf } from "./branch.js";
import { derivativeOf } from "./derivative.js";
import { enclose } from "./enclose.js";
import type { Expression } from "./graph.js";
import type { Interval } from "./interval.js";
import { roundingOf } from "./rounding.js";

/** From one kink of O(a, ·) to the next. It has no leaf where the kinks could not be told apart. */
export interface Segment<T = number> {
  readonly start: T;
  readonly end: T;
  readonly leaf?: Branch;
  /** The test whose sign changes at `end`. The last segment has none. */
  readonly endTest?: Expression;
}

interface Signed<T> {
  readonly start: T;
  end: T;
  readonly negative?: boolean;
}

/** The most intervals on which one test is enclosed. What is still open then is left without a sign. */
const MOST_CELLS = 256;

/** Where a test is monotone it changes sign at most once, and a search finds the place. */
function signsOfMonotone<T>(ar: Arithmetic<T>, test: (x: T) => T, start: T, end: T): Signed<T>[] | undefined {
  const values = [test(start), test(end)];
  if (values.some((value) => Number.isNaN(ar.toNumber(value)))) return undefined;
  const [first, last] = values.map((value) => ar.compare(value, ar.zero));
  if (first < 0 === last < 0) return [{ start, end, negative: first < 0 }];
  const rising = bisected(ar, first < 0 ? test : (x) => ar.sub(ar.zero, test(x)));
  const kink = last === 0 ? end : rising.least(ar.zero, start, end);
  return [
    { start, end: kink, negative: first < 0 },
    { start: kink, end, negative: last < 0 },
  ];
}

/** Cuts [from, to] by the sign of a test, halving until intervals show that it is monotone, or show its sign. */
function signsOf<T>(ar: Arithmetic<T>, test: Expression, valueAt: (x: T) => T, a: T, from: T, to: T): Signed<T>[] {
  const entry: Interval = [ar.toNumber(a), ar.toNumber(a)];
  const cells: [T, T][] = [[from, to]];
  const found: Signed<T>[] = [];
  for (const [start, end] of cells) {
    const cell: Interval = [ar.toNumber(start), ar.toNumber(end)];
    const [least, most] = enclose(derivativeOf(test), entry, cell);
    const [low, high] = enclose(test, entry, cell);
    // Across a pole, a slope of one sign does not make a function monotone.
    const isMonotone = (least >= 0 || most <= 0) && Number.isFinite(high - low);
    // The backend's own values come first, since it may have more digits than the intervals.
    let signs = isMonotone ? signsOfMonotone(ar, valueAt, start, end) : undefined;
    if (high < 0 || low >= 0) signs ??= [{ start, end, negative: high < 0 }];
    const middle = ar.div(ar.add(start, end), ar.two);
    if (signs || cells.length >= MOST_CELLS || ar.compare(middle, start) <= 0 || ar.compare(middle, end) >= 0)
      found.push(...(signs ?? [{ start, end }]));
    else cells.push([start, middle], [middle, end]);
  }
  const merged: Signed<T>[] = [];
  for (const one of found.sort((p, q) => ar.compare(p.start, q.start) || ar.compare(p.end, q.end))) {
    const last = merged.at(-1);
    if (last && last.negative === one.negative) last.end = one.end;
    else merged.push(one);
  }
  return merged;
}

function segmentsOf<T>(ar: Arithmetic<T>, branch: Branch, a: T, { start, end, endTest }: Segment<T>): Segment<T>[] {
  const { test } = branch;
  if (!test) return [{ start, end, endTest, leaf: branch }];
  const valueAt = branch.on(ar);
  return signsOf(ar, test, (x) => valueAt(a, x), a, start, end).flatMap(({ start, end, negative }, k, all) => {
    const part = { start, end, endTest: k + 1 < all.length ? test : endTest };
    return negative === undefined ? part : segmentsOf(ar, branch.side(negative), a, part);
  });
}

/**
 * Cuts O(a, ·) at every kink, from left to right. Both neighbours of a kink include it. So a segment of no length is
 * either a case that holds at one point only, or a case that only its neighbour's share of that point leads to.
 */
export function cutAtKinks(expression: Expression, a: number): Segment[] {
  return segmentsOf(float64, branchesOf(expression), a, { start: 0, end: 1 });
}

/** The simplest value that the rounding of a test cannot tell from its computed root: 0.001 for 1 − 0.999. */
function cleanRoot<T>(ar: Arithmetic<T>, test: Expression, a: T, root: T): T {
  const sizeOf = (one: Expression): number => {
    const [entry, x] = [ar.toNumber(a), ar.toNumber(root)];
    return Math.abs(enclose(one, [entry, entry], [x, x])[1]);
  };
  const roundoffs = sizeOf(roundingOf(test)) / sizeOf(derivativeOf(test));
  if (!(roundoffs <= TIE_ROUNDOFFS)) return root;
  const error = ar.mul(ar.roundoff, ar.from(roundoffs));
  const [low, high] = [ar.sub(root, error), ar.add(root, error)];
  return (ar.compare(low, ar.zero) > 0 && ar.compare(high, ar.one) < 0 ? ar.simplest(low, high) : root) ?? root;
}

/**
 * The kinks of O(a, ·) strictly between 0 and 1, rising and each once, to the last places of a backend that rounds.
 * Between two of them the function is flat throughout or nowhere. Some may be no corner, as where two cases join smoothly.
 */
export function kinksOf<T>(expression: Expression, ar: Arithmetic<T>, a: T): T[] {
  const kinks = segmentsOf(ar, branchesOf(expression), a, { start: ar.zero, end: ar.one })
    .flatMap(({ end, endTest }) => (endTest ? [cleanRoot(ar, endTest, a, end)] : []))
    .sort(ar.compare);
  return kinks.filter((x, k) => ar.compare(kinks[k - 1] ?? ar.zero, x) < 0 && ar.compare(x, ar.one) < 0);
}
