import type { Vector } from "@overlap-minmax/arithmetic";
import { addCompensated, addFloats, type Compensated } from "@overlap-minmax/arithmetic/internal";
import { FloatKernel, type Kernel, PortableKernel, rowStartOf } from "@overlap-minmax/problem";

/** A row without its largest terms. */
export interface WorstLoss<T> {
  /** What is left of the row, less its demand. */
  readonly residual: T;
  /** The variables of the largest terms, from the largest down, and then that of the largest term that is left, if any. */
  readonly leaders: readonly number[];
  /** Their terms. */
  readonly terms: readonly T[];
}

/** Finds the worst loss of a row at any point. */
export class LossFinder<T> {
  private values: Vector<T>;
  private terms: Vector<T>;
  private readonly pair = new Float64Array(2);

  constructor(
    private readonly plain: Kernel<T>,
    private readonly faults: number,
  ) {
    this.values = this.terms = plain.model.ar.vector(0, plain.model.ar.zero);
  }

  of(i: number, valueAt: (j: number) => T): WorstLoss<T> {
    const { ar, matrix, monitor } = this.plain.model;
    const start = rowStartOf(matrix, i);
    const count = rowStartOf(matrix, i + 1) - start;
    const columnIndex = matrix.pattern?.columnIndex;
    monitor.tick();
    if (count > this.values.length) [this.values, this.terms] = [0, 1].map(() => ar.vector(2 * count, ar.zero));
    const { values, terms } = this;
    for (let k = 0; k < count; k++) values[k] = valueAt(columnIndex ? columnIndex[start + k] : k);
    this.evaluate(start, count);
    const places = this.largest(start, count);
    const leading = places.map((k) => terms[k]);
    // What is left is summed afresh: a total less its largest terms would lose a small demand in their rounding.
    for (let rank = 0; rank < this.faults && rank < places.length; rank++) terms[places[rank]] = ar.zero;
    const leaders = columnIndex ? places.map((k) => columnIndex[start + k]) : places;
    return { residual: this.residualOf(i, count), leaders, terms: leading };
  }

  private evaluate(start: number, count: number): void {
    const { plain, values, terms } = this;
    const { ar, entries, matrix, overlap } = plain.model;
    if (plain instanceof FloatKernel) {
      const [a, x, out] = [entries, values, terms] as Vector<unknown>[] as Float64Array[];
      plain.terms(a, start, count, x, 1, out);
      return;
    }
    const term = plain instanceof PortableKernel ? plain.term.bind(plain) : overlap.evaluate;
    for (let k = 0; k < count; k++)
      terms[k] = matrix.entries.values[start + k] === 0 ? ar.zero : term(entries[start + k], values[k]);
  }

  /** The places of the `faults` + 1 largest terms, among the entries that are not 0. Of equal ones, the first lead. */
  private largest(start: number, count: number): number[] {
    const { terms, faults } = this;
    const { ar, matrix } = this.plain.model;
    const places: number[] = [];
    for (let k = 0; k < count; k++) {
      if (places.length > faults && ar.compare(terms[k], terms[places[faults]]) <= 0) continue;
      if (matrix.entries.values[start + k] === 0) continue;
      let rank = Math.min(places.length, faults);
      for (; rank > 0 && ar.compare(terms[k], terms[places[rank - 1]]) > 0; rank--) places[rank] = places[rank - 1];
      places[rank] = k;
    }
    return places;
  }

  private residualOf(i: number, count: number): T {
    const { terms, pair } = this;
    const { ar, b } = this.plain.model;
    if (terms instanceof Float64Array && this.plain instanceof FloatKernel) {
      pair[0] = -b[i];
      pair[1] = 0;
      addFloats(terms, 0, count, pair, 0);
      return (pair[0] + pair[1]) as T;
    }
    let sum: Compensated<T> = [ar.sub(ar.zero, b[i]), ar.zero];
    for (let k = 0; k < count; k++) sum = addCompensated(ar, sum, terms[k]);
    return ar.add(...sum);
  }
}
