import { floatTieMargin } from "@overlap-minmax/arithmetic";
import { type Blockers, type Ledger, LOOSE, type Standing } from "../kernel.js";
import type { BlockerSearch, Books } from "./blockers.js";
import type { LookAhead } from "./look-ahead.js";
import type { ColumnSpreader } from "./loops.js";
import { RowSet } from "./row-set.js";
import type { Storage } from "./storage.js";

/** What the ledgers of one kernel share. */
export interface Shared {
  readonly b: Float64Array;
  /** The factor on every tie margin. */
  readonly noise: number;
  readonly storage: Storage;
  readonly search: BlockerSearch;
  readonly spreader: ColumnSpreader;
  readonly ahead?: LookAhead;
}

export class FloatLedger implements Ledger<number>, Books {
  private readonly b: Float64Array;

  constructor(
    private readonly shared: Shared,
    readonly x: Float64Array,
    readonly sums: Float64Array,
    readonly spent: RowSet = RowSet.empty(shared.b.length),
  ) {
    this.b = shared.b;
  }

  balance(i: number): number {
    return this.sums[2 * i] + this.sums[2 * i + 1];
  }

  standing(i: number): Standing {
    const balance = this.balance(i);
    const margin = this.shared.noise * floatTieMargin(this.b[i]);
    // Without a branch, since tight and loose rows come in no order.
    return (+(balance > margin) - +(balance < -margin)) as Standing;
  }

  rowsThatAre(standing: Standing): number[] {
    const rows: number[] = [];
    for (let i = 0; i < this.b.length; i++) if (this.standing(i) === standing) rows.push(i);
    return rows;
  }

  slacks(): Float64Array {
    const slacks = new Float64Array(this.b.length);
    // Adding 0 turns −0 into 0.
    for (let i = 0; i < slacks.length; i++) slacks[i] = +(this.standing(i) === LOOSE) * this.balance(i) + 0;
    return slacks;
  }

  lookAhead(variables: Int32Array, held: Uint8Array): void {
    this.shared.ahead?.run(this, variables, held);
  }

  blockers(j: number): Blockers<number> {
    this.shared.search.start(j, this);
    return this.shared.search;
  }

  lower(j: number, to: number): void {
    this.shared.storage.shiftColumn(j, this.x[j], to, this.sums);
    this.x[j] = to;
    this.shared.search.markSpent(this);
  }

  forNear(j: number, reach: number, extra: Float64Array, visit: (i: number, a: number) => void): void {
    const { sums } = this;
    const { a, start, end, rows } = this.shared.storage.column(j);
    for (let k = start; k < end; k++) {
      const i = rows ? rows[k] : k - start;
      if (sums[2 * i] + sums[2 * i + 1] <= reach + extra[i] && a[k] > 0) visit(i, a[k]);
    }
  }

  spread(j: number, low: number, high: number, weight: number, totals: Float64Array): void {
    this.shared.spreader.spread(this.shared.storage.column(j), low, high, weight, totals);
  }

  clone(): Ledger<number> {
    return new FloatLedger(this.shared, this.x.slice(), this.sums.slice(), this.spent.clone());
  }
}
