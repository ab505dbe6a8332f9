import { type Arithmetic, shuffle, tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { addCompensated, type Compensated, sideOf } from "@overlap-minmax/arithmetic/internal";
import { LOOSE, rowsWithStanding, SHORT, type Standing } from "@overlap-minmax/system/internal";
import { type Box, isPlain, valueAtLevel } from "./box.js";
import type { Blockers, Kernel, Ledger, Need } from "./kernel.js";
import type { Model } from "./model.js";
import { needOf, tinyDemandOn } from "./need.js";

/** How many values of O are remembered. */
const REMEMBERED = 50_000;

/** The kernel for any backend. Its operations are costly, so it remembers O(a, x) by the identity of a and x. */
export class PortableKernel<T> implements Kernel<T> {
  readonly name = "portable";
  readonly margins: readonly T[];
  private readonly terms = new Map<T, Map<T, T>>();
  private remembered = 0;
  /** Plain numbers are quicker to compute with than to look up. */
  private readonly remembers: boolean;

  constructor(readonly model: Model<T>) {
    this.remembers = typeof model.ar.one !== "number";
    this.margins = Array.from(model.b, (b) => tieMargin(model.ar, b));
  }

  term(a: T, x: T): T {
    if (!this.remembers) return this.model.overlap.evaluate(a, x);
    const known = this.terms.get(x)?.get(a);
    if (known !== undefined) return known;
    this.model.monitor.tick();
    if (++this.remembered % REMEMBERED === 0) this.terms.clear();
    const value = this.model.overlap.evaluate(a, x);
    this.terms.set(x, (this.terms.get(x) ?? new Map<T, T>()).set(a, value));
    return value;
  }

  rememberedTerm(a: T, x: T): T {
    return this.term(a, x);
  }

  rowSum(i: number, x: Vector<T>): Compensated<T> {
    return this.sumAt(i, (j) => x[j], false);
  }

  rowBalance(i: number, level: T, box: Box<T>): T {
    const { ar } = this.model;
    return ar.add(
      ...this.sumAt(i, isPlain(box) ? () => level : (j) => valueAtLevel(ar, box, j, level), this.remembers),
    );
  }

  /**
   * Bisection sums one row many times, and a long row has few distinct terms, so it `merges` equal ones. A ledger does
   * not, since it takes single terms out again.
   */
  private sumAt(i: number, valueAt: (j: number) => T, merges: boolean): Compensated<T> {
    const { ar, b } = this.model;
    const counts = new Map<T, number>();
    let sum: Compensated<T> = [ar.sub(ar.zero, b[i]), ar.zero];
    this.model.forRow(i, (j, a) => {
      const term = this.term(a, valueAt(j));
      if (merges) counts.set(term, (counts.get(term) ?? 0) + 1);
      else sum = addCompensated(ar, sum, term);
    });
    for (const [term, count] of counts)
      sum = addCompensated(ar, sum, count === 1 ? term : ar.mul(term, ar.from(count)));
    return sum;
  }

  ledger(x: Vector<T>): Ledger<T> {
    return new PortableLedger(
      this,
      x,
      this.margins.map((_, i) => this.rowSum(i, x)),
    );
  }
}

class PortableLedger<T> implements Ledger<T> {
  private readonly ar: Arithmetic<T>;

  constructor(
    private readonly kernel: PortableKernel<T>,
    readonly x: Vector<T>,
    private readonly sums: Compensated<T>[],
  ) {
    this.ar = kernel.model.ar;
  }

  balance(i: number): T {
    return this.ar.exact ? this.sums[i][0] : this.ar.add(...this.sums[i]);
  }

  standing(i: number): Standing {
    return sideOf(this.ar, this.balance(i), this.kernel.margins[i]);
  }

  rowsThatAre(standing: Standing): number[] {
    return rowsWithStanding(this, this.sums.length, standing);
  }

  slacks(): Vector<T> {
    return this.sums.map((_, i) => (this.standing(i) === LOOSE ? this.balance(i) : this.ar.zero));
  }

  blockers(j: number): Blockers<T> {
    const { ar, kernel } = this;
    const entries: [number, T][] = [];
    kernel.model.forColumn(j, (i, a) => {
      // No term is above 1, so a row with more slack than that cannot fail.
      if (ar.compare(this.sums[i][0], ar.two) < 0) entries.push([i, a]);
    });
    shuffle(entries);
    const next = (trial: T): Need<T> | undefined => {
      for (let entry = entries.pop(); entry; entry = entries.pop()) {
        const need = this.need(...entry, j);
        if (need && sideOf(ar, ar.sub(kernel.term(need.a, trial), need.target), need.margin) === SHORT) return need;
      }
      return undefined;
    };
    const findTight = (holds: (a: T) => boolean): number | undefined =>
      entries.find(([i, a]) => this.hasDemand(i) && this.isTight(i) && holds(a))?.[0];
    return { findTight, next };
  }

  lower(j: number, to: T): void {
    const { ar, kernel, sums } = this;
    kernel.model.forColumn(j, (i, a) => {
      const [before, after] = [kernel.term(a, this.x[j]), kernel.term(a, to)];
      if (before !== after) sums[i] = addCompensated(ar, addCompensated(ar, sums[i], ar.sub(ar.zero, before)), after);
    });
    this.x[j] = to;
  }

  clone(): Ledger<T> {
    return new PortableLedger(this.kernel, this.x.slice(), this.sums.slice());
  }

  private hasDemand(i: number): boolean {
    return this.ar.compare(this.kernel.model.b[i], this.ar.zero) > 0;
  }

  private isTight(i: number): boolean {
    const { ar, kernel } = this;
    if (ar.compare(kernel.model.b[i], tinyDemandOn(ar)) < 0) this.sums[i] = kernel.rowSum(i, this.x);
    return this.standing(i) !== LOOSE;
  }

  private need(row: number, a: T, j: number): Need<T> | undefined {
    const { kernel } = this;
    if (!this.hasDemand(row)) return undefined;
    return needOf(kernel.model, row, a, kernel.term(a, this.x[j]), this.isTight(row) ? undefined : this.sums[row]);
  }
}
