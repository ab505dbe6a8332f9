import { SHORT } from "@overlap-minmax/problem";
import { type Cut, chooseCut, halveWidest } from "./branching-rule.js";
import type { Incumbent } from "./incumbent.js";
import { FEW_POINTS, type Master } from "./master.js";
import type { Presolved } from "./presolved.js";
import { type Dual, type Priced, type Pricing, SHARE_OF_GAP } from "./pricing.js";
import { repair } from "./repair.js";
import type { Variable } from "./variable.js";
import type { Work } from "./work.js";

/** A node of the tree: the ranges that it narrows, and the least that a solution in it can cost. */
interface Node {
  readonly ranges: ReadonlyMap<Variable, readonly [from: number, to: number]>;
  bound: number;
}

/**
 * Why a tree ended. `closed`: no node is left. `narrow`: the gap has shrunk so far that presolve could now narrow the
 * ranges, and a new tree on those would be quicker.
 */
export type Ending = "closed" | "narrow" | "size-limit";

/** The most entries of the LP, which keeps each call of HiGHS short, and well inside its 2 GiB. */
export const MOST_LP_ENTRIES = 2_500_000;

/** A tree starts again when the incumbent has come this many times nearer to the root's bound. */
const RESTART_FACTOR = 4;

/** Rows are added in batches that grow by a quarter, from this many, so that their number is found in few rounds. */
export const LEAST_NEW_ROWS = 8;

/** Halving takes some twenty cuts for each variable of a row, so in a long row it is given up. */
const MOST_HALVINGS = 1000;

/**
 * Branch and price. The master LP mixes points of each variable, and pricing its multipliers gives both a bound and
 * better points. Where a term is convex, a mixture promises more than its mean gives, and the range is cut in two.
 */
export class Tree {
  /** The best multipliers at the root. */
  root?: Dual;
  private readonly open: Node[] = [];
  /** The least bound of the nodes that are closed. */
  private closed = Number.POSITIVE_INFINITY;
  private present: Node["ranges"] = new Map();
  private halvings = 0;
  private readonly floorCost: number;

  /** `room` is how far above the root's bound the ranges were narrowed for. */
  constructor(
    private readonly presolved: Presolved,
    private readonly pricing: Pricing,
    private readonly master: Master,
    private readonly incumbent: Incumbent,
    private readonly gap: number,
    private readonly room: number,
  ) {
    this.floorCost = incumbent.costOf(presolved.low);
  }

  /** Follows the nearer half of each cut down, for the solutions there, and then starts again at the lowest bound. */
  *run(): Work<Ending> {
    const { open, incumbent } = this;
    let node: Node | undefined = { ranges: new Map(), bound: incumbent.bound };
    while (node && incumbent.gap > this.gap) {
      const halves: Node[] = yield* this.explore(node);
      if (this.master.entries > MOST_LP_ENTRIES) return "size-limit";
      if (halves.length === 0) this.closed = Math.min(this.closed, node.bound);
      for (const half of halves.slice(1))
        open.splice(open.findLastIndex(({ bound }) => bound > half.bound) + 1, 0, half);
      node = halves[0] ?? open.pop();
      this.report(node?.bound);
      const isOpen = incumbent.gap > this.gap;
      if (isOpen && this.root && RESTART_FACTOR * (incumbent.cost - this.root.bound) < this.room) return "narrow";
    }
    return "closed";
  }

  private report(bound = Number.POSITIVE_INFINITY): void {
    this.incumbent.raise(Math.min(bound, this.closed, this.open.at(-1)?.bound ?? bound, this.incumbent.cost));
  }

  private isSettled({ bound }: Node): boolean {
    return this.incumbent.gapTo(bound) <= this.gap;
  }

  /** Column generation in one node. It returns the node's halves, or none if it needs no more search. */
  private *explore(node: Node): Work<Node[]> {
    const { presolved, master, incumbent } = this;
    const isRoot = node.ranges.size === 0;
    if (this.isSettled(node) || !this.enter(node) || this.isSettled(node)) return [];
    for (let round = 1, isLastTry = false; master.entries <= MOST_LP_ENTRIES && (yield* this.solveMaster()); round++) {
      const x = presolved.pointOf((variable) => master.meanOf(variable));
      const value = this.floorCost + master.value;
      // Below the root, the LP need only be near enough to tell a node that will be cut from one that may close.
      const enough =
        SHARE_OF_GAP * Math.max(incumbent.cost * this.gap, isRoot || isLastTry ? 0 : incumbent.cost - value);
      const tolerance = SHARE_OF_GAP * (isLastTry ? enough : Math.max(enough, value - node.bound));
      const priced = yield* this.pricing.run(master.multipliers, tolerance);
      const bound = this.floorCost + priced.bound;
      if (isRoot && bound >= (this.root?.bound ?? bound)) this.root = { multipliers: master.multipliers, bound };
      node.bound = Math.max(node.bound, bound);
      this.report(node.bound);
      if (this.isSettled(node)) return [];

      master.prune();
      const missed = presolved.missedAt(x);
      const isNear = value - node.bound <= enough && !presolved.linear;
      const improved = !isNear && this.addPoints(priced);
      const isFinal = !improved && missed.length === 0;
      if (isFinal || (isRoot && round % 2 === 1 && !presolved.linear)) yield* this.offer(x);
      if (this.isSettled(node)) return [];
      if (isFinal) {
        const cut = chooseCut(presolved, master, x);
        if (cut) return halvesOf(node, cut);
        // The mean meets every row, so the incumbent costs no more than the LP, and only pricing is left to close.
        if (!this.addPoints(priced) && isLastTry) break;
        isLastTry = true;
      }
      yield* presolved.add(missed.slice(0, Math.max(LEAST_NEW_ROWS, presolved.rows.length / 4)));
    }
    // The LP has no more to tell, for want of digits.
    const halving = !presolved.linear && this.halvings++ < MOST_HALVINGS && halveWidest(presolved, master);
    return halving ? halvesOf(node, halving) : [];
  }

  /**
   * Repairs the LP's mean, and offers it as a solution. Once ranges are being halved, the search is where a row's sum has
   * no slope, and a point a little below the true solution may pass within the tie margin. Such a point would spoil a
   * clean answer for no real saving, so from then on a point must save a fair share of the gap to be taken.
   */
  private *offer(mean: Float64Array): Work {
    const { incumbent } = this;
    const x = yield* repair(this.presolved, mean);
    if (this.halvings === 0 || incumbent.gapTo(incumbent.costOf(x)) > SHARE_OF_GAP * this.gap)
      yield* incumbent.offer(x);
  }

  /** Sets the ranges of a node, and says whether it holds any solution. */
  private enter(node: Node): boolean {
    const { presolved, master } = this;
    for (const variable of new Set([...this.present.keys(), ...node.ranges.keys()])) {
      const [from, to] = node.ranges.get(variable) ?? [variable.low, variable.high];
      if (from !== variable.from || to !== variable.to) master.confine(variable, from, to);
    }
    this.present = node.ranges;
    if (node.ranges.size === 0) return true;
    node.bound = Math.max(node.bound, this.incumbent.costOf(presolved.pointOf((variable) => variable.from)));
    if (presolved.kernel.ledger(presolved.pointOf((variable) => variable.to)).rowsThatAre(SHORT).length === 0)
      return true;
    node.bound = Number.POSITIVE_INFINITY;
    return false;
  }

  /** With the top of every range among its points, the LP is feasible. */
  private *solveMaster(): Work<boolean> {
    const { presolved, master } = this;
    if (yield* master.solve()) return true;
    for (const variable of presolved.variables) if (variable.end > variable.start) master.add(variable, variable.to);
    return yield* master.solve();
  }

  /** Adds each variable's best point, if its reduced cost is negative. Says whether any was new. */
  private addPoints({ best, values }: Priced): boolean {
    const { presolved, master } = this;
    // Gains that together could not use up the share of the gap that pricing has are not worth a column.
    const least =
      (SHARE_OF_GAP ** 2 * Math.max(this.gap, Number.EPSILON) * this.incumbent.cost) / presolved.variables.length;
    const better = presolved.variables.flatMap((variable, index) => {
      if (master.has(variable, best[index])) return [];
      const gain = master.netCostOf(variable) - values[index];
      return gain > least ? [{ variable, t: best[index], gain }] : [];
    });
    // A solution has at most one linear variable between its ends for each row, so most of a long list would be wasted.
    const most = presolved.linear ? Math.max(FEW_POINTS, presolved.rows.length) : better.length;
    for (const { variable, t } of better.sort((p, q) => q.gain - p.gain).slice(0, most)) master.add(variable, t);
    return better.length > 0;
  }
}

/** The half that holds the mean comes first. */
function halvesOf({ ranges, bound }: Node, { variable, at, mean }: Cut): Node[] {
  const halves = [[variable.from, at] as const, [at, variable.to] as const].map((range) => ({
    ranges: new Map(ranges).set(variable, range),
    bound,
  }));
  return mean <= at ? halves : halves.reverse();
}
