import { type Arithmetic, isFloat64, type Numeric, tidy, type Vector } from "@overlap-minmax/arithmetic";
import { type BoundOverlap, bindOverlap, minShifted, noExactForm, type OverlapLike } from "@overlap-minmax/overlap";
import { Monitor } from "@overlap-minmax/system/internal";
import { type Numbers, numberAt } from "../input/numbers.js";
import { Units } from "../input/units.js";
import type { Problem } from "../input/validate.js";
import { type ColumnIndex, indexColumns } from "../storage/columns.js";
import { columnOf, type Matrix, type Pattern, rowStartOf } from "../storage/matrix.js";
import { type Box, cleanLevel, isPlain, objectiveOf, valueAtLevel } from "./box.js";

/** How many different numbers share their converted value. */
const INTERNED = 100_000;

/** A problem on one backend, with its overlap function and without its units. `out` and `output` put them back. */
export class Model<T> {
  readonly ar: Arithmetic<T>;
  readonly units: Units<T>;
  /** The shape of A, and its entries as given. */
  readonly matrix: Matrix;
  readonly rows: number;
  readonly columns: number;
  readonly overlap: BoundOverlap<T>;
  /** The stored entries of A, in the matrix's order. */
  readonly entries: Vector<T>;
  readonly b: Vector<T>;
  readonly box: Box<T>;
  private index?: ColumnIndex;
  /** The bounds, which come back exactly as they were given. */
  private bounds?: Set<T>;

  /** `demands`, as raw values, take the place of the problem's. */
  constructor(
    readonly problem: Problem,
    readonly backend: Arithmetic<T>,
    overlap: OverlapLike = minShifted,
    readonly monitor: Monitor = new Monitor(),
    demands?: Vector<T>,
  ) {
    this.overlap = bindOverlap(overlap, backend);
    this.units = new Units(backend, problem.scale);
    // Every margin derives from the roundoff, so a function that rounds worse than usual gets a larger one.
    const { noise = 1 } = this.overlap;
    this.ar =
      noise === 1 ? this.units.ar : { ...this.units.ar, roundoff: backend.mul(backend.roundoff, backend.from(noise)) };
    this.matrix = problem.matrix;
    this.rows = this.matrix.rows;
    this.columns = this.matrix.columns;
    this.entries = this.convert(this.matrix.entries, "A");
    // A function with no exact form is refused now, and not only when a row needs it.
    const sample = backend.exact
      ? (this.entries[this.matrix.entries.values.findIndex((a) => a > 0)] ?? backend.one)
      : undefined;
    if (sample !== undefined && !this.overlap.pieces?.(sample).every((piece) => piece.numerator))
      throw noExactForm(this.overlap.name);
    this.b = demands ?? this.convert(problem.b, "b");
    const [weights, lower, upper] = (["weights", "lower", "upper"] as const).map(
      (key) => problem[key] && this.convert(problem[key], key),
    );
    this.box = { weights, lower, upper };
  }

  isFloat64(): this is Model<number> {
    return isFloat64(this.backend);
  }

  /** The least and the greatest value that the objective can take within the bounds. */
  levelRange(): [low: T, high: T] {
    const { ar, box, columns } = this;
    if (isPlain(box)) return [ar.zero, ar.one];
    return [
      box.lower ? objectiveOf(ar, box, box.lower) : ar.zero,
      objectiveOf(ar, box, box.upper ?? ar.vector(columns, ar.one)),
    ];
  }

  /** The uniform solution at a level. */
  pointAt(level: T): Vector<T> {
    const x = this.ar.vector(this.columns, level);
    const { ar, box } = this;
    if (!isPlain(box)) for (let j = 0; j < x.length; j++) x[j] = valueAtLevel(ar, box, j, level);
    return x;
  }

  /** Visits the non-zero entries of row i, each with its position among the stored entries. */
  forRow(i: number, visit: (j: number, a: T, position: number) => void): void {
    const { matrix, entries } = this;
    for (let k = rowStartOf(matrix, i), end = rowStartOf(matrix, i + 1); k < end; k++) {
      if (matrix.entries.values[k] !== 0) visit(columnOf(matrix, k), entries[k], k);
      if (k % 256 === 0) this.monitor.tick();
    }
  }

  /** Visits the non-zero entries of column j. */
  forColumn(j: number, visit: (i: number, a: T) => void): void {
    const { pattern, entries } = this.matrix;
    const at = (i: number, position: number): void => {
      if (entries.values[position] !== 0) visit(i, this.entries[position]);
      if (i % 256 === 0) this.monitor.tick();
    };
    if (pattern) {
      const { start, row, position } = this.byColumn(pattern);
      for (let k = start[j]; k < start[j + 1]; k++) at(row[k], position[k]);
    } else for (let i = 0; i < this.rows; i++) at(i, i * this.columns + j);
  }

  /** @internal The entries of this model's sparse pattern, column by column. They are sorted so on first need. */
  byColumn(pattern: Pattern): ColumnIndex {
    this.index ??= indexColumns(pattern, this.columns);
    return this.index;
  }

  /** A value as results hold it. */
  out(value: T): Numeric {
    return this.ar.toOutput(this.inUnits(value));
  }

  /**
   * A value in the problem's units. A level divided by a weight is cleaned here, on its way out, and nowhere else: a
   * row that holds at a level must hold at its point too.
   */
  inUnits(value: T): T {
    const { ar, box, units } = this;
    const clean = box.weights && ar.compare(value, ar.zero) > 0 ? cleanLevel(ar, value) : value;
    if (clean === value) return units.on(value);
    this.bounds ??= new Set([...(box.lower ?? []), ...(box.upper ?? [])]);
    return units.on(this.bounds.has(value) ? value : clean);
  }

  /** Values as results hold them. */
  output(values: Vector<T>): Numeric[] {
    const isAsItIs = this.isFloat64() && this.units.scale === undefined && !this.box.weights;
    if (values instanceof Float64Array && isAsItIs) return toArray(values);
    const known = new Map<T, Numeric>();
    return Array.from(values, (value) => {
      const text = known.get(value) ?? this.out(value);
      if (known.size < INTERNED) known.set(value, text);
      return text;
    });
  }

  /** Slacks as results hold them. A scale magnifies a row's rounding, so it is taken out first. */
  outputSlacks(slacks: Vector<T>): Numeric[] {
    const { ar, b } = this;
    if (this.units.scale === undefined) return this.output(slacks);
    return Array.from(slacks, (slack, i) => this.out(tidy(ar, slack, ar.add(b[i], slack))));
  }

  /** Equal numbers become one object, which the portable kernel then evaluates once. */
  private convert(numbers: Numbers, part: "A" | "b" | "weights" | "lower" | "upper"): Vector<T> {
    const { backend, units, monitor } = this;
    const bare = (values: Vector<T>): Vector<T> =>
      part === "weights" ? values : units.allOff(values, part, part === "lower" || part === "upper");
    if (isFloat64(backend)) return bare(numbers.values as Vector<unknown> as Vector<T>);
    const known = new Map<Numeric, T>();
    const vector = backend.vector(numbers.values.length, backend.zero);
    for (let k = 0; k < vector.length; k++) {
      const given = numberAt(numbers, k);
      vector[k] = known.get(given) ?? bare([backend.from(given)])[0];
      if (known.size < INTERNED) known.set(given, vector[k]);
      if (k % 4096 === 0) monitor.tick();
    }
    return vector;
  }
}

/** Many times faster than Array.from, which goes through an iterator. */
function toArray(values: Float64Array): number[] {
  // An array that starts with a fraction holds doubles from the start, and is not copied at the first one.
  const array = [0.5];
  array.length = values.length;
  for (let k = 0; k < values.length; k++) array[k] = values[k];
  return array;
}

/** The same problem with other demands, which are raw values. */
export function withDemands<T>(model: Model<T>, b: Vector<T>): Model<T> {
  return new Model(model.problem, model.backend, model.overlap.source, model.monitor, b);
}

/** The uniform solution at a level, as results hold it. */
export function outputUniform<T>(model: Model<T>, level: T): Numeric[] {
  return isPlain(model.box)
    ? new Array<Numeric>(model.columns).fill(model.out(level))
    : model.output(model.pointAt(level));
}
