// "Row i without these variables" is an ordinary row, so a problem with faults is an ordinary one with a row for each loss.
import { Model, type Problem, rowStartOf } from "@overlap-minmax/problem";

/** A constraint, and variables that fail in it, in rising order. */
export interface Loss {
  readonly constraint: number;
  readonly variables: readonly number[];
}

/** The matrix with a row for each loss, in which the lost entries are 0. */
function matrixOfLosses({ matrix }: Problem, losses: readonly Loss[]): Problem["matrix"] {
  const { columns, entries, pattern } = matrix;
  const rowStart = new Int32Array(losses.length + 1);
  for (const [r, { constraint }] of losses.entries())
    rowStart[r + 1] = rowStart[r] + rowStartOf(matrix, constraint + 1) - rowStartOf(matrix, constraint);
  const values = new Float64Array(rowStart[losses.length]);
  const columnIndex = new Int32Array(pattern ? values.length : 0);
  const literals = new Map<number, string>();
  losses.forEach(({ constraint, variables }, r) => {
    const [from, to, length] = [rowStartOf(matrix, constraint), rowStart[r], rowStart[r + 1] - rowStart[r]];
    if (pattern) {
      for (let k = 0; k < length; k++) {
        columnIndex[to + k] = pattern.columnIndex[from + k];
        values[to + k] = variables.includes(columnIndex[to + k]) ? 0 : entries.values[from + k];
      }
    } else {
      values.set(entries.values.subarray(from, from + length), to);
      for (const j of variables) values[to + j] = 0;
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
export function modelOfLosses<T>(model: Model<T>, losses: readonly Loss[]): Model<T> {
  const { problem, backend, overlap, monitor } = model;
  const demands = backend.vector(losses.length, backend.zero);
  const b = { values: new Float64Array(losses.length), literals: new Map<number, string>() };
  losses.forEach(({ constraint }, r) => {
    demands[r] = model.b[constraint];
    b.values[r] = problem.b.values[constraint];
  });
  const ordinary = {
    ...problem,
    matrix: matrixOfLosses(problem, losses),
    b,
    faults: undefined,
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

/** Every loss of `faults` variables in every row; undefined if their rows would hold more than `most` entries. */
export function everyLoss<T>(model: Model<T>, faults: number, most: number): Loss[] | undefined {
  const losses: Loss[] = [];
  for (let constraint = 0, entries = 0; constraint < model.rows; constraint++) {
    const length = rowStartOf(model.matrix, constraint + 1) - rowStartOf(model.matrix, constraint);
    const present: number[] = [];
    model.forRow(constraint, (j) => present.push(j));
    present.sort((j, k) => j - k);
    for (const variables of subsets(present, Math.min(faults, present.length))) {
      entries += length;
      if (entries > most) return undefined;
      losses.push({ constraint, variables });
    }
  }
  return losses;
}
