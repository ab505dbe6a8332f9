import { float64, floatTieMargin } from "@overlap-minmax/arithmetic";
import {
  type Blockers,
  type Ledger,
  LOOSE,
  type Need,
  SHORT,
  type Standing,
  TIGHT,
  TINY_DEMAND_ROUNDOFFS,
} from "../kernel.js";
import { seededRandom } from "../random.js";
import type { Candidates, Storage } from "./storage.js";
import type { Terms } from "./terms.js";

const TINY_DEMAND = TINY_DEMAND_ROUNDOFFS * float64.roundoff;

/** After this many rounds of taking the row that fails by most, a random one bounds the expected number of rounds. */
const GREEDY_ROUNDS = 3;

/** The search for one column's floor. One serves all the ledgers of a kernel, so that none allocates per column. */
export class BlockerSearch implements Candidates {
  readonly rows: Int32Array;
  readonly a: Float64Array;
  private readonly targets: Float64Array;
  /** 0 for a loose row, whose margin is looked up only if it is picked. */
  private readonly margins: Float64Array;
  /** 0 if some demand is tiny. */
  private readonly narrowestMargin: number;
  private readonly widestMargin: number;
  private readonly out: Float64Array;
  private readonly value = new Float64Array(1);
  private readonly random = seededRandom(0);
  private count = 0;
  private round = 0;

  constructor(
    private readonly storage: Storage,
    private readonly terms: Terms,
    private readonly b: Float64Array,
  ) {
    let least = b[0];
    let most = b[0];
    for (let i = 1; i < b.length; i++) {
      if (b[i] < least) least = b[i];
      if (b[i] > most) most = b[i];
    }
    this.narrowestMargin = least < TINY_DEMAND ? 0 : floatTieMargin(least);
    this.widestMargin = floatTieMargin(most);
    this.rows = new Int32Array(b.length);
    this.a = new Float64Array(b.length);
    this.targets = new Float64Array(b.length);
    this.margins = new Float64Array(b.length);
    this.out = new Float64Array(b.length);
  }

  start(j: number, x: Float64Array, sums: Float64Array): void {
    const { rows, a, targets, margins, out, b, narrowestMargin, widestMargin } = this;
    const gathered = this.storage.gather(j, sums, this);
    this.value[0] = x[j];
    this.terms(a, 0, gathered, this.value, 0, out);
    let count = 0;
    for (let k = 0; k < gathered; k++) {
      const i = rows[k];
      const term = out[k];
      let balance = sums[2 * i] + sums[2 * i + 1];
      if (balance > term + TINY_DEMAND || term === 0) continue;
      let loose = balance > widestMargin;
      // Reading b[i] is a cache miss, which the range of all the margins nearly always saves.
      if (narrowestMargin === 0 || (!loose && balance > narrowestMargin)) {
        if (b[i] === 0) continue;
        if (b[i] < TINY_DEMAND) {
          sums[2 * i] = -b[i];
          sums[2 * i + 1] = 0;
          this.storage.addRows(i, 1, x, false, sums, i);
          balance = sums[2 * i] + sums[2 * i + 1];
        }
        loose = balance > floatTieMargin(b[i]);
      }
      rows[count] = i;
      a[count] = a[k];
      targets[count] = loose ? term - sums[2 * i] - sums[2 * i + 1] : term;
      margins[count++] = loose ? 0 : floatTieMargin(term);
    }
    this.count = count;
    this.round = 0;
  }

  next(trial: number): Need<number> | undefined {
    const { rows, a, targets, margins, out } = this;
    this.value[0] = trial;
    this.terms(a, 0, this.count, this.value, 0, out);
    let count = 0;
    let worst = 0;
    let largest = 0;
    for (let k = 0; k < this.count; k++) {
      const shortfall = targets[k] - margins[k] - out[k];
      if (shortfall <= 0) continue;
      if (shortfall > largest) {
        largest = shortfall;
        worst = count;
      }
      this.move(k, count++);
    }
    this.count = Math.max(0, count - 1);
    if (count === 0) return undefined;
    if (this.round++ >= GREEDY_ROUNDS) worst = Math.floor(this.random() * count);
    const need = {
      row: rows[worst],
      a: a[worst],
      target: targets[worst],
      margin: margins[worst] || floatTieMargin(this.b[rows[worst]]),
    };
    this.move(count - 1, worst);
    return need;
  }

  private move(from: number, to: number): void {
    this.rows[to] = this.rows[from];
    this.a[to] = this.a[from];
    this.targets[to] = this.targets[from];
    this.margins[to] = this.margins[from];
  }
}

export class FloatLedger implements Ledger<number> {
  constructor(
    private readonly storage: Storage,
    private readonly search: BlockerSearch,
    private readonly b: Float64Array,
    readonly x: Float64Array,
    private readonly sums: Float64Array,
  ) {}

  balance(i: number): number {
    return this.sums[2 * i] + this.sums[2 * i + 1];
  }

  standing(i: number): Standing {
    const balance = this.balance(i);
    const margin = floatTieMargin(this.b[i]);
    return balance > margin ? LOOSE : balance < -margin ? SHORT : TIGHT;
  }

  rowsThatAre(standing: Standing): number[] {
    const rows: number[] = [];
    for (let i = 0; i < this.b.length; i++) if (this.standing(i) === standing) rows.push(i);
    return rows;
  }

  slacks(): Float64Array {
    const slacks = new Float64Array(this.b.length);
    for (let i = 0; i < slacks.length; i++) if (this.standing(i) === LOOSE) slacks[i] = this.balance(i);
    return slacks;
  }

  blockers(j: number): Blockers<number> {
    this.search.start(j, this.x, this.sums);
    return this.search;
  }

  lower(j: number, to: number): void {
    this.storage.shiftColumn(j, this.x[j], to, this.sums);
    this.x[j] = to;
  }

  clone(): Ledger<number> {
    return new FloatLedger(this.storage, this.search, this.b, this.x.slice(), this.sums.slice());
  }
}
