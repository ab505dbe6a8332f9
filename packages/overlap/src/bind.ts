import {
  type Arithmetic,
  describe,
  isInexact,
  MinmaxError,
  messageOf,
  type Quotient,
  solveQuotients,
  tieMargin,
  valueAt,
} from "@overlap-minmax/arithmetic";
import { type Expression, rationalPieces } from "@overlap-minmax/expression";
import type { Overlap, OverlapLike, Piece } from "./overlap.js";
import { recordingOf } from "./recording.js";

/** An overlap function on one backend. Whatever the plugin gets wrong comes out as an error that names the arguments. */
export interface BoundOverlap<T> {
  readonly source: Overlap;
  readonly name: string;
  /** The function as a graph, if it can be recorded. */
  readonly expression?: Expression;
  /** The factor on every tie margin: 1, or more for a formula that loses digits as it cancels. */
  readonly noise?: number;
  evaluate(a: T, x: T): T;
  /** Declared, or on an exact backend derived from the pieces. */
  leastInverse?(a: T, target: T): T;
  /** Declared, or on an exact backend derived from the expression. */
  pieces?(a: T): readonly Piece<T>[];
}

/** Checks the shape of a plugin, and wraps a plain function as one. */
export function toOverlap(given: OverlapLike): Overlap {
  if (typeof given === "function")
    return {
      name: given.name === "default" ? undefined : given.name || undefined,
      evaluate: given as Overlap["evaluate"],
    };
  if (typeof given?.evaluate !== "function") {
    const reason = `expected a function (a, x) => number or an object with evaluate(a, x, ar), got ${describe(given)}`;
    throw new MinmaxError("invalid-overlap", "overlap", reason);
  }
  const overlap = given as Overlap;
  for (const key of ["leastInverse", "pieces"] as const) {
    if (overlap[key] !== undefined && typeof overlap[key] !== "function") {
      throw new MinmaxError("invalid-overlap", `overlap.${key}`, `expected a function, got ${describe(overlap[key])}`);
    }
  }
  return overlap;
}

/** The formula of a piece, which the exact backend needs. */
export function quotientOf<T>(ar: Arithmetic<T>, piece: Piece<T>, name: string): Quotient<T> {
  if (!piece.numerator) throw noExactForm(name);
  return { numerator: piece.numerator, denominator: piece.denominator ?? [ar.one] };
}

export function noExactForm(name: string): MinmaxError {
  const reason =
    "it has no exact form, since it works on plain numbers or branches on its arguments, and declares no rational pieces; use the decimal backend, at any precision";
  return new MinmaxError("not-exact", `overlap ${name}`, reason);
}

function inverseFromPieces<T>(ar: Arithmetic<T>, bound: BoundOverlap<T>, a: T, target: T): T {
  let start = ar.zero;
  if (ar.compare(bound.evaluate(a, start), target) >= 0) return start;
  for (const piece of bound.pieces?.(a) ?? []) {
    const side = ar.compare(bound.evaluate(a, piece.end), target);
    if (side === 0) return piece.end;
    if (side > 0) return solveQuotients(ar, [quotientOf(ar, piece, bound.name)], target, start, piece.end);
    start = piece.end;
  }
  return start;
}

function areValues<T>(ar: Arithmetic<T>, coefficients: readonly T[] | undefined): boolean {
  if (coefficients) for (const coefficient of coefficients) if (!ar.is(coefficient)) return false;
  return true;
}

/** Whether pieces hold values of the backend, and rise to 1. Least cost asks this of each entry, so it allocates nothing. */
function coversUnitRange<T>(ar: Arithmetic<T>, pieces: readonly Piece<T>[]): boolean {
  let start = ar.zero;
  for (const { end, numerator, denominator } of pieces) {
    if (!(ar.is(end) && areValues(ar, numerator) && areValues(ar, denominator)) || ar.compare(start, end) > 0)
      return false;
    start = end;
  }
  return ar.compare(start, ar.one) === 0;
}

/** Margins are widened no further than this roundoff would make them. A noisier formula needs more digits. */
const WIDEST_ROUNDOFF = 2 ** -30;

export function bindOverlap<T>(given: OverlapLike, ar: Arithmetic<T>): BoundOverlap<T> {
  const source = toOverlap(given);
  const name = String(source.name ?? "custom");
  const place = (call: string, ...values: T[]): string =>
    `overlap ${name}, ${call}(${values.map((value) => ar.toNumber(value)).join(", ")})`;
  const hint =
    typeof ar.one !== "number" && source.evaluate.length < 3
      ? `; a function on plain numbers runs on float64 only, so write evaluate(a, x, ar) to use ${ar.name}`
      : "";
  const threw = (cause: unknown, where: string): MinmaxError => {
    if (cause instanceof MinmaxError && cause.code !== "undefined-value") return cause;
    return new MinmaxError("invalid-overlap", where, `it threw: ${messageOf(cause)}${hint}`, { cause });
  };
  const returned = (value: unknown, where: string): MinmaxError => {
    if (typeof value === "number" && typeof ar.one !== "number") {
      return new MinmaxError("invalid-overlap", where, `it returned a plain number, not a value of ${ar.name}${hint}`);
    }
    const shown = ar.is(value)
      ? ar.toNumber(value)
      : value instanceof Object && `${value}` === "NaN"
        ? "NaN"
        : describe(value);
    return new MinmaxError(
      "invalid-overlap",
      where,
      `it returned ${shown}, not a value in [0, 1]${hint}${measured > noise ? `; the formula loses most of its digits on ${ar.name}, so try decimal` : ""}`,
    );
  };
  const { expression, noise: measured } = recordingOf(source, ar);
  const noise = Math.max(1, Math.min(measured, WIDEST_ROUNDOFF / ar.toNumber(ar.roundoff)));
  const slop = ar.mul(tieMargin(ar, ar.one), ar.from(noise));

  // An exact square root of an algebraic number extends the field, even that of a square. The pieces need no root.
  let usesPieces = ar.exact && !source.pieces && expression?.nodes.some(({ op }) => op === "sqrt" || op === "pow");
  function insidePiece(a: T, x: T): T | undefined {
    try {
      const piece = ar.compare(ar.min(a, x), ar.zero) > 0 && exactPieces(a).find(({ end }) => ar.compare(x, end) <= 0);
      return piece && ar.compare(x, piece.end) < 0 ? valueAt(ar, quotientOf(ar, piece, name), x) : undefined;
    } catch (error) {
      if (!isInexact(error)) throw error;
      usesPieces = false;
      return undefined;
    }
  }

  function evaluate(a: T, x: T): T {
    let value: T;
    try {
      value = (usesPieces && insidePiece(a, x)) || source.evaluate(a, x, ar);
    } catch (cause) {
      throw threw(cause, place("O", a, x));
    }
    if (ar.is(value) && ar.compare(value, ar.zero) >= 0 && ar.compare(value, ar.one) <= 0) return value;
    if (!ar.is(value)) throw returned(value, place("O", a, x));
    const inRange = ar.min(ar.one, ar.max(ar.zero, value));
    if (ar.compare(ar.abs(ar.sub(value, inRange)), slop) > 0) throw returned(value, place("O", a, x));
    return inRange;
  }

  function leastInverse(a: T, target: T): T {
    let value: T | undefined;
    try {
      value = source.leastInverse?.(a, target, ar);
    } catch (cause) {
      throw threw(cause, place("leastInverse", a, target));
    }
    if (!ar.is(value)) throw returned(value, place("leastInverse", a, target));
    return value;
  }

  function pieces(a: T): readonly Piece<T>[] {
    try {
      const list = source.pieces?.(a, ar) ?? [];
      if (coversUnitRange(ar, list)) return list;
    } catch (cause) {
      throw threw(cause, place("pieces", a));
    }
    throw new MinmaxError(
      "invalid-overlap",
      place("pieces", a),
      "expected values of the backend, and ends that rise to 1",
    );
  }

  const known = new Map<T, readonly Piece<T>[]>();
  function exactPieces(a: T): readonly Piece<T>[] {
    let list = known.get(a) ?? (source.pieces && pieces(a));
    try {
      if (!list?.every((piece) => piece.numerator)) list = expression && rationalPieces(expression, ar, a);
    } catch (error) {
      throw isInexact(error) ? error.at(`overlap ${name}`) : threw(error, place("pieces", a));
    }
    if (!list) throw noExactForm(name);
    known.set(a, list);
    return list;
  }

  const derived = ar.exact ? (a: T, target: T): T => inverseFromPieces(ar, bound, a, target) : undefined;
  const bound: BoundOverlap<T> = {
    source,
    name,
    expression,
    noise,
    evaluate,
    leastInverse: source.leastInverse ? leastInverse : derived,
    pieces: ar.exact && (expression || !source.pieces) ? exactPieces : source.pieces && pieces,
  };
  return bound;
}
