import type { Vector } from "@overlap-minmax/arithmetic";
import { type Box, isPlain, type Model, upperOf, valueAtLevel } from "@overlap-minmax/problem";
import { type SumSystem, toleranceAt } from "@overlap-minmax/problem/internal";
import { inherited, reach } from "./reach.js";
import { RowRounding } from "./rounding.js";

/** How far the true level may lie above and below the one that was found. */
export interface LevelError<T> {
  readonly above: T;
  readonly below: T;
  /** The one row that sets the level, if no other may. In truth it has no slack at all. */
  readonly row?: number;
}

/** Whether every term of row i is at its bound, or on a true plateau, at a level. */
function isFlatAt<T>({ model, plateaus }: SumSystem<T>, i: number, box: Box<T>, level: T): boolean {
  const { ar } = model;
  let flat = true;
  model.forRow(i, (j, a) => {
    const x = valueAtLevel(ar, box, j, level);
    const isPinned = ar.compare(x, upperOf(ar, box, j)) === 0 || (box.lower && ar.compare(x, box.lower[j]) === 0);
    flat &&= isPinned || plateaus.isFlatAt(a, x);
  });
  return flat;
}

/** The error of a level in [lowest, highest] at which these rows are tight, given each row's own error. */
export function levelErrorOf<T>(
  system: SumSystem<T>,
  rows: readonly number[],
  errorOf: (i: number) => T,
  { box, level, range: [lowest, highest] }: { box: Box<T>; level: T; range: readonly [T, T] },
): LevelError<T> {
  const { model } = system;
  const { ar } = model;
  // The slope is taken over the move that takes the variable of least weight to its tolerance, or else over one that
  // the level's own digits can show.
  const lightest = [...(box.weights ?? [ar.one])].reduce((least, weight) => ar.min(least, weight));
  const tolerance = ar.max(
    ar.mul(lightest, toleranceAt(model, ar.div(level, lightest))),
    ar.mul(level, toleranceAt(model, ar.one)),
  );
  let [above, below] = [ar.zero, rows.length > 0 ? ar.sub(level, lowest) : ar.zero];
  const rising: number[] = [];
  for (const i of rows) {
    const [error, residual] = [errorOf(i), system.residual(i, level, box)];
    const gain = (move: T): T => ar.sub(system.residual(i, ar.add(level, move), box), residual);
    const fall = (move: T): T => ar.sub(residual, system.residual(i, ar.max(ar.zero, ar.sub(level, move)), box));
    const up = reach(ar, ar.sub(error, residual), gain, tolerance, ar.sub(highest, level));
    // A tie on a true plateau is a tie.
    if (ar.compare(up, tolerance) <= 0 || !isFlatAt(system, i, box, ar.add(level, tolerance)))
      above = ar.max(above, up);
    const down = reach(ar, ar.add(error, ar.max(ar.zero, residual)), fall, tolerance, ar.sub(level, lowest));
    if (ar.compare(down, tolerance) <= 0 || !isFlatAt(system, i, box, ar.sub(level, tolerance))) rising.push(i);
    below = ar.min(below, down);
  }
  const isSetByOne = rising.length === 1 && ar.compare(below, ar.sub(level, lowest)) < 0;
  return { above, below, row: isSetByOne ? rising[0] : undefined };
}

/** Where a selection started. */
export interface Origin<T> {
  readonly level: T;
  /** The rows that are tight there, if the level is y*. Any other level is taken as given. */
  readonly critical: readonly number[];
  /** Where the variables stood, if that was not the uniform solution. */
  readonly start?: Vector<T>;
}

/** The error of the level, and what it does to each row and each variable of a solution x. */
export class LevelEstimate<T> {
  readonly error: T;
  readonly row?: number;
  private readonly model: Model<T>;
  private readonly level: T;
  private readonly sides: LevelError<T>;
  private readonly rounding: RowRounding<T>;
  private readonly uniform?: Vector<T>;
  private readonly start?: Vector<T>;
  /** The share of its demand that a row inherits, if the graph bounds that. */
  private readonly share?: T;

  constructor(
    system: SumSystem<T>,
    { level, critical, start }: Origin<T>,
    private readonly x: Vector<T>,
  ) {
    const { model } = system;
    const { ar, box, b } = model;
    [this.model, this.level, this.rounding] = [model, level, new RowRounding(model, x)];
    this.uniform = isPlain(box) ? undefined : model.pointAt(level);
    this.start = start ?? this.uniform;
    // A critical row keeps its terms through the steps, so its rounding at x is its rounding at the level.
    const rows = critical.filter((i) => ar.compare(b[i], ar.zero) > 0);
    this.sides = levelErrorOf(system, rows, (i) => this.rounding.of(i), { box, level, range: model.levelRange() });
    this.error = ar.max(this.sides.above, this.sides.below);
    this.row = this.sides.row;
    const { condition } = this.rounding;
    if (ar.compare(this.error, ar.zero) === 0) this.share = ar.zero;
    else if (condition && ar.compare(this.error, level) < 0)
      this.share = ar.mul(ar.from(condition.elasticity), ar.div(this.error, level));
  }

  /** Where variable j started. */
  top(j: number): T {
    return this.start ? this.start[j] : this.level;
  }

  /** The highest that variable j may truly have started at. */
  ceiling(j: number): T {
    return this.model.ar.max(this.top(j), this.shifted(j, this.sides.above));
  }

  /** A row's own rounding, and what it inherits through the variables that still stand at the level. */
  errorOfRow(i: number): T {
    const { ar, b, overlap } = this.model;
    if (this.share !== undefined) return ar.add(this.rounding.of(i), ar.mul(this.share, b[i]));
    let error = this.rounding.of(i);
    this.model.forRow(i, (j, a) => {
      const at = (move: T): T => overlap.evaluate(a, this.shifted(j, move));
      if (this.standsAtLevel(j)) error = ar.add(error, inherited(ar, at, this.error, this.level));
    });
    return error;
  }

  /** The variables that the error of the level moves by more than the tolerance, whatever their rows say. */
  moved(): number[] {
    const { model, x, sides } = this;
    const { ar } = model;
    const moved: number[] = [];
    if (isPlain(model.box) && ar.compare(this.error, toleranceAt(model, this.level)) <= 0) return moved;
    for (let j = 0; j < x.length; j++) {
      const up = this.standsAtLevel(j) ? ar.sub(this.shifted(j, sides.above), this.shifted(j, ar.zero)) : ar.zero;
      const down = ar.sub(x[j], this.shifted(j, ar.sub(ar.zero, sides.below)));
      if (ar.compare(ar.max(up, down), toleranceAt(model, ar.max(x[j], up))) > 0) moved.push(j);
    }
    return moved;
  }

  private standsAtLevel(j: number): boolean {
    return this.model.ar.compare(this.x[j], this.uniform ? this.uniform[j] : this.level) >= 0;
  }

  /** Where variable j stands when the level moves. */
  private shifted(j: number, move: T): T {
    const { ar, box } = this.model;
    return valueAtLevel(ar, box, j, ar.add(this.level, move));
  }
}
