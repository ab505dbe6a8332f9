import type { Arithmetic, RationalPiece } from "@overlap-minmax/arithmetic";
import { type Expression, fold } from "./graph.js";

type Pieces<T> = () => RationalPiece<T>[];

/** Works pieces out on first need, since a case of an `if` that this entry never takes may have none. */
function lazily<T>(compute: Pieces<T>): Pieces<T> {
  let pieces: RationalPiece<T>[] | undefined;
  return () => {
    pieces ??= compute();
    return pieces;
  };
}

/**
 * O(a, ·) as quotients of polynomials; undefined on a backend with no algebra for them. The algebra comes with the
 * exact backend, so that a program on float64 does not carry it. Its refusal names the step that has no closed form.
 */
export function rationalPieces<T>(expression: Expression, ar: Arithmetic<T>, a: T): RationalPiece<T>[] | undefined {
  const algebra = ar.piecewise?.(a);
  if (!algebra) return undefined;
  const entry = algebra.whole([a]);
  return fold<Pieces<T>>(
    expression,
    [() => entry, () => algebra.whole([ar.zero, ar.one])],
    ({ op, value }) =>
      lazily(() => (value === undefined ? algebra.apply(op, entry, entry) : algebra.whole([ar.from(value)]))),
    (op, left, right, test) =>
      lazily(() => (op === "select" && algebra.select?.(left, right, test())) || algebra.apply(op, left(), right())),
  )();
}
