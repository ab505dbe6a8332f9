import type { Arithmetic, Polynomial } from "@overlap-minmax/arithmetic";
import type { Curvature } from "@overlap-minmax/expression";

export type { Curvature, Polynomial };

/** O(a, ·) on one interval, which starts where the piece before it ends, or at 0. It may be empty. */
export interface Piece<T> {
  readonly end: T;
  /** Lets the least-cost search bound the piece by tangents or secants. A plateau is linear. */
  readonly curvature?: Curvature;
  /** O(a, x) = numerator(x) / denominator(x) here. Given for every piece, it lets the exact backend run. */
  readonly numerator?: Polynomial<T>;
  /** Default 1. */
  readonly denominator?: Polynomial<T>;
}

/** An overlap function, written once against `Arithmetic<T>` so that it runs on every backend. */
export interface Overlap {
  readonly name?: string;
  /** For people; it is never evaluated. */
  readonly formula?: string;
  /** The axioms that it is known to break. The solver relies on none of them. */
  readonly breaks?: readonly ("O1" | "O2" | "O3")[];
  /** O(a, x), with no side effects. The solver takes O(0, x) = 0 as given. */
  evaluate<T>(a: T, x: T, ar: Arithmetic<T>): T;
  /** The least x with O(a, x) ≥ target, for 0 < target ≤ O(a, 1). Without it, the solver bisects. */
  leastInverse?<T>(a: T, target: T, ar: Arithmetic<T>): T;
  /** O(a, ·) from left to right, for a > 0. The last piece ends at 1. Derived, if `evaluate` can be recorded. */
  pieces?<T>(a: T, ar: Arithmetic<T>): readonly Piece<T>[];
}

/** An overlap function on plain numbers. It runs on float64 only. */
export type PlainOverlap = (a: number, x: number) => number;

/** Anything that can serve as an overlap function. */
export type OverlapLike = Overlap | PlainOverlap | { readonly name?: string; readonly evaluate: PlainOverlap };
