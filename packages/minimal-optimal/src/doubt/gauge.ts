import { type Arithmetic, float64, SMALL_VALUE_FACTOR, tieMargin } from "@overlap-minmax/arithmetic";
import { type Expression, withRounding } from "@overlap-minmax/expression";
import { type Model, numberAt, rowStartOf } from "@overlap-minmax/problem";

/** A value that may be off by more than this share of the scale is uncertain, on a backend that shows all it has. */
const TOLERANCE = 1e-9;

/** The roundoffs in a term or a row: one each for the entry, the demand and the compensated sum, and two for O. */
const ROUNDOFFS = 5;

/** A tie is believed while the row's error is within this many margins. Short numbers never come so near by chance. */
const BELIEVED_MARGINS = 1024;
const SPARE_DIGITS = 4;
const SAMPLED_ENTRIES = 64;

/** Points at which a value is small, and a formula that cancels has lost its digits. */
const SMALL_VALUES = [
  [1e-9, 0.5],
  [0.5, 1e-9],
  [0.5, 0.500000001],
];
const cancellations = new WeakMap<Expression, number>();

/** The roundoffs by which a term errs however small it is; 0 for a function that keeps its relative accuracy. */
function cancellationOf(expression: Expression): number {
  const errors = (): number[] =>
    SMALL_VALUES.map(([a, x]) => withRounding(expression, float64, a, x)).map(({ value, error }) =>
      error > 1e3 * value && error < 1e300 ? error : 0,
    );
  const known = cancellations.get(expression) ?? Math.max(...errors());
  cancellations.set(expression, known);
  return known;
}

function significantDigits(value: number | string): number {
  return String(value)
    .replace(/e[+-]?\d+/gi, "")
    .replace(/\./g, "")
    .replace(/^0+|0+$/g, "").length;
}

/** The sizes by which errors are judged on one model. */
export class Gauge<T> {
  /** Whether the function errs by a fixed amount, however small its value. */
  readonly cancels: boolean;
  readonly relativeError: T;
  private readonly ar: Arithmetic<T>;
  private readonly fixedError: T;
  /** Undefined on a backend with guard digits, where an error counts once it reaches a digit that is shown. */
  private readonly tolerance?: T;
  private readonly believed: T;
  private shortDemands?: boolean;
  private readonly shortRows = new Map<number, boolean>();

  constructor(private readonly model: Model<T>) {
    const { ar, backend, overlap } = model;
    const cancellation = overlap.expression ? cancellationOf(overlap.expression) : 0;
    this.ar = ar;
    this.cancels = cancellation > 0;
    this.relativeError = ar.mul(ar.roundoff, ar.from(ROUNDOFFS));
    this.fixedError = ar.mul(backend.roundoff, ar.from(cancellation));
    this.tolerance = ar.compare(backend.resolution, backend.roundoff) > 0 ? undefined : ar.from(TOLERANCE);
    this.believed = ar.from(BELIEVED_MARGINS);
  }

  /** How far a value of this size may be off and still be certain. */
  toleranceAt(value: T): T {
    return this.tolerance ?? this.ar.mul(this.ar.resolution, value);
  }

  /** The rounding in one term, or in a row of this sum. */
  roundingOf(value: T): T {
    return this.ar.add(this.ar.mul(this.relativeError, value), this.fixedError);
  }

  /** What `term`, which is O(a, x), loses when x goes down by `move`. */
  loss(a: T, x: T, term: T, move: T): T {
    const { ar } = this;
    return ar.sub(term, this.model.overlap.evaluate(a, ar.max(ar.zero, ar.sub(x, move))));
  }

  /** Whether a term is too small to show a slope beside the terms of an ordinary row. */
  isFaint(term: T): boolean {
    const { ar } = this;
    return (
      ar.compare(term, ar.zero) > 0 &&
      ar.compare(term, ar.mul(ar.mul(ar.roundoff, this.believed), ar.from(SMALL_VALUE_FACTOR))) < 0
    );
  }

  /** Whether a row with this error can be told to be tight at all. */
  isSharp(i: number, error: T): boolean {
    const { ar } = this;
    return ar.compare(error, ar.mul(this.believed, ar.add(tieMargin(ar, this.model.b[i]), this.fixedError))) <= 0;
  }

  /** Whether a tie in row i is a true one: 0.1 + 0.2 against 0.3 is, and against 0.30000000000000004 it is not. */
  believesTie(i: number, error: T): boolean {
    const { ar, shortRows } = this;
    const { matrix, b } = this.model.problem;
    const most = -Math.log10(ar.toNumber(this.model.backend.roundoff)) - SPARE_DIGITS + 0.1;
    // One long demand can move a variable of any row by less than a rounding.
    this.shortDemands ??= b.values.every((_, k) => significantDigits(numberAt(b, k)) <= most);
    if (this.shortDemands && !shortRows.has(i)) {
      const start = rowStartOf(matrix, i);
      const length = Math.min(SAMPLED_ENTRIES, rowStartOf(matrix, i + 1) - start);
      // Leading zeros count too: 1e-18 is lost in a sum as surely as an eighteenth digit.
      const zerosAt = (k: number): number => Math.floor(-Math.log10(ar.toNumber(this.model.entries[k]) || 1));
      const places = Array.from(
        { length },
        (_, k) => significantDigits(numberAt(matrix.entries, start + k)) + zerosAt(start + k),
      );
      shortRows.set(i, Math.max(0, ...places) <= most);
    }
    return shortRows.get(i) === true && this.isSharp(i, error);
  }

  /**
   * How far a value must move, up to `most`, for something to change by `amount`. Within `step` the change is taken as
   * linear. Beyond it there may be a plateau, so the move is searched for, and found to a factor of 4.
   */
  distance(amount: T, change: (move: T) => T, step: T, most: T): T {
    const { ar } = this;
    if (ar.compare(most, ar.zero) <= 0 || ar.compare(amount, ar.zero) <= 0) return ar.zero;
    let move = ar.min(step, most);
    const first = change(move);
    if (ar.compare(first, amount) >= 0) return ar.mul(move, ar.div(amount, first));
    for (let factor = ar.from(4); ar.compare(move, most) < 0; ) {
      move = ar.min(most, ar.mul(move, factor));
      if (ar.compare(change(move), amount) >= 0) break;
      // A thousand digits would take too many steps of 4.
      if (this.tolerance === undefined) factor = ar.mul(factor, factor);
    }
    return move;
  }
}
