import { floatTieMargin } from "@overlap-minmax/arithmetic";
import { floatTieSide } from "@overlap-minmax/arithmetic/internal";
import { LOOSE, type Standing } from "@overlap-minmax/system/internal";
import type { Blockers, Ledger } from "../kernel.js";
import { BlockerSearch, type Rows } from "./blockers.js";
import type { Columns } from "./storage.js";

/** A ledger owns its point, its sums and its workspace. What it shares with others, in `rows`, it only reads. */
export class FloatLedger implements Ledger<number> {
  /** Made when a column is first visited, since many ledgers only sum their rows. */
  private made?: { readonly columns: Columns; readonly search: BlockerSearch };

  constructor(
    private readonly rows: Rows,
    readonly x: Float64Array,
    readonly sums: Float64Array,
  ) {}

  private get workspace(): { readonly columns: Columns; readonly search: BlockerSearch } {
    this.made ??= {
      columns: this.rows.storage.columnsOf(this.x, this.sums),
      search: new BlockerSearch(this.rows, this),
    };
    return this.made;
  }

  balance(i: number): number {
    return this.sums[2 * i] + this.sums[2 * i + 1];
  }

  standing(i: number): Standing {
    return floatTieSide(this.balance(i), this.rows.noise * floatTieMargin(this.rows.b[i]));
  }

  rowsThatAre(standing: Standing): number[] {
    const { b, widestMargin } = this.rows;
    const rows: number[] = [];
    for (let i = 0; i < b.length; i++)
      if ((this.balance(i) > widestMargin ? LOOSE : this.standing(i)) === standing) rows.push(i);
    return rows;
  }

  slacks(): Float64Array {
    const slacks = new Float64Array(this.rows.b.length);
    // Adding 0 turns −0 into 0.
    for (let i = 0; i < slacks.length; i++) slacks[i] = +(this.standing(i) === LOOSE) * this.balance(i) + 0;
    return slacks;
  }

  batches(order: Int32Array): Iterable<Int32Array> | undefined {
    return this.workspace.columns.batches?.(order);
  }

  blockers(j: number): Blockers<number> {
    const { columns, search } = this.workspace;
    search.start(j, columns.gather(j, search));
    return search;
  }

  lower(j: number, to: number): void {
    const { columns, search } = this.workspace;
    columns.shift(j, this.x[j], to);
    this.x[j] = to;
    const i = search.lastLooseRow;
    if (i !== undefined && this.standing(i) !== LOOSE) columns.tightened?.(i);
  }

  clone(): Ledger<number> {
    return new FloatLedger(this.rows, this.x.slice(), this.sums.slice());
  }
}
