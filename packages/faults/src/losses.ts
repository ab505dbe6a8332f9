// "Row i without these groups" is an ordinary row, so a problem with faults is an ordinary one with a row for each loss.
import { columnOf, Model, type Problem, rowStartOf } from "@overlap-minmax/problem";
import type { Groups } from "./groups.js";
import type { FaultPoint } from "./point.js";

/** A constraint, and groups that fail in it, in rising order. */
export interface Loss {
  readonly constraint: number;
  readonly groups: readonly number[];
}

/** Losses that are to be the rows of an ordinary problem, each once. */
export class LossList {
  readonly losses: Loss[] = [];
  /** For each constraint its latest row, and for each row the one before it of the same constraint; plus 1, so 0 is none. */
  private readonly latest: Int32Array;
  private readonly earlier: number[] = [];

  constructor(constraints: number) {
    this.latest = new Int32Array(constraints);
  }

  /** Gives a loss a row if it has none, and returns that row. */
  add(loss: Loss): number {
    const { losses, latest, earlier } = this;
    for (let row = latest[loss.constraint] - 1; row >= 0; row = earlier[row] - 1) {
      const { groups } = losses[row];
      if (groups.length === loss.groups.length && groups.every((group, k) => group === loss.groups[k])) return row;
    }
    earlier.push(latest[loss.constraint]);
    latest[loss.constraint] = losses.push(loss);
    return losses.length - 1;
  }

  /** Adds the losses that leave a critical constraint with no slack, and returns their rows. Where totals tie, several do. */
  addCritical<T>(point: FaultPoint<T>, critical: readonly number[]): number[] {
    const rows = new Set<number>();
    for (const i of critical) {
      const worst = point.lossOf(i);
      rows.add(this.add(worst));
      for (const j of worst.groups) if (point.needsWholeTerm(i, j)) rows.add(this.add(point.lossOf(i, j)));
    }
    return [...rows];
  }
}

/** The matrix with a row for each loss, in which the lost entries are 0. */
function matrixOfLosses({ matrix }: Problem, all: Groups, losses: readonly Loss[]): Problem["matrix"] {
  const { columns, entries, pattern } = matrix;
  const rowStart = new Int32Array(losses.length + 1);
  for (const [r, { constraint }] of losses.entries())
    rowStart[r + 1] = rowStart[r] + rowStartOf(matrix, constraint + 1) - rowStartOf(matrix, constraint);
  const values = new Float64Array(rowStart[losses.length]);
  const columnIndex = new Int32Array(pattern ? values.length : 0);
  const literals = new Map<number, string>();
  losses.forEach(({ constraint, groups }, r) => {
    const [from, to, length] = [rowStartOf(matrix, constraint), rowStart[r], rowStart[r + 1] - rowStart[r]];
    for (let k = 0; k < length; k++) {
      const j = pattern ? columnOf(matrix, from + k) : k;
      if (pattern) columnIndex[to + k] = j;
      if (!groups.includes(all.groupOf(j))) values[to + k] = entries.values[from + k];
    }
    for (let k = 0; k < length && entries.literals.size > 0; k++) {
      const literal = entries.literals.get(from + k);
      if (literal !== undefined && values[to + k] > 0) literals.set(to + k, literal);
    }
  });
  const shape = { rows: losses.length, columns, entries: { values, literals } };
  return pattern ? { ...shape, pattern: { rowStart, columnIndex, isSorted: pattern.isSorted } } : shape;
}

/** The ordinary problem that has a row for each loss, with the demand that the model has for its constraint. */
export function modelOfLosses<T>(model: Model<T>, groups: Groups, losses: readonly Loss[]): Model<T> {
  const { problem, backend, overlap, monitor } = model;
  const demands = backend.vector(losses.length, backend.zero);
  const b = { values: new Float64Array(losses.length), literals: new Map<number, string>() };
  losses.forEach(({ constraint }, r) => {
    demands[r] = model.b[constraint];
    b.values[r] = problem.b.values[constraint];
  });
  const ordinary = {
    ...problem,
    matrix: matrixOfLosses(problem, groups, losses),
    b,
    faults: undefined,
    groups: undefined,
    constraints: undefined,
  };
  return new Model(ordinary, backend, overlap.source, monitor, demands);
}

function* subsets(items: readonly number[], size: number): Generator<number[]> {
  const places = Array.from({ length: size }, (_, k) => k);
  for (let last = size; last >= 0; ) {
    yield places.map((place) => items[place]);
    last = places.findLastIndex((place, k) => place < items.length - size + k);
    for (let k = last; last >= 0 && k < size; k++) places[k] = k === last ? places[k] + 1 : places[k - 1] + 1;
  }
}

/** Every loss in every row; undefined if their rows would hold more than `most` entries. */
export function everyLoss<T>(model: Model<T>, all: Groups, most: number): Loss[] | undefined {
  const losses: Loss[] = [];
  for (let constraint = 0, entries = 0; constraint < model.rows; constraint++) {
    const length = rowStartOf(model.matrix, constraint + 1) - rowStartOf(model.matrix, constraint);
    const present = new Set<number>();
    model.forRow(constraint, (j) => present.add(all.groupOf(j)));
    for (const groups of subsets(
      [...present].sort((p, q) => p - q),
      Math.min(all.faults, present.size),
    )) {
      entries += length;
      if (entries > most) return undefined;
      losses.push({ constraint, groups });
    }
  }
  return losses;
}

/** Up to this many entries, a problem with a row for every loss is quicker to work on than several with some. */
const FEW_ENTRIES = 20_000;

/** Every loss, if they are few. */
export function fewLosses<T>({ model, groups }: { model: Model<T>; groups: Groups }): Loss[] | undefined {
  return everyLoss(model, groups, FEW_ENTRIES);
}
