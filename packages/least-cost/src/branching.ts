import { SHORT } from "@overlap-minmax/problem";
import type { Axis } from "./axis.js";
import type { Master } from "./master.js";
import type { Priced, Pricing } from "./pricing.js";
import { repair } from "./repair.js";
import type { Space } from "./space.js";
import type { Standing } from "./standing.js";
import type { Work } from "./work.js";

/** A part of the search: the ranges that it narrows, and the least that a solution in it can cost. */
interface Branch {
  readonly ranges: ReadonlyMap<Axis, readonly [from: number, to: number]>;
  bound: number;
}

/** The most entries of the LP, which keeps each call of HiGHS short, and well inside its 2 GiB. */
export const MOST_LP_ENTRIES = 2_500_000;
const LEAST_NEW_ROWS = 8;

/** The least share of its usual tolerance at which pricing is tried. */
const LEAST_CARE = 1e-4;

/** Two values of the LP this near are the same. */
const NOISE = 1e-11;

/**
 * Branch and price. The LP mixes points, and pricing its multipliers gives both a bound and better points. Where a
 * term is convex, a mixture promises more than its mean gives; the search then cuts that variable's range in two.
 */
export class Branching {
  /** Why it ended, if the gap is still open. */
  ending: "size-limit" | "stalled" = "stalled";
  private readonly open: Branch[] = [];
  /** The least bound of the branches that are closed. */
  private closed = Number.POSITIVE_INFINITY;
  private present: Branch["ranges"] = new Map();
  private readonly floorCost: number;

  constructor(
    private readonly space: Space,
    private readonly pricing: Pricing,
    private readonly master: Master,
    private readonly standing: Standing,
    private readonly gap: number,
  ) {
    this.floorCost = standing.costOf(space.low);
  }

  /** Follows the nearer half of each cut down, for the solutions there, and then starts again at the lowest bound. */
  *run(): Work {
    const { open, standing } = this;
    let branch: Branch | undefined = { ranges: new Map(), bound: standing.bound };
    while (branch && standing.gap > this.gap && this.ending !== "size-limit") {
      const halves: Branch[] = yield* this.explore(branch);
      if (halves.length === 0) this.closed = Math.min(this.closed, branch.bound);
      for (const half of halves.slice(1))
        open.splice(open.findLastIndex(({ bound }) => bound > half.bound) + 1, 0, half);
      branch = halves[0] ?? open.pop();
      this.report(branch?.bound);
    }
  }

  private report(bound = Number.POSITIVE_INFINITY): void {
    this.standing.raise(Math.min(bound, this.closed, this.open.at(-1)?.bound ?? bound, this.standing.cost));
  }

  private isSettled({ bound }: Branch): boolean {
    return bound >= this.standing.cost * (1 - 0.999 * this.gap);
  }

  /** Returns the halves of a branch, or none if it needs no more search. */
  private *explore(branch: Branch): Work<Branch[]> {
    const { space, master, standing } = this;
    if (this.isSettled(branch) || !this.enter(branch)) return [];
    for (let round = 1, care = 1; ; round++) {
      if (master.entries > MOST_LP_ENTRIES) this.ending = "size-limit";
      if (this.ending === "size-limit" || !(yield* this.solveMaster())) return [];
      const x = space.pointOf((axis) => this.meanOf(axis));
      const value = this.floorCost + master.value;
      const enough = Math.max(standing.cost * this.gap, standing.cost - value) / 10;
      const tolerance = (care * Math.max(enough, value - branch.bound)) / 10;
      const priced = yield* this.pricing.run(master.multipliers, tolerance);
      branch.bound = Math.max(branch.bound, this.floorCost + priced.bound);
      this.report(branch.bound);
      if (this.isSettled(branch)) return [];

      master.prune(4 * space.axes.length + 200);
      const missed = space.missedAt(x);
      const improved = (value - branch.bound > enough || space.linear) && this.addPoints(priced);
      const isFinal = !improved && missed.length === 0;
      const isRoot = branch.ranges.size === 0;
      if (isFinal || (isRoot && round % 2 === 1 && !space.linear)) yield* standing.offer(yield* repair(space, x));
      if (this.isSettled(branch)) return [];
      if (isFinal) {
        const halves = this.cut(branch, x);
        if (halves.length > 0) return halves;
        // With nothing to cut, only closer pricing can raise the bound.
        if (!this.addPoints(priced)) care /= 10;
        if (care < LEAST_CARE) return [];
      }
      yield* space.add(missed.slice(0, Math.max(LEAST_NEW_ROWS, space.rows.length / 4)));
    }
  }

  /** Sets the ranges of a branch, and says whether it holds any solution. */
  private enter(branch: Branch): boolean {
    const { space, master } = this;
    for (const axis of new Set([...this.present.keys(), ...branch.ranges.keys()])) {
      const [from, to] = branch.ranges.get(axis) ?? [axis.low, axis.high];
      if (from !== axis.from || to !== axis.to) master.confine(axis, from, to);
    }
    this.present = branch.ranges;
    if (
      branch.ranges.size === 0 ||
      space.kernel.ledger(space.pointOf((axis) => axis.to)).rowsThatAre(SHORT).length === 0
    )
      return true;
    branch.bound = Number.POSITIVE_INFINITY;
    return false;
  }

  /** With the top of every range among its points, the LP is feasible. */
  private *solveMaster(): Work<boolean> {
    const { space, master } = this;
    if (yield* master.solve()) return true;
    for (const axis of space.axes) if (axis.end > axis.start) master.add(axis, axis.to);
    return yield* master.solve();
  }

  private meanOf(axis: Axis): number {
    return Math.min(
      axis.high,
      this.master.pointsOf(axis).reduce((sum, { t, share }) => sum + share * (t - axis.low), axis.low),
    );
  }

  /** What the rows pay, at some multipliers, for an axis at t. */
  private earned(axis: Axis, t: number, multipliers: Float64Array): number {
    const { space } = this;
    let sum = 0;
    for (let k = axis.start; k < axis.end; k++) {
      const multiplier = multipliers[space.entries.slots[k]];
      if (multiplier > 0) sum += multiplier * space.gain(axis, k, t);
    }
    return sum;
  }

  private earnedByMixture(axis: Axis, multipliers = this.master.multipliers): number {
    return this.master
      .pointsOf(axis)
      .reduce((sum, { t, share }) => (share > 0 ? sum + share * this.earned(axis, t, multipliers) : sum), 0);
  }

  /** Adds each axis's best point, if it beats that axis's mixture. Says whether any was new. */
  private addPoints({ best, values }: Priced): boolean {
    const { space, master } = this;
    const noise = (NOISE * this.standing.cost) / space.axes.length;
    const better = space.axes.flatMap((axis, index) => {
      if (best[index] === axis.low || master.pointsOf(axis).some(({ t }) => t === best[index])) return [];
      const gain = axis.price * (this.meanOf(axis) - axis.low) - this.earnedByMixture(axis) - values[index];
      return gain > noise ? [{ axis, t: best[index], gain }] : [];
    });
    // A solution has at most one linear axis between its ends for each row, so most of a long list would be wasted.
    const most = space.linear ? Math.max(100, space.rows.length) : better.length;
    for (const { axis, t } of better.sort((p, q) => q.gain - p.gain).slice(0, most)) master.add(axis, t);
    return better.length > 0;
  }

  /** Cuts the axis whose mixture promises the most beyond its mean. The half that holds the mean comes first. */
  private cut({ ranges, bound }: Branch, x: Float64Array): Branch[] {
    // A row that the mixtures meet with room to spare has no multiplier, though their means may miss it.
    const ledger = this.space.kernel.ledger(x);
    const least = (this.standing.cost - bound) / 1000;
    const multipliers = this.master.multipliers.map((one, s) =>
      ledger.standing(this.space.rows[s]) === SHORT ? Math.max(one, least) : one,
    );
    let worst: Axis | undefined;
    let most = NOISE * this.standing.cost;
    for (const axis of this.space.axes) {
      const mixes = !axis.linear && this.master.pointsOf(axis).some(({ share }) => share > 0 && share < 1);
      const excess = mixes
        ? this.earnedByMixture(axis, multipliers) - this.earned(axis, this.meanOf(axis), multipliers)
        : 0;
      if (excess > most) [worst, most] = [axis, excess];
    }
    if (!worst) return [];
    const axis = worst;
    const used = this.master.pointsOf(axis).filter(({ share }) => share > NOISE);
    const ends = [
      ...used.map(({ t }) => t),
      ...(used.reduce((sum, { share }) => sum + share, NOISE) < 1 ? [axis.low] : []),
    ];
    const [left, right, mean] = [Math.min(...ends), Math.max(...ends), this.meanOf(axis)];
    const at = (mean + (left + right) / 2) / 2;
    if (!(axis.from < at && at < axis.to)) return [];
    const halves = [[axis.from, at] as const, [at, axis.to] as const].map((range) => ({
      ranges: new Map(ranges).set(axis, range),
      bound,
    }));
    return mean <= at ? halves : halves.reverse();
  }
}
