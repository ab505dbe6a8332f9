import type { Expression } from "./graph.js";
import { type Slopes, slopesOf } from "./slopes.js";

export type Curvature = "linear" | "concave" | "convex";

/** O(a, ·) from the end of the stretch before, or from 0. */
export interface Stretch {
  readonly end: number;
  readonly curvature?: Curvature;
}

/** The function is looked at in this many even steps, and more closely near 0, near 1 and on both sides of a. */
const STEPS = 64;
const NEAR = [1e-9, 1e-6, 1e-4, 1e-3, 4e-3];
const GRID = [
  ...NEAR,
  ...Array.from({ length: STEPS }, (_, k) => (k + Math.SQRT1_2) / STEPS),
  ...NEAR.map((t) => 1 - t),
];

/** More changes than this are rounding noise. */
const MOST_STRETCHES = 40;

/** A second derivative under this share of the first, over x, is taken for rounding. */
const FLAT = 2 ** -36;

interface Look {
  readonly x: number;
  readonly branches: number;
  readonly curvature?: Curvature;
}

function curvatureOf({ first, second }: Slopes, x: number): Curvature | undefined {
  if (Math.abs(second) * x <= FLAT * Math.abs(first)) return "linear";
  return second > 0 ? "convex" : second < 0 ? "concave" : undefined;
}

/**
 * Cuts O(a, ·) at its kinks and inflections, by halving wherever two looks differ in their branches or their bend.
 * A bend that starts and ends between two looks, with no kink at either end, is missed.
 */
export function stretchesOf(expression: Expression): (a: number) => Stretch[] {
  const slopes = slopesOf(expression);
  return (a) => {
    const look = (x: number): Look => {
      const found = slopes(a, x);
      return { x, branches: found.branches, curvature: curvatureOf(found, x) };
    };
    const alike = (p: Look, q: Look): boolean => p.branches === q.branches && p.curvature === q.curvature;
    // Most kinks lie at a or at 1 − a, and those are then given exactly.
    const usual = [a, 1 - a].filter((x) => x > NEAR[0] && x < 1 - NEAR[0]);
    const width = (x: number): number => x * 2 ** -40;
    const grid = [
      ...GRID.filter((x) => usual.every((kink) => Math.abs(x - kink) > width(kink))),
      ...usual.flatMap((x) => [x - width(x), x + width(x)]),
    ].sort((p, q) => p - q);
    const stretches: Stretch[] = [];
    let left = look(grid[0]);
    for (const next of grid.slice(1).map(look)) {
      while (!alike(left, next)) {
        const { curvature } = left;
        let right = next;
        let end = usual.find((x) => left.x < x && x < next.x);
        while (end === undefined) {
          const middle = look((left.x + right.x) / 2);
          if (middle.x <= left.x || middle.x >= right.x) end = middle.x;
          else if (alike(left, middle)) left = middle;
          else right = middle;
        }
        if (stretches.push({ end, curvature }) > MOST_STRETCHES) return [{ end: 1 }];
        left = right;
      }
      left = next;
    }
    return [...stretches, { end: 1, curvature: left.curvature }];
  };
}
