import { describe, MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { rowLevel } from "@overlap-minmax/bisection";
import { leximax, optimalRanges, sweep } from "@overlap-minmax/minimal-optimal";
import { type CostBounds, checkTimeLimit, type Kernel, SHORT, type Uniform } from "@overlap-minmax/problem";
import { Axis } from "./axis.js";
import { loadHighs, minimise } from "./highs.js";
import { Relaxation } from "./relaxation.js";
import { repair } from "./repair.js";

export interface CheapestOptions {
  /** The relative gap at which to stop. Default 1e-6; 1e-4 for a function that declares no pieces. */
  readonly gap?: number;
  /** In seconds. Default 60. */
  readonly timeLimit?: number;
  /** Where HiGHS finds `highs.wasm`, in a browser. */
  readonly locateFile?: (file: string) => string;
}

export interface Cheapest extends CostBounds {
  /** Minimal-optimal, and no dearer than the natural order's solution or the leximax one. */
  readonly x: Vector<number>;
}

/** The most entries of a model, which keeps HiGHS well inside its 2 GiB. */
const MOST_MODEL_ENTRIES = 5_000_000;
const LEAST_NEW_ROWS = 5;

/** The optimal solution of least cost, with a lower bound from an outer approximation that is refined until they meet. */
export async function cheapest(
  kernel: Kernel<number>,
  uniform: Uniform<number>,
  options: CheapestOptions = {},
): Promise<Cheapest> {
  const { problem, overlap, monitor, columns } = kernel.model;
  const { gap: wanted = overlap.pieces ? 1e-6 : 1e-4, timeLimit = 60 } = options;
  checkTimeLimit(timeLimit);
  if (!(typeof wanted === "number" && wanted >= 0 && wanted < 1)) {
    throw new MinmaxError("invalid-option", "gap", `expected a number from 0 up to 1, got ${describe(wanted)}`);
  }
  const start = performance.now();
  const secondsLeft = (): number => timeLimit - (performance.now() - start) / 1000;
  const prices = problem.cost?.values ?? new Float64Array(columns).fill(1);
  const costOf = (x: Vector<number>): number => prices.reduce((sum, price, j) => sum + price * x[j], 0);
  if (!Number.isFinite(costOf(uniform.ledger.x)))
    throw new MinmaxError("too-large", "cost", "the total overflows; scale the costs down");
  const dearestFirst = [...prices.keys()].sort((j, k) => prices[k] - prices[j]);

  let best = sweep(kernel, uniform.ledger.clone()).x;
  const offer = (x: Vector<number>): void => {
    if (costOf(x) < costOf(best)) best = x;
  };
  offer(leximax(kernel, uniform, rowLevel));
  offer(sweep(kernel, uniform.ledger.clone(), { order: dearestFirst }).x);

  const ranges = optimalRanges(kernel, uniform);
  const floors = kernel.ledger(Float64Array.from(ranges, ({ min }) => min));
  const axes = ranges.flatMap(({ min, max }, j) => (min < max ? [new Axis(overlap, j, min, max)] : []));
  const relaxation = new Relaxation(kernel, floors, axes);
  const floorCost = costOf(floors.x);
  let bound = floorCost;
  const gap = (): number => (costOf(best) > bound ? 1 - bound / costOf(best) : 0);
  const stop = (why: CostBounds["stopped"]): Cheapest => {
    const cost = costOf(best);
    return { x: best, cost, lowerBound: Math.min(bound, cost), gap: gap(), stopped: gap() <= wanted ? "gap" : why };
  };

  let ledger = floors;
  let refine = (_short: ReadonlySet<number>): boolean => false;
  for (let slack = 1; gap() > wanted; ) {
    monitor.advance("least cost", Math.log(gap()), Math.log(Math.max(wanted, 1e-9)));
    const short = ledger.rowsThatAre(SHORT);
    const missing = short.filter((i) => !relaxation.has(i)).sort((i, k) => ledger.balance(i) - ledger.balance(k));
    const refined = refine(new Set(short));
    for (const i of missing.slice(0, Math.max(LEAST_NEW_ROWS, missing.length / 4))) {
      if (relaxation.size > MOST_MODEL_ENTRIES) return stop("size-limit");
      if (secondsLeft() <= 0) return stop("time-limit");
      relaxation.addRow(i);
    }
    if (!refined && missing.length === 0) {
      // Only the MIP's own gap is left to close.
      if (slack < 1e-3) return stop("stalled");
      slack /= 10;
    }
    const highs = await loadHighs(options.locateFile);
    // Costs are scaled so that the best so far is 100, which makes HiGHS's absolute tolerances relative ones.
    const unit = costOf(best) / 100;
    const model = relaxation.build((j) => Math.min(1e12, prices[j] / unit));
    if (secondsLeft() <= 0) return stop("time-limit");
    const relaxed = minimise(highs, model, secondsLeft(), 100 * slack * Math.max(wanted / 2, gap() / 10));
    if (relaxed.bound > 0) bound = Math.max(bound, floorCost + relaxed.bound * unit);
    if (!relaxed.values) return stop("time-limit");

    const mixtures = relaxation.mixtures(relaxed.values);
    const x = Float64Array.from(floors.x);
    axes.forEach((axis, k) => {
      x[axis.variable] = axis.snap(
        mixtures[k].reduce((sum, [weight, vertex]) => sum + weight * (vertex.x - axis.low), axis.low),
      );
    });
    offer(repair(kernel, x, uniform.ledger.x, dearestFirst));
    ledger = kernel.ledger(x);
    refine = (rows) => relaxation.refine(mixtures, x, rows);
  }
  return stop("gap");
}
