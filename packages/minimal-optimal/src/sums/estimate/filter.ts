// The estimate's formula for the ordinary row, on float64 and in bulk. Like the filters of robust geometric predicates,
// it either settles a row quickly or passes it on, untouched, to the full rule.
import { floatTieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { type Model, rowStartOf, type Terms } from "@overlap-minmax/problem";
import type { IndexSet, SumPoint } from "@overlap-minmax/problem/internal";
import { NO_ROW, type Stops } from "../../stops.js";
import type { LevelEstimate } from "./level.js";

/** Rows that are judged at a time. */
export const BATCH = 64;

/** What the filter shares with the full rule. It writes to `errors` only. */
export interface Shared {
  readonly level: LevelEstimate<number>;
  readonly checked: SumPoint<number>;
  readonly stops: Stops<number>;
  readonly errors: Vector<number>;
  readonly involved: IndexSet;
  readonly tolerance: number;
  isFlatAbove(j: number, a: number): boolean;
  judgeRow(i: number): void;
}

export class Filter {
  /** For each gathered term: its variable, that variable's stopper, its entry and its x. */
  private variables = new Int32Array(0);
  private stoppers = this.variables;
  private a = new Float64Array(0);
  private x = this.a;
  private moved = this.a;
  /** The terms at x − tolerance, at x, at x + tolerance, and where the variable was before its step. */
  private terms = [this.a, this.a, this.a, this.a];
  /** For each row: where its entries start in the matrix, where its gathered terms end, and its error before any step. */
  private readonly starts = new Int32Array(BATCH);
  private readonly ends = new Int32Array(BATCH);
  private readonly rowErrors = new Float64Array(BATCH);
  /** Takes what is read ahead in loops of its own, where cache misses overlap. */
  private readonly fetched = new Float64Array(1);

  constructor(
    private readonly model: Model<number>,
    private readonly evaluate: Terms,
    private readonly shared: Shared,
  ) {}

  /** Judges at most `BATCH` rows, in their order. */
  run(rows: readonly number[]): void {
    this.fetchRows(rows);
    const count = this.gather(rows);
    this.fetchVariables(count);
    this.evaluateTerms(count);
    for (let r = 0; r < rows.length; r++) if (!this.settle(rows[r], r)) this.shared.judgeRow(rows[r]);
  }

  private fetchRows(rows: readonly number[]): void {
    const { matrix, entries, b } = this.model;
    const { starts, ends } = this;
    const columnIndex = matrix.pattern?.columnIndex;
    let [most, fetched] = [0, 0];
    for (let r = 0; r < rows.length; r++) {
      starts[r] = rowStartOf(matrix, rows[r]);
      ends[r] = rowStartOf(matrix, rows[r] + 1);
      most += ends[r] - starts[r];
      fetched += b[rows[r]] + this.shared.checked.residual(rows[r]);
    }
    for (let r = 0; r < rows.length && columnIndex; r++)
      if (starts[r] < ends[r])
        fetched += entries[starts[r]] + entries[ends[r] - 1] + columnIndex[starts[r]] + columnIndex[ends[r] - 1];
    for (let r = 0; r < rows.length; r++)
      this.rowErrors[r] = this.shared.level.errorOfRow(rows[r]) + Math.abs(this.shared.checked.residual(rows[r]));
    if (most >= this.a.length) this.reserve(most + (most >> 2) + 1);
    this.fetched[0] = fetched;
  }

  private gather(rows: readonly number[]): number {
    const { variables, a, starts, ends } = this;
    const { entries } = this.model;
    const columnIndex = this.model.matrix.pattern?.columnIndex;
    const { involved } = this.shared;
    let count = 0;
    for (let r = 0; r < rows.length; r++) {
      for (let first = starts[r], k = first, end = ends[r]; k < end; k++) {
        const j = columnIndex ? columnIndex[k] : k - first;
        variables[count] = j;
        a[count] = entries[k];
        count += involved.bit(j);
      }
      ends[r] = count;
    }
    return count;
  }

  private fetchVariables(count: number): void {
    const { variables, stoppers, x: values } = this;
    const { errors, stops, checked } = this.shared;
    const { x } = checked;
    let fetched = 0;
    for (let k = 0; k < count; k++) fetched += x[variables[k]] + errors[variables[k]] + stops.row[variables[k]];
    for (let k = 0; k < count; k++) {
      values[k] = x[variables[k]];
      stoppers[k] = stops.row[variables[k]];
    }
    this.fetched[0] = fetched;
  }

  private evaluateTerms(count: number): void {
    const { a, x, moved, variables, evaluate } = this;
    const { tolerance, stops, level } = this.shared;
    const [below, at, above, before] = this.terms;
    evaluate(a, 0, count, x, 1, at);
    for (let k = 0; k < count; k++) moved[k] = x[k] > tolerance ? x[k] - tolerance : 0;
    evaluate(a, 0, count, moved, 1, below);
    for (let k = 0; k < count; k++) moved[k] = x[k] < 1 - tolerance ? x[k] + tolerance : 1;
    evaluate(a, 0, count, moved, 1, above);
    for (let k = 0; k < count; k++) moved[k] = stops.from ? stops.from[variables[k]] : level.top(variables[k]);
    evaluate(a, 0, count, moved, 1, before);
  }

  /** A row is ordinary if it stopped variables on a clear slope, and was well above its demand until then. */
  private settle(i: number, r: number): boolean {
    const { variables, stoppers, shared, terms } = this;
    const { errors, tolerance } = shared;
    const [from, to] = [r === 0 ? 0 : this.ends[r - 1], this.ends[r]];
    let error = this.rowErrors[r];
    let rise = 0;
    let fall = 0;
    let taken = 0;
    for (let k = from; k < to; k++) {
      const gain = terms[2][k] - terms[1][k];
      const drop = terms[1][k] - terms[0][k];
      const took = terms[3][k] - terms[1][k];
      if (errors[variables[k]] > tolerance) return false;
      error += (Math.max(gain, drop) * errors[variables[k]]) / tolerance;
      if (stoppers[k] === i) {
        rise += gain;
        fall += drop;
        taken += took;
      } else if (stoppers[k] === NO_ROW && took <= floatTieMargin(terms[3][k]) && this.a[k] > 0) {
        // It may have dropped after the row was spent.
        if (!shared.isFlatAbove(variables[k], this.a[k])) return false;
      }
    }
    if (!(error < rise && error < fall && error < taken)) return false;
    for (let k = from; k < to; k++)
      if (stoppers[k] === i) errors[variables[k]] = (tolerance * error) / Math.min(rise, fall);
    return true;
  }

  private reserve(length: number): void {
    [this.variables, this.stoppers] = [0, 1].map(() => new Int32Array(length));
    [this.a, this.x, this.moved, ...this.terms] = Array.from({ length: 7 }, () => new Float64Array(length));
  }
}
