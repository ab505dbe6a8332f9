import { float64, floatTieMargin, seededRandom, TIE_ROUNDOFFS } from "@overlap-minmax/arithmetic";
import { floatShed, floatTieSide } from "@overlap-minmax/arithmetic/internal";
import { LOOSE, SHORT } from "@overlap-minmax/system/internal";
import { type Blockers, type Ledger, type Need, TINY_DEMAND_ROUNDOFFS } from "../kernel.js";
import type { Model } from "../model.js";
import { needOf } from "../need.js";
import { type Candidates, type Storage, sumRows } from "./storage.js";
import type { Terms } from "./terms.js";

const TINY_DEMAND = TINY_DEMAND_ROUNDOFFS * float64.roundoff;

/** After this many rounds of taking the row that fails by most, a random one bounds the expected number of rounds. */
const GREEDY_ROUNDS = 3;

/** The rows of a problem, as every ledger of a kernel reads them. */
export interface Rows {
  readonly model: Model<number>;
  readonly b: Float64Array;
  readonly storage: Storage;
  readonly terms: Terms;
  /** The factor on every tie margin. */
  readonly noise: number;
  /** A row with more slack than this is loose, whatever its demand. */
  readonly widestMargin: number;
  /** What a running sum may have lost of a tiny demand; 0 if there is none. */
  readonly drowned: number;
}

export function rowsOf(model: Model<number>, storage: Storage, terms: Terms): Rows {
  const b = model.b as Float64Array;
  const { noise = 1 } = model.overlap;
  let most = 0;
  let drowned = 0;
  for (let i = 0; i < b.length; i++) {
    if (b[i] > most) most = b[i];
    if (b[i] < TINY_DEMAND && b[i] > 0) drowned = TINY_DEMAND;
  }
  return { model, b, storage, terms, noise, widestMargin: noise * floatTieMargin(most), drowned };
}

/**
 * The search for one column's floor, in one ledger. Its loops keep every row that might fail, with no branch to
 * mispredict and no look at b, which would miss the cache. Only the row that is picked gets the tie rule in full.
 */
export class BlockerSearch implements Blockers<number>, Candidates {
  rows = new Int32Array(0);
  a = new Float64Array(0);
  /** The loose row that it named last. If the variable drops, that is the row that it leaves with no slack. */
  lastLooseRow?: number;
  /** Each term as it is; a bound at or above which it is certain to do; and the term at the trial. */
  private held = this.a;
  private bounds = this.a;
  private out = this.a;
  private readonly value = new Float64Array(1);
  private readonly random = seededRandom(0);
  private column = 0;
  private count = 0;
  private round = 0;

  constructor(
    private readonly problem: Rows,
    private readonly ledger: Ledger<number> & { readonly x: Float64Array; readonly sums: Float64Array },
  ) {}

  reserve(count: number): void {
    if (count <= this.rows.length) return;
    const length = Math.min(this.problem.b.length, 2 * count);
    this.rows = new Int32Array(length);
    this.a = new Float64Array(length);
    this.held = new Float64Array(length);
    this.bounds = new Float64Array(length);
    this.out = new Float64Array(length);
  }

  /** Starts on the entries of column j that have been gathered. */
  start(j: number, gathered: number): void {
    const { x, sums } = this.ledger;
    const { terms, widestMargin, drowned, noise } = this.problem;
    const { rows, a, held, bounds } = this;
    // The least share that a term with no slack beside it may keep and still tie.
    const kept = 1 - noise * TIE_ROUNDOFFS * float64.roundoff;
    this.value[0] = x[j];
    terms(a, 0, gathered, this.value, 0, held);
    let count = 0;
    for (let k = 0; k < gathered; k++) {
      const i = rows[k];
      const term = held[k];
      const total = sums[2 * i];
      const shed = sums[2 * i + 1];
      const loose = +(total + shed > widestMargin);
      const bound = loose * (term - total - shed + drowned) + (1 - loose) * kept * term;
      rows[count] = i;
      a[count] = a[k];
      held[count] = term;
      bounds[count] = bound;
      // A row with no slack is kept even for a term of 0, which may have underflowed.
      count += (+(bound > 0) & +(term > 0)) | ((1 - loose) & +(a[count] > 0));
    }
    this.column = j;
    this.count = count;
    this.round = 0;
    this.lastLooseRow = undefined;
  }

  findTight(holds: (a: number) => boolean): number | undefined {
    const { rows, a, ledger } = this;
    const { b, widestMargin } = this.problem;
    for (let k = 0; k < this.count; k++) {
      const i = rows[k];
      if (ledger.balance(i) <= widestMargin && b[i] > 0 && this.isTight(k) && holds(a[k])) return i;
    }
    return undefined;
  }

  next(trial: number): Need<number> | undefined {
    const { a, bounds, out } = this;
    this.value[0] = trial;
    this.problem.terms(a, 0, this.count, this.value, 0, out);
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
      const need = this.needIfShort(pick);
      this.move(--count, pick);
      this.count = count;
      if (need) return need;
    }
    this.count = 0;
    return undefined;
  }

  private isTight(k: number): boolean {
    const i = this.rows[k];
    if (this.problem.b[i] < TINY_DEMAND) this.sumAfresh(i, this.held[k]);
    return this.ledger.standing(i) !== LOOSE;
  }

  /** This column's term is added last. It may be far above the demand, whose digits then stay whole in what is shed. */
  private sumAfresh(i: number, term: number): void {
    const { storage, b } = this.problem;
    const { x, sums } = this.ledger;
    const value = x[this.column];
    x[this.column] = 0;
    sumRows(storage, b, i, 1, x, false, sums, i);
    x[this.column] = value;
    const others = sums[2 * i] + sums[2 * i + 1];
    sums[2 * i] = others + term;
    sums[2 * i + 1] = floatShed(others, term);
  }

  private needIfShort(k: number): Need<number> | undefined {
    const { b, model } = this.problem;
    const { sums } = this.ledger;
    const row = this.rows[k];
    if (b[row] === 0) return undefined;
    const isTight = this.isTight(k);
    const need = needOf(model, row, this.a[k], this.held[k], isTight ? undefined : [sums[2 * row], sums[2 * row + 1]]);
    if (floatTieSide(this.out[k] - need.target, need.margin) !== SHORT) return undefined;
    this.lastLooseRow = isTight ? undefined : row;
    return need;
  }

  private move(from: number, to: number): void {
    this.rows[to] = this.rows[from];
    this.a[to] = this.a[from];
    this.held[to] = this.held[from];
    this.bounds[to] = this.bounds[from];
    this.out[to] = this.out[from];
  }
}
