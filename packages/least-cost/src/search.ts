import type { Vector } from "@overlap-minmax/arithmetic";
import { rowLevel } from "@overlap-minmax/bisection";
import { leximax } from "@overlap-minmax/minimal-optimal";
import { type Kernel, LOOSE, type Uniform } from "@overlap-minmax/problem";
import type { Highs } from "highs";
import { Ascent } from "./ascent.js";
import { Branching, MOST_LP_ENTRIES } from "./branching.js";
import { loadHighs } from "./highs.js";
import { Master } from "./master.js";
import { type Priced, Pricing } from "./pricing.js";
import { repair } from "./repair.js";
import { Space } from "./space.js";
import { Standing } from "./standing.js";
import type { Work } from "./work.js";

/** What a search at one level leaves for the search at another. */
export interface Start {
  /** A solution at a level that is not higher. */
  readonly x?: Vector<number>;
  /** A bound from a level that is not lower. */
  readonly bound?: number;
  /** The price of a unit of each row that had one. */
  readonly rates?: ReadonlyMap<number, number>;
}

/** Up to this many entries, the fairest solution is a cheap first guess. */
const SMALL = 2000;

/** Beyond this many, a bound is worth more than a second guess. */
const LARGE = 1_000_000;

/** Up to this many, the LP is quicker than any preparation for it. */
const QUICK_LP = 20_000;

/** In a sparse problem most rows matter, so all are priced from the start. In a dense one, a few do. */
const SPARSE_SHARE = 0.25;

const ASCENT_ROUNDS = 80;

/** With more rows than this, the LP takes so long that the ascent runs its course first. */
const QUICK_LP_ROWS = 3000;

/** With more than this, the simplex method would not end in any time that a user gives it. */
const MOST_LP_ROWS = 20_000;

/** Besides the axes that pay, the LP starts with this many for each row, of those that come nearest. */
const SPARE_AXES_PER_ROW = 2;

/** A plain LP is solved to its optimum, whatever the gap. */
const LP_GAP = 1e-11;

/** One search for the cheapest solution below a uniform one. */
export class Search {
  readonly standing: Standing;
  ending: Branching["ending"] = "stalled";
  rates: Start["rates"];

  constructor(
    private readonly kernel: Kernel<number>,
    private readonly uniform: Uniform<number>,
    private readonly gap: number,
    private readonly start: Start,
    private readonly locateFile?: (file: string) => string,
  ) {
    this.standing = new Standing(kernel, uniform.ledger.x);
    this.standing.raise(start.bound ?? 0);
    this.rates = start.rates;
  }

  *run(): Work {
    const { kernel, uniform, standing, start } = this;
    const top = uniform.ledger.x;
    yield* standing.offer((start.x ?? top).slice(), false);
    if (kernel.model.problem.cost && kernel.model.entries.length <= LARGE) yield* standing.offer(top.slice());
    if (kernel.model.entries.length <= SMALL) yield* standing.offer(leximax(kernel, uniform, rowLevel));
    if (standing.gap <= LP_GAP) return;

    const space = yield* Space.below(kernel, uniform.ledger, standing.prices);
    standing.raise(standing.costOf(space.low));
    if (standing.gap <= LP_GAP || space.live.length === 0) return;
    const pricing = new Pricing(space);
    const sparse = space.liveEntries <= Math.max(SMALL, SPARSE_SHARE * space.live.length * top.length);
    yield* space.add(sparse ? space.live : [...(start.rates?.keys() ?? []), ...this.tightRows()]);
    const fitsLp = space.rows.length <= MOST_LP_ROWS;
    const priced =
      sparse && space.entries.length > QUICK_LP
        ? yield* this.ascend(space, pricing, space.rows.length <= QUICK_LP_ROWS)
        : undefined;
    if (fitsLp) yield* this.branch(space, pricing, priced);
    else this.ending = "size-limit";
  }

  /** Some of the rows that hold up the best solution. */
  private tightRows(): number[] {
    const { kernel, standing, uniform } = this;
    const ledger = kernel.ledger(standing.best ?? uniform.ledger.x);
    const critical = new Set(uniform.critical);
    const tight = Array.from(kernel.model.b, (_, i) => i).filter((i) => ledger.standing(i) !== LOOSE);
    return tight.sort((i, k) => +critical.has(i) - +critical.has(k)).slice(0, 16);
  }

  /** A few rounds to prepare the LP; or, for a large problem, as many as gain anything. */
  private *ascend(space: Space, pricing: Pricing, briefly: boolean): Work<Priced | undefined> {
    const { standing } = this;
    const floorCost = standing.costOf(space.low);
    const ascent = new Ascent(
      space,
      pricing,
      Float64Array.from(space.rows, (i, s) => (this.rates?.get(i) ?? 0) * space.scales[s]),
    );
    const repairs = !(briefly && space.linear);
    for (let round = 1; !ascent.spent && standing.gap > this.gap && !(briefly && round > ASCENT_ROUNDS); round++) {
      standing.raise(floorCost + (yield* ascent.round(standing.cost - floorCost)).bound);
      if (repairs && round % 30 === 0)
        yield* standing.offer(
          yield* repair(
            space,
            space.pointOf((_, index) => ascent.average[index]),
          ),
        );
    }
    return ascent.priced;
  }

  private *branch(space: Space, pricing: Pricing, priced?: Priced): Work {
    const { standing } = this;
    const gap = space.linear ? Math.min(this.gap, LP_GAP) : this.gap;
    if (standing.gap <= gap) return;
    let highs: Highs | undefined;
    yield loadHighs(this.locateFile).then((loaded) => {
      highs = loaded;
    });
    if (!highs) return;
    const master = new Master(
      highs,
      space,
      (standing.cost - standing.costOf(space.low)) / Math.min(100, space.axes.length),
    );
    const branching = new Branching(space, pricing, master, standing, gap);
    try {
      this.seed(space, master, priced);
      yield* branching.run();
    } finally {
      this.ending = branching.ending;
      this.rates = new Map(
        space.rows.flatMap((i, s) => (master.multipliers[s] > 0 ? [[i, master.multipliers[s] / space.scales[s]]] : [])),
      );
      master.dispose();
    }
  }

  /** The best solution's points make the LP feasible, and the ascent's prices say which others it is likely to use. */
  private seed({ axes, rows, entries }: Space, master: Master, priced?: Priced): void {
    const best = this.standing.best ?? [];
    // A linear axis pays where its slope is negative. If that is so for many, one solve with all of them is quickest.
    const ratios =
      priced?.slopes.map((slope, index) => slope / axes[index].price || 0) ?? new Float64Array(axes.length);
    const wanted = ratios.filter((ratio) => ratio < 0).length + SPARE_AXES_PER_ROW * rows.length;
    const threshold = 2 * wanted < axes.length ? ratios.toSorted()[wanted] : Number.POSITIVE_INFINITY;
    const hasRoom = entries.length <= MOST_LP_ENTRIES / 2;
    for (const [index, axis] of axes.entries()) {
      const value = best[axis.variable];
      if (!axis.linear)
        for (const t of [value, priced?.best[index] ?? (hasRoom ? axis.high : value)]) master.add(axis, t);
      else if (value > axis.low || ratios[index] <= threshold) master.add(axis, axis.high);
    }
  }
}
