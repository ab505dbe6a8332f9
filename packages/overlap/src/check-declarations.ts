import { valueAt } from "@overlap-minmax/arithmetic";
import { quotientOf } from "./bind.js";
import type { Piece } from "./overlap.js";
import type { Probe } from "./probe.js";

const SAMPLES_PER_PIECE = 8;

/** Compares a declared `leastInverse` with `evaluate`: it must reach the target, and nothing lower may. */
export function checkInverse<T>(probe: Probe<T>): void {
  const { ar, overlap, grid } = probe;
  if (!overlap.source.leastInverse || !overlap.leastInverse) return;
  for (const a of grid.slice(1)) {
    for (const x of grid.slice(1)) {
      // Just below the value, so that rounding cannot put the target on the far side of a plateau.
      const target = ar.mul(overlap.evaluate(a, x), ar.sub(ar.one, probe.noise));
      if (ar.compare(target, overlap.evaluate(a, ar.zero)) <= 0) continue;
      const least = overlap.leastInverse(a, target);
      const detail = (): string =>
        `but leastInverse(${ar.toNumber(a)}, ${ar.toNumber(target)}) = ${ar.toNumber(least)}`;
      if (probe.exceeds(least, x)) {
        probe.fail("inverse", true, "leastInverse is not the least x that reaches the target", [[a, x]], detail());
      } else if (probe.differs(overlap.evaluate(a, ar.min(ar.one, ar.max(ar.zero, least))), target)) {
        probe.fail("inverse", true, "leastInverse misses its target", [[a, x]], detail());
      }
    }
  }
}

function checkPiece<T>(probe: Probe<T>, a: T, start: T, piece: Piece<T>): void {
  const { ar, overlap } = probe;
  const step = ar.div(ar.sub(piece.end, start), ar.from(SAMPLES_PER_PIECE));
  const xs = Array.from({ length: SAMPLES_PER_PIECE + 1 }, (_, k) =>
    ar.min(piece.end, ar.add(start, ar.mul(step, ar.from(k)))),
  );
  const values = xs.map((x) => overlap.evaluate(a, x));
  for (const [k, x] of xs.entries()) {
    const declared = piece.numerator ? valueAt(ar, quotientOf(ar, piece, overlap.name), x) : values[k];
    if (!ar.is(declared) || probe.differs(declared, values[k])) {
      probe.fail(
        "pieces",
        true,
        "a piece disagrees with evaluate",
        [[a, x]],
        `but the piece gives ${ar.toNumber(declared)}`,
      );
    }
    if (!piece.curvature || k < 2) continue;
    const chord = ar.div(ar.add(values[k - 2], values[k]), ar.two);
    const bulges = piece.curvature !== "concave" && probe.exceeds(values[k - 1], chord);
    const sags = piece.curvature !== "convex" && probe.exceeds(chord, values[k - 1]);
    const points = xs.slice(k - 2, k + 1).map((t): [T, T] => [a, t]);
    if (bulges || sags) probe.fail("pieces", true, `a piece is not ${piece.curvature} as declared`, points);
  }
}

/** Compares declared pieces with `evaluate`: their formulas and their curvature. */
export function checkPieces<T>(probe: Probe<T>): void {
  const { ar, overlap, grid } = probe;
  for (const a of grid.slice(1)) {
    let start = ar.zero;
    for (const piece of overlap.pieces?.(a) ?? []) {
      if (ar.compare(start, piece.end) < 0) checkPiece(probe, a, start, piece);
      start = piece.end;
    }
  }
}
