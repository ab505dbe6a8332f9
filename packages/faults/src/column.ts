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

  /** Takes the entries of column j that are not 0, in the rows that are wanted. */
  gather(j: number, isWanted: (i: number) => boolean): this {
    const { rows, positions, a } = this;
    const { matrix, entries, columns } = this.model;
    let count = 0;
    const take = (i: number, entry: T, position: number): void => {
      rows[count] = i;
      positions[count] = position;
      a[count++] = entry;
    };
    if (matrix.pattern) this.model.forColumn(j, (i, entry, position) => isWanted(i) && take(i, entry, position));
    // Each entry of a dense column is in a cache line of its own, so it is read only if its row is wanted.
    else
      for (let i = 0, position = j; i < matrix.rows; i++, position += columns)
        if (isWanted(i) && matrix.entries.values[position] !== 0) take(i, entries[position], position);
    this.count = count;
    return this;
  }

  evaluate(value: T, into: Vector<T>): void {
    this.value[0] = value;
    this.terms(this.a, 0, this.count, this.value, 0, into);
  }
}
