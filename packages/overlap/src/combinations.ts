import {
  type Arithmetic,
  describe,
  float64,
  MinmaxError,
  type Numeric,
  type Quotient,
  sumQuotients,
} from "@overlap-minmax/arithmetic";
import { toOverlap } from "./bind.js";
import type { Overlap, OverlapLike, Piece } from "./overlap.js";

function combinedPiece<T>(ar: Arithmetic<T>, end: T, parts: readonly Piece<T>[], shares: readonly T[]): Piece<T> {
  const bends = new Set(parts.map((part) => part.curvature).filter((curvature) => curvature !== "linear"));
  const terms = parts.flatMap(({ numerator, denominator = [ar.one] }, k): Quotient<T>[] =>
    numerator ? [{ numerator: numerator.map((c) => ar.mul(c, shares[k])), denominator }] : [],
  );
  return {
    end,
    curvature: bends.size === 0 ? "linear" : bends.size === 1 ? [...bends][0] : undefined,
    ...(terms.length === parts.length && sumQuotients(ar, terms, terms.length)),
  };
}

/** Σ weight·O(a, x) / Σ weight. It has pieces, and so can be exact, when all its parts have. */
export function convexCombination(parts: readonly (readonly [weight: Numeric, overlap: OverlapLike])[]): Overlap {
  if (!Array.isArray(parts) || parts.length === 0 || !parts.every(Array.isArray)) {
    throw new MinmaxError("invalid-shape", "convexCombination", "expected a list of [weight, overlap] pairs");
  }
  const overlaps = parts.map(([weight, overlap], k) => {
    if (float64.from(weight) > 0 && float64.is(float64.from(weight))) return toOverlap(overlap);
    throw new MinmaxError(
      "out-of-range",
      `convexCombination[${k}]`,
      `expected a weight above 0, got ${describe(weight)}`,
    );
  });
  function sharesOn<T>(ar: Arithmetic<T>): T[] {
    const weights = parts.map(([weight]) => ar.from(weight));
    const total = weights.reduce((sum, weight) => ar.add(sum, weight));
    return weights.map((weight) => ar.div(weight, total));
  }
  function pieces<T>(a: T, ar: Arithmetic<T>): Piece<T>[] {
    const lists = overlaps.map((overlap) => overlap.pieces?.(a, ar) ?? []);
    const ends = lists.flatMap((list) => list.map((piece) => piece.end)).sort(ar.compare);
    const covering = (end: T): Piece<T>[] =>
      lists.map((list) => list.filter((piece) => ar.compare(piece.end, end) >= 0)[0]);
    return ends
      .filter((end, k) => k === 0 || ar.compare(ends[k - 1], end) < 0)
      .map((end) => combinedPiece(ar, end, covering(end), sharesOn(ar)));
  }
  return Object.freeze<Overlap>({
    name: `mix(${overlaps.map((overlap, k) => `${parts[k][0]} ${overlap.name ?? "custom"}`).join(", ")})`,
    evaluate: (a, x, ar) =>
      sharesOn(ar).reduce((sum, share, k) => ar.add(sum, ar.mul(share, overlaps[k].evaluate(a, x, ar))), ar.zero),
    pieces: overlaps.every((overlap) => overlap.pieces) ? pieces : undefined,
  });
}

/** An additive generator pair: both maps are continuous and decreasing, θ(1) = 0 and ϑ(0) = 1. */
export interface GeneratorPair {
  readonly name?: string;
  /** θ, on (0, 1]. It is taken to be infinite at 0, where it is never called. */
  inner<T>(t: T, ar: Arithmetic<T>): T;
  /** ϑ, on [0, ∞). It is taken to be 0 at infinity. */
  outer<T>(sum: T, ar: Arithmetic<T>): T;
}

/** ϑ(θ(a) + θ(x)) */
export function fromGenerators(pair: GeneratorPair): Overlap {
  if (typeof pair?.inner !== "function" || typeof pair.outer !== "function") {
    throw new MinmaxError(
      "invalid-overlap",
      "fromGenerators",
      "expected the functions inner(t, ar) and outer(sum, ar)",
    );
  }
  return Object.freeze<Overlap>({
    name: pair.name ?? "generated",
    evaluate: (a, x, ar) =>
      ar.compare(a, ar.zero) === 0 || ar.compare(x, ar.zero) === 0
        ? ar.zero
        : pair.outer(ar.add(pair.inner(a, ar), pair.inner(x, ar)), ar),
  });
}
