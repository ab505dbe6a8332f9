import { float64, floatTieMargin, seededRandom, TIE_ROUNDOFFS } from "@overlap-minmax/arithmetic";
import { type Blockers, type Need, TINY_DEMAND_ROUNDOFFS } from "../kernel.js";
import { RowSet } from "./row-set.js";
import { type Candidates, type Storage, sumRows } from "./storage.js";
import type { Terms } from "./terms.js";

const TINY_DEMAND = TINY_DEMAND_ROUNDOFFS * float64.roundoff;

/** After this many rounds of taking the row that fails by most, a random one bounds the expected number of rounds. */
const GREEDY_ROUNDS = 3;

/** What a search reads of a ledger. */
export interface Books {
  readonly x: Float64Array;
  readonly sums: Float64Array;
  /** Rows that are known to have no slack left. Slack never comes back, so a mark stays true. */
  readonly spent: RowSet;
}

/**
 * The search for one column's floor. One serves all the ledgers of a kernel, so that none allocates per column.
 * Its loops keep every row that might fail, with no branch to mispredict and no look at b, which would miss the cache.
 * Only the row that is picked gets the tie rule in full.
 */
export class BlockerSearch implements Blockers<number>, Candidates {
  rows = new Int32Array(0);
  a = new Float64Array(0);
  /** A term at or above its bound is certain to do. */
  private bounds = new Float64Array(0);
  private out = new Float64Array(0);
  /** The least share that a term with no slack beside it may keep and still tie. */
  private readonly kept: number;
  private readonly widestMargin: number;
  private readonly drowned: number;
  private readonly value = new Float64Array(1);
  private readonly current = new Float64Array(1);
  private readonly random = seededRandom(0);
  private books: Books = { x: this.value, sums: this.value, spent: RowSet.empty(0) };
  private lastRow = 0;
  private count = 0;
  private round = 0;

  constructor(
    private readonly storage: Storage,
    private readonly terms: Terms,
    private readonly b: Float64Array,
    private readonly noise: number,
  ) {
    let most = 0;
    let tiny = false;
    for (let i = 0; i < b.length; i++) {
      if (b[i] > most) most = b[i];
      if (b[i] < TINY_DEMAND && b[i] > 0) tiny = true;
    }
    this.kept = 1 - noise * TIE_ROUNDOFFS * float64.roundoff;
    this.widestMargin = noise * floatTieMargin(most);
    this.drowned = tiny ? TINY_DEMAND : 0;
  }

  reserve(count: number): void {
    if (count <= this.rows.length) return;
    const length = Math.min(this.b.length, 2 * count);
    this.rows = new Int32Array(length);
    this.a = new Float64Array(length);
    this.bounds = new Float64Array(length);
    this.out = new Float64Array(length);
  }

  start(j: number, books: Books): void {
    const { x, sums } = books;
    const gathered = this.storage.gather(j, sums, this);
    const { rows, a, bounds, out, widestMargin, drowned, kept } = this;
    this.current[0] = x[j];
    this.terms(a, 0, gathered, this.current, 0, out);
    let count = 0;
    for (let k = 0; k < gathered; k++) {
      const i = rows[k];
      const term = out[k];
      const total = sums[2 * i];
      const error = sums[2 * i + 1];
      const loose = +(total + error > widestMargin);
      const bound = loose * (term - total - error + drowned) + (1 - loose) * kept * term;
      rows[count] = i;
      a[count] = a[k];
      bounds[count] = bound;
      count += +(bound > 0) & +(term > 0);
    }
    this.count = count;
    this.round = 0;
    this.books = books;
  }

  next(trial: number): Need<number> | undefined {
    const { rows, a, bounds, out } = this;
    this.value[0] = trial;
    this.terms(a, 0, this.count, this.value, 0, out);
    let count = 0;
    for (let k = 0, end = this.count; k < end; k++) {
      const fails = +(out[k] < bounds[k]);
      this.move(k, count);
      count += fails;
    }
    while (count > 0) {
      let pick = 0;
      if (this.round++ >= GREEDY_ROUNDS) pick = Math.floor(this.random() * count);
      else for (let k = 1; k < count; k++) pick ^= (pick ^ k) & (0 - +(bounds[k] - out[k] > bounds[pick] - out[pick]));
      const need = this.need(rows[pick], a[pick]);
      const reached = out[pick];
      this.move(--count, pick);
      this.count = count;
      if (need && reached + need.margin < need.target) return need;
    }
    this.count = 0;
    return undefined;
  }

  /** Marks the row that was picked last if it has no slack, as is likely once its variable has dropped. */
  markSpent({ sums, spent }: Books): void {
    const i = this.lastRow;
    if (this.b[i] >= TINY_DEMAND && sums[2 * i] + sums[2 * i + 1] <= this.noise * floatTieMargin(this.b[i]))
      spent.add(i);
  }

  private need(row: number, a: number): Need<number> | undefined {
    const { value, books } = this;
    const { sums } = books;
    const demand = this.b[row];
    if (demand === 0) return undefined;
    if (demand < TINY_DEMAND) sumRows(this.storage, this.b, row, 1, books.x, false, sums, row);
    this.lastRow = row;
    this.markSpent(books);
    value[0] = a;
    this.terms(value, 0, 1, this.current, 0, value);
    const margin = this.noise * floatTieMargin(demand);
    const loose = sums[2 * row] + sums[2 * row + 1] > margin;
    const target = loose ? value[0] - sums[2 * row] - sums[2 * row + 1] : value[0];
    return { row, a, target, margin: loose ? margin : this.noise * floatTieMargin(target) };
  }

  private move(from: number, to: number): void {
    this.rows[to] = this.rows[from];
    this.a[to] = this.a[from];
    this.bounds[to] = this.bounds[from];
    this.out[to] = this.out[from];
  }
}
