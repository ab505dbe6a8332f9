import { tidy } from "@overlap-minmax/arithmetic";
import { uniformAt } from "@overlap-minmax/bisection";
import { type CostCurve, type Kernel, objectiveOf, type Uniform } from "@overlap-minmax/problem";
import { type CheapestOptions, checkOptions, DEFAULT_SECONDS, TimedSearch, whyCutShort } from "./cheapest.js";
import { LP_ACCURACY } from "./highs.js";

/** One level of the curve, and its search. */
interface Sample {
  readonly level: number;
  readonly run: TimedSearch;
}

/** How often the last step is halved, if the cost stops falling within it: to under half a percent of the step. */
const HALVINGS = 8;

/** The whole numbers strictly between two, middles first, so that each has a neighbour on both sides. */
function middlesFirst(first: number, last: number): number[] {
  const spans = [[first, last]];
  const order: number[] = [];
  for (const [low, high] of spans) {
    const middle = (low + high) >> 1;
    if (middle === low) continue;
    order.push(middle);
    spans.push([low, middle], [middle, high]);
  }
  return order;
}

/** The searches of one curve, which share one clock. */
class Curve {
  /** Every search so far, by rising level. */
  readonly samples: Sample[] = [];
  private readonly limit: number;

  constructor(
    private readonly kernel: Kernel<number>,
    private readonly optimum: Uniform<number>,
    private readonly options: CheapestOptions,
  ) {
    this.limit = options.timeLimit ?? DEFAULT_SECONDS;
  }

  get isOver(): boolean {
    return this.kernel.model.monitor.elapsed >= this.limit || this.options.stopSignal?.aborted === true;
  }

  /** Starts a search from its neighbours, and gives it one of `shares` equal shares of the time that is left. */
  async sample(level: number, shares: number): Promise<Sample> {
    const { kernel, optimum, samples } = this;
    const place = samples.findLastIndex((other) => other.level <= level) + 1;
    const below = samples[place - 1]?.run;
    const start = { x: below?.found.x, rates: below?.search.rates, bound: this.boundAt(level) };
    const uniform = level === optimum.level ? optimum : uniformAt(kernel, level);
    const sample = { level, run: new TimedSearch(kernel, uniform, this.options, start) };
    samples.splice(place, 0, sample);
    await this.advance(sample, shares);
    return sample;
  }

  /** Shares the time that is left among those of these searches that are open, until they end or it does. */
  async resume(samples: readonly Sample[]): Promise<void> {
    const open = (): Sample[] => samples.filter(({ run }) => run.isOpen);
    for (let waiting = open(); waiting.length > 0 && !this.isOver; waiting = open()) {
      for (const [k, sample] of waiting.entries()) await this.advance(sample, waiting.length - k);
      // Time that the last search leaves is too short for any other.
      if (waiting[waiting.length - 1].run.isOpen) return;
    }
  }

  /** A solution at one level is one at every higher level, and a bound holds at every lower one. */
  costAt(level: number): number {
    return Math.min(...this.samples.flatMap((other) => (other.level <= level ? other.run.found.cost : [])));
  }

  boundAt(level: number): number {
    return Math.max(0, ...this.samples.flatMap((other) => (other.level >= level ? other.run.found.lowerBound : [])));
  }

  private async advance({ run }: Sample, shares: number): Promise<void> {
    const { elapsed } = this.kernel.model.monitor;
    const endOf = (count: number): number => (count === 1 ? this.limit : elapsed + (this.limit - elapsed) / count);
    // A few levels that were searched say more than many that were only guessed at.
    await run.advance(endOf(shares), endOf(Math.min(shares, 3)));
    if (!run.isOpen) run.close();
  }
}

/** The points of a curve. The two ends come first, then the levels between, and then any search that was cut short. */
async function pointsOf(
  curve: Curve,
  { model }: Kernel<number>,
  lowest: number,
  steps: number,
): Promise<CostCurve["points"]> {
  const highest = Math.max(lowest, model.levelRange()[1]);
  const first = await curve.sample(lowest, highest === lowest ? 1 : steps + 1);
  // Only a finished search at the top shows where the cost stops falling, so that may take a third of the time.
  const top = highest === lowest ? first : await curve.sample(highest, Math.min(steps, 3));
  const isKnown = (): boolean => top.run.found.stopped === "gap";
  const hasStopped = (level: number): boolean =>
    isKnown() && curve.costAt(level) <= top.run.found.cost * (1 + LP_ACCURACY);
  const endLevel = (): number =>
    isKnown() ? Math.max(lowest, objectiveOf(model.ar, model.box, top.run.found.x)) : highest;

  const levels = [lowest];
  const [width, between] = [endLevel() - lowest, middlesFirst(0, steps)];
  for (const [k, step] of between.entries()) {
    const level = tidy(model.ar, lowest + (width * step) / steps, lowest + width);
    if (curve.isOver || width === 0 || hasStopped(level)) continue;
    levels.push((await curve.sample(level, between.length - k + 1)).level);
  }
  await curve.resume([top, ...curve.samples.filter((sample) => sample !== top).reverse()]);

  const falling = levels.filter((level) => !hasStopped(level) && level < endLevel()).sort((p, q) => p - q);
  let last = Math.min(endLevel(), ...levels.filter(hasStopped));
  // Solutions of one cost may differ in their level, so the end can lie below the one that was found.
  let below = falling[falling.length - 1];
  for (let k = 0; k < HALVINGS && falling.length > 0 && isKnown() && !curve.isOver; k++) {
    const { level } = await curve.sample(below + (last - below) * (k === 0 ? 1 - 2 ** -HALVINGS : 0.5), 1);
    if (hasStopped(level)) last = level;
    else if (k === 0) break;
    else below = level;
  }
  return [...falling, last].map((level) => {
    const cost = curve.costAt(level >= endLevel() ? highest : level);
    return { level, cost, lowerBound: Math.min(cost, curve.boundAt(level)) };
  });
}

/** The least cost against the level, in up to `steps` even steps from y* to where it stops falling. */
export async function cheapestByLevel(
  kernel: Kernel<number>,
  optimum: Uniform<number>,
  steps: number,
  options: CheapestOptions = {},
): Promise<Pick<CostCurve, "points" | "stopped" | "failure">> {
  checkOptions(options);
  const curve = new Curve(kernel, optimum, options);
  try {
    const points = await pointsOf(curve, kernel, optimum.level, steps);
    const early = curve.samples.map(({ run }) => run.found).find(({ stopped }) => stopped !== "gap");
    return {
      points,
      stopped: early?.stopped ?? (curve.isOver ? whyCutShort(options) : "gap"),
      ...(early?.failure !== undefined && { failure: early.failure }),
    };
  } finally {
    for (const { run } of curve.samples) run.close();
  }
}
