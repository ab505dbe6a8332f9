import type { BoundOverlap, Curvature } from "@overlap-minmax/overlap";

/** The slopes beside the midpoint are taken over this share of the interval. */
const SLOPE_SHARE = 1 / 32;

/**
 * The ends of a line that lies above O(a, ·) on [p, q], an interval within one piece: the secant of a linear or convex
 * piece, the midpoint's tangent of a concave one, and a step where the function is only known to rise.
 */
export function upperLine(overlap: BoundOverlap<number>, a: number, p: number, q: number): [atP: number, atQ: number] {
  const middle = (p + q) / 2;
  const curvature: Curvature | undefined = overlap.pieces?.(a).find((piece) => middle <= piece.end)?.curvature;
  const at = (x: number): number => overlap.evaluate(a, x);
  if (curvature === undefined) return [at(q), at(q)];
  if (curvature !== "concave") return [at(p), at(q)];
  // Each half takes the secant from the other side of the midpoint, so the bound holds with no derivative.
  const step = (q - p) * SLOPE_SHARE;
  const value = at(middle);
  return [
    value - (at(middle + step) - value) / (2 * SLOPE_SHARE),
    value + (value - at(middle - step)) / (2 * SLOPE_SHARE),
  ];
}
