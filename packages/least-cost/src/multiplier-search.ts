import type { Incumbent } from "./incumbent.js";
import { MethodOfMultipliers } from "./multipliers.js";
import type { Presolved } from "./presolved.js";
import { type Dual, type Priced, Pricing, SHARE_OF_GAP } from "./pricing.js";
import { repair } from "./repair.js";
import type { Work } from "./work.js";

/** Finding a solution and a bound takes about as long as this many rounds, so no fewer lie between two such reviews. */
const ROUNDS_PER_REVIEW = 8;

/** The rounds have stalled when twice as many leave more than this share of the gap. */
const STALLED = 0.8;

/** After this many doublings of the penalties, the variables hardly move. */
const DOUBLINGS = 8;

/** The search that needs no LP. It runs the method of multipliers, and turns its rounds into solutions and bounds. */
export class MultiplierSearch {
  /** The multipliers that gave the best bound so far, and what pricing them gave. */
  dual?: Dual;
  priced?: Priced;
  readonly method: MethodOfMultipliers;
  private readonly pricing: Pricing;
  private mostRounds = Number.POSITIVE_INFINITY;

  constructor(
    private readonly presolved: Presolved,
    private readonly incumbent: Incumbent,
    private readonly gap: number,
  ) {
    this.method = new MethodOfMultipliers(presolved);
    this.pricing = new Pricing(presolved, false);
  }

  /** Only a few rounds, whose multipliers show an LP where to start. */
  *prepare(): Work {
    const { method } = this;
    yield* method.start();
    while (method.rounds < ROUNDS_PER_REVIEW) yield* this.runEpoch();
    yield* this.price();
  }

  /** Runs until the gap is reached, more rounds no longer narrow it, or it has run about `mostRounds`. */
  *run(mostRounds = Number.POSITIVE_INFINITY): Work {
    const { incumbent } = this;
    this.mostRounds = mostRounds;
    const isConvex = this.presolved.variables.every(({ concave }) => concave);
    yield* this.method.start();
    for (let before = Number.POSITIVE_INFINITY; this.isOpen && incumbent.gap < STALLED * before; ) {
      before = incumbent.gap;
      yield* this.relax();
      if (!isConvex) yield* this.harden();
    }
  }

  private get isOpen(): boolean {
    return this.incumbent.gap > this.gap && this.method.rounds < this.mostRounds;
  }

  /** Rounds in which variables may be mixtures. Their multipliers tend to those of the best bound. */
  private *relax(): Work {
    const { method, incumbent } = this;
    for (let before = Number.POSITIVE_INFINITY; this.isOpen; before = incumbent.gap) {
      const { rounds, residual } = method;
      // A review comes when the rounds have doubled, or sooner if the gap, falling as the residual does, would be reached.
      const promisesEnough = (): boolean => rounds > 0 && incumbent.gap * method.residual < this.gap * residual;
      do yield* this.runEpoch();
      while (method.rounds < rounds + ROUNDS_PER_REVIEW || (method.rounds < 2 * rounds && !promisesEnough()));
      yield* this.offer();
      if (incumbent.gap > this.gap) yield* this.price();
      if (method.rounds >= 2 * rounds && incumbent.gap > STALLED * before) return;
    }
  }

  /** Rounds with no mixtures, and a penalty that doubles until the variables have settled on a local optimum. */
  private *harden(): Work {
    const { method, incumbent } = this;
    // It takes as many rounds again as there have been.
    const rounds = Math.ceil(method.rounds / DOUBLINGS);
    let doublings = 0;
    yield* method.sweep.allowMixtures(false);
    for (; doublings < DOUBLINGS && incumbent.gap > this.gap; doublings++) {
      yield* method.runEpoch(rounds);
      if (doublings % 2 === 1) yield* this.offer();
      method.scalePenalties(2);
    }
    method.scalePenalties(2 ** -doublings);
    yield* method.sweep.allowMixtures(true);
  }

  /** Two epochs double the rounds. */
  private *runEpoch(): Work {
    const { method } = this;
    yield* method.runEpoch(Math.max(2, Math.ceil((Math.SQRT2 - 1) * method.rounds)));
    yield* method.balancePenalties();
  }

  private *offer(): Work {
    // The point is so nearly minimal that the order of its sweep hardly matters, and the natural one is quickest.
    yield* this.incumbent.offer(yield* repair(this.presolved, this.method.point), false);
  }

  private *price(): Work {
    const { method, incumbent } = this;
    const { multipliers } = method;
    // Pricing need only be accurate to a share of the gap that these multipliers are likely to leave.
    const expected = Math.min(incumbent.cost - incumbent.bound, method.residual);
    const priced = yield* this.pricing.run(multipliers, SHARE_OF_GAP * Math.max(this.gap * incumbent.cost, expected));
    const bound = incumbent.costOf(this.presolved.low) + priced.bound;
    method.sweep.distant = priced.best;
    incumbent.raise(bound);
    if (bound >= (this.dual?.bound ?? bound)) [this.dual, this.priced] = [{ multipliers, bound }, priced];
  }
}
