import type { Vector } from "@overlap-minmax/arithmetic";
import type { Model } from "@overlap-minmax/problem";
import type { TermsOn } from "@overlap-minmax/problem/internal";

/** Some entries of one column, in arrays that serve every column in turn. */
export class Column<T> {
  count = 0;
  readonly rows: Int32Array;
  /** Where each is among the stored entries. */
  readonly positions: Int32Array;
  readonly a: Vector<T>;
  /** Room for their terms at two values. */
  readonly before: Vector<T>;
  readonly after: Vector<T>;
  private readonly value: Vector<T>;

  constructor(
    private readonly model: Model<T>,
    private readonly terms: TermsOn<T>,
  ) {
    const { ar, rows } = model;
    [this.rows, this.positions] = [new Int32Array(rows), new Int32Array(rows)];
    [this.a, this.before, this.after, this.value] = [rows, rows, rows, 1].map((length) => ar.vector(length, ar.zero));
  }

  /** Takes the entries of column j that are not 0. Of a dense matrix it takes only the rows `among`, if they are given. */
  gather(j: number, among?: readonly number[]): this {
    const { rows, positions, a } = this;
    const { matrix, entries, columns, monitor } = this.model;
    let found = 0;
    monitor.tick();
    if (matrix.pattern) {
      const { start, row, position } = this.model.byColumn(matrix.pattern);
      for (let k = start[j]; k < start[j + 1]; k++) {
        rows[found] = row[k];
        positions[found++] = position[k];
      }
    } else
      for (; found < (among?.length ?? matrix.rows); found++) {
        rows[found] = among ? among[found] : found;
        positions[found] = rows[found] * columns + j;
      }
    // This loop has no branch, so its cache misses overlap.
    let count = 0;
    for (let k = 0; k < found; k++) {
      const position = positions[k];
      rows[count] = rows[k];
      positions[count] = position;
      a[count] = entries[position];
      count += +(matrix.entries.values[position] !== 0);
    }
    this.count = count;
    return this;
  }

  /** Keeps only the entries of the rows that are wanted. */
  keep(isWanted: (i: number) => boolean): this {
    const { rows, positions, a } = this;
    let count = 0;
    for (let k = 0; k < this.count; k++) {
      if (!isWanted(rows[k])) continue;
      rows[count] = rows[k];
      positions[count] = positions[k];
      a[count++] = a[k];
    }
    this.count = count;
    return this;
  }

  evaluate(value: T, into: Vector<T>): void {
    this.value[0] = value;
    this.terms(this.a, 0, this.count, this.value, 0, into);
  }
}
