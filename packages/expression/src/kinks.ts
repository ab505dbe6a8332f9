import { bisected, float64 } from "@overlap-minmax/arithmetic";
import { type Branch, branchesOf } from "./branch.js";
import { derivativeOf } from "./derivative.js";
import { enclose } from "./enclose.js";
import type { Expression } from "./graph.js";

/** From one kink of O(a, ·) to the next. It has no leaf where the kinks could not be told apart. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly leaf?: Branch;
}

interface Signed {
  readonly start: number;
  end: number;
  readonly negative?: boolean;
}

/** The most intervals on which one test is enclosed. What is still open then is left without a sign. */
const MOST_CELLS = 256;

/** Where a test is monotone it changes sign at most once, and a search finds the place. */
function signsOfMonotone(test: (x: number) => number, start: number, end: number): Signed[] | undefined {
  const [first, last] = [test(start), test(end)];
  if (Number.isNaN(first) || Number.isNaN(last)) return undefined;
  if (first < 0 === last < 0) return [{ start, end, negative: first < 0 }];
  const rising = bisected(float64, (x) => (first < 0 ? test(x) : -test(x)));
  const kink = last === 0 ? end : rising.least(0, start, end);
  return [
    { start, end: kink, negative: first < 0 },
    { start: kink, end, negative: last < 0 },
  ];
}

/** Cuts [from, to] by the sign of a branch's test, halving until intervals show the sign or that it is monotone. */
function signsOf(test: Expression, valueAt: (x: number) => number, a: number, from: number, to: number): Signed[] {
  const cells: [number, number][] = [[from, to]];
  const found: Signed[] = [];
  for (const [start, end] of cells) {
    const [least, most] = enclose(derivativeOf(test), [a, a], [start, end]);
    const [low, high] = enclose(test, [a, a], [start, end]);
    const middle = (start + end) / 2;
    let signs: Signed[] | undefined;
    if (high < 0 || low >= 0) signs = [{ start, end, negative: high < 0 }];
    // Across a pole, a slope of one sign does not make a function monotone.
    else if ((least >= 0 || most <= 0) && Number.isFinite(high - low)) signs = signsOfMonotone(valueAt, start, end);
    if (signs || cells.length >= MOST_CELLS || middle <= start || middle >= end)
      found.push(...(signs ?? [{ start, end }]));
    else cells.push([start, middle], [middle, end]);
  }
  const merged: Signed[] = [];
  for (const one of found.sort((p, q) => p.start - q.start || p.end - q.end)) {
    const last = merged.at(-1);
    if (last && last.negative === one.negative) last.end = one.end;
    else merged.push(one);
  }
  return merged;
}

function segmentsOf(branch: Branch, a: number, from: number, to: number): Segment[] {
  if (!branch.test) return [{ start: from, end: to, leaf: branch }];
  const valueAt = branch.on(float64);
  return signsOf(branch.test, (x) => valueAt(a, x), a, from, to).flatMap(({ start, end, negative }) =>
    negative === undefined ? { start, end } : segmentsOf(branch.side(negative), a, start, end),
  );
}

/** Cuts O(a, ·) at every kink, from left to right. A case that holds at one point only is a segment of no length. */
export function cutAtKinks(expression: Expression, a: number): Segment[] {
  return segmentsOf(branchesOf(expression), a, 0, 1);
}
