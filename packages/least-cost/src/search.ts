import { MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { rowLevel } from "@overlap-minmax/bisection";
import { leximax } from "@overlap-minmax/minimal-optimal";
import { type Kernel, LOOSE, type Uniform } from "@overlap-minmax/problem";
import { HighsFailure, LP_GAP, loadHighs } from "./highs.js";
import { Incumbent } from "./incumbent.js";
import { Master, POINTS_PER_LINE } from "./master.js";
import { MultiplierSearch } from "./multiplier-search.js";
import { type Floors, floorsBelow, Presolved } from "./presolved.js";
import { pricesOf } from "./prices.js";
import { type Dual, type Priced, Pricing } from "./pricing.js";
import { LEAST_NEW_ROWS, MOST_LP_ENTRIES, Tree } from "./tree.js";
import { awaited, type Work } from "./work.js";

/** What searches at other levels leave for this one. */
export interface Start {
  /** A solution at a level that is not higher. */
  readonly x?: Vector<number>;
  /** A bound from a level that is not lower. */
  readonly bound?: number;
  /** The multiplier, for a unit of demand, of each row that had one. */
  readonly rates?: ReadonlyMap<number, number>;
}

/** Up to this many entries, the fairest solution is a cheap first guess, and every row may as well have a slot. */
const SMALL = 2000;

/** Up to this many, the LP is quicker than the method of multipliers, even as a preparation. */
const QUICK_LP = 5000;

/** In a sparse problem most rows matter, so all are priced from the start. In a dense one, a few do. */
const SPARSE_SHARE = 0.25;

/** A plain LP with up to this many rows is solved to its optimum. With more, the method of multipliers comes first. */
const QUICK_LP_ROWS = 3000;

/** With more than this, the simplex method would not end in any time that a user gives it. */
const MOST_LP_ROWS = 20_000;

/** A tiny demand may underflow on the way to one solution and not to another. The solutions so far then still hold. */
function* unlessItUnderflows(work: Work): Work {
  try {
    yield* work;
  } catch (error) {
    if (!(error instanceof MinmaxError && error.code === "underflow")) throw error;
  }
}

/** One search for the cheapest solution below a uniform one. */
export class CostSearch {
  readonly incumbent: Incumbent;
  /** Why it ended, if it did with the gap still open. */
  ending: "size-limit" | "stalled" | "solver-failure" = "stalled";
  /** What went wrong in HiGHS, if anything did. */
  failure?: string;
  private floors?: Floors;
  /** The first presolved problem, and the source of its best multipliers so far. */
  private first?: { readonly presolved: Presolved; readonly duals: (() => Dual | undefined)[] };

  constructor(
    private readonly kernel: Kernel<number>,
    private readonly uniform: Uniform<number>,
    private readonly gap: number,
    private readonly start: Start,
    private readonly locateFile?: (file: string) => string,
  ) {
    this.incumbent = new Incumbent(kernel, uniform.ledger.x);
    this.incumbent.raise(start.bound ?? 0);
  }

  /** The multipliers that gave the best bound before any branching, for a unit of each row's demand. */
  get rates(): ReadonlyMap<number, number> {
    const [best] = (this.first?.duals ?? []).flatMap((dual) => dual() ?? []).sort((p, q) => q.bound - p.bound);
    return best && this.first ? this.first.presolved.ratesOf(best.multipliers) : (this.start.rates ?? new Map());
  }

  get prices(): number[] {
    const { kernel, incumbent, floors } = this;
    if (!floors || !incumbent.best) return new Array<number>(kernel.model.rows).fill(0);
    return pricesOf(kernel.model, incumbent.costs, incumbent.best, floors, this.rates);
  }

  *run(): Work {
    const { kernel, uniform, incumbent, start } = this;
    yield* incumbent.offer((start.x ?? uniform.ledger.x).slice(), false);
    if (kernel.model.entries.length <= SMALL) yield* unlessItUnderflows(this.offerFairest());
    yield* unlessItUnderflows(this.improve());
  }

  private *offerFairest(): Work {
    yield* this.incumbent.offer(leximax(this.kernel, this.uniform, rowLevel));
  }

  private *improve(): Work {
    const { kernel, uniform, incumbent, start } = this;
    const top = uniform.ledger.x;
    if (incumbent.gap <= LP_GAP) return;

    this.floors = yield* floorsBelow(kernel, uniform.ledger);
    const presolved = new Presolved(
      kernel,
      this.floors.value,
      incumbent.ceilings(this.floors.value, top),
      incumbent.costs,
    );
    incumbent.raise(incumbent.costOf(presolved.low));
    if (incumbent.gap <= LP_GAP) return;
    if (presolved.live.length === 0) return yield* incumbent.offer(presolved.low.slice());
    this.first = { presolved, duals: [] };
    const sparse = presolved.liveEntries <= Math.max(SMALL, SPARSE_SHARE * presolved.live.length * top.length);
    if (sparse) yield* presolved.add(presolved.live);
    // The sweep that lowers the dearest variables first is a good guess, but a small plain LP needs none.
    const isPlainLp = sparse && presolved.rows.length <= QUICK_LP_ROWS && presolved.linear;
    if (kernel.model.problem.cost && !isPlainLp) yield* incumbent.offer(top.slice());
    if (incumbent.gap <= LP_GAP) return;
    if (!sparse) yield* presolved.add([...(start.rates?.keys() ?? []), ...this.tightRows()]);

    if (presolved.rows.length > MOST_LP_ROWS) this.ending = "size-limit";
    else if (sparse && presolved.entries.length > QUICK_LP) {
      const search = this.multiplierSearch(presolved);
      // The simplex method takes at least a step for each row, so it has its turn after as many rounds.
      yield* isPlainLp ? search.prepare() : search.run(presolved.rows.length);
      if (isPlainLp || incumbent.gap > this.gap) yield* this.searchWithLps(presolved, search.priced);
    } else yield* this.searchWithLps(presolved);
    if (incumbent.gap > this.gap) yield* this.searchWithoutLps(presolved);
  }

  /** The method of multipliers on all live rows and whole ranges, for as long as it gains. */
  private *searchWithoutLps(presolved: Presolved): Work {
    for (const variable of presolved.variables) [variable.from, variable.to] = [variable.low, variable.high];
    yield* presolved.add(presolved.live);
    yield* this.multiplierSearch(presolved).run();
  }

  private multiplierSearch(presolved: Presolved): MultiplierSearch {
    const search = new MultiplierSearch(presolved, this.incumbent, this.gap);
    this.first?.duals.push(() => search.dual);
    return search;
  }

  /** No solution or bound rests on HiGHS, so those so far still hold if it fails. */
  private *searchWithLps(presolved: Presolved, start?: Priced): Work {
    try {
      yield* this.branchAndPrice(presolved, start);
    } catch (error) {
      if (!(error instanceof HighsFailure)) throw error;
      [this.ending, this.failure] = ["solver-failure", error.message];
    }
  }

  /** The first rows of a dense problem's LP: some of those that hold up the best solution. */
  private tightRows(): number[] {
    const { kernel, incumbent, uniform } = this;
    const ledger = kernel.ledger(incumbent.best ?? uniform.ledger.x);
    const critical = new Set(uniform.critical);
    const tight = Array.from(kernel.model.b, (_, i) => i).filter((i) => ledger.standing(i) !== LOOSE);
    return tight.sort((i, k) => +critical.has(i) - +critical.has(k)).slice(0, 2 * LEAST_NEW_ROWS);
  }

  /** One tree after another, each on the ranges that the root of the last one leaves to a cheaper solution. */
  private *branchAndPrice(whole: Presolved, start?: Priced): Work {
    const { incumbent } = this;
    // A plain LP is solved to its optimum, whatever the gap.
    const gap = whole.linear ? Math.min(this.gap, LP_GAP) : this.gap;
    if (incumbent.gap <= gap) return;
    const highs = yield* awaited(loadHighs(this.locateFile));
    let [presolved, priced, room] = [whole, start, Number.POSITIVE_INFINITY];
    for (;;) {
      const pricing = new Pricing(presolved);
      const master = new Master(highs, presolved, incumbent.cost - incumbent.costOf(presolved.low));
      const tree = new Tree(presolved, pricing, master, incumbent, gap, room);
      if (presolved === whole) this.first?.duals.push(() => tree.root);
      try {
        this.seed(presolved, master, priced);
        const ending = yield* tree.run();
        if (ending === "size-limit") this.ending = ending;
        if (ending !== "narrow" || !tree.root) return;
      } finally {
        master.dispose();
      }
      room = incumbent.cost - tree.root.bound;
      const rates = presolved.ratesOf(tree.root.multipliers);
      const { low, high } = yield* pricing.narrow(tree.root.multipliers, room);
      const narrowed = yield* presolved.within({ low, high: incumbent.ceilings(low, high) });
      if (narrowed) incumbent.raise(Math.min(incumbent.cost, incumbent.costOf(narrowed.low)));
      else incumbent.raise(incumbent.cost);
      if (narrowed?.live.length === 0) yield* incumbent.offer(narrowed.low.slice());
      if (!narrowed || incumbent.gap <= gap) return;
      presolved = narrowed;
      const multipliers = Float64Array.from(presolved.rows, (i, s) => (rates.get(i) ?? 0) * narrowed.scales[s]);
      priced = yield* new Pricing(presolved).run(multipliers, room);
    }
  }

  /** The best solution's points make the LP feasible, and earlier pricing says which others it is likely to use. */
  private seed({ variables, rows, entries }: Presolved, master: Master, priced?: Priced): void {
    const best = this.incumbent.best ?? [];
    // A linear variable pays where its slope is negative. If that is so for many, one solve with all of them is quickest.
    const ratios =
      priced?.slopes.map((slope, index) => slope / variables[index].cost || 0) ?? new Float64Array(variables.length);
    // Besides those that pay, the LP starts with a few for each row, of those that come nearest.
    const wanted = ratios.filter((ratio) => ratio < 0).length + POINTS_PER_LINE * rows.length;
    const threshold = 2 * wanted < variables.length ? ratios.toSorted()[wanted] : Number.POSITIVE_INFINITY;
    const hasRoom = entries.length <= MOST_LP_ENTRIES / 2;
    for (const [index, variable] of variables.entries()) {
      const value = Math.min(variable.high, Math.max(variable.low, best[variable.column]));
      if (!variable.linear)
        for (const t of [value, priced?.best[index] ?? (hasRoom ? variable.high : value)]) master.add(variable, t);
      else if (value > variable.low || ratios[index] <= threshold) master.add(variable, variable.high);
    }
  }
}
