import { type Arithmetic, bisected, leastReaching, type Rising, tieMargin } from "@overlap-minmax/arithmetic";
import { type Kernel, type Ledger, lowerOf, type Model, type Need } from "@overlap-minmax/problem";

/** O(a, ·) up to the variable's current value, inverted in closed form. */
class Inverted<T> implements Rising<T> {
  private readonly top: T;

  constructor(
    private readonly ar: Arithmetic<T>,
    private readonly evaluate: (a: T, x: T) => T,
    private readonly inverse: (a: T, target: T) => T,
    private readonly a: T,
    current: T,
  ) {
    this.top = evaluate(a, current);
  }

  at(t: T): T {
    return this.evaluate(this.a, t);
  }

  least(target: T, low: T, high: T): T {
    const { ar } = this;
    if (ar.compare(target, ar.zero) <= 0) return low;
    if (ar.compare(target, this.top) > 0) return high;
    return ar.min(high, ar.max(low, this.inverse(this.a, target)));
  }
}

/** The least value in [low, current] at which a variable gives a row what it needs. */
export function leastValue<T>({ ar, overlap }: Model<T>, { a, target, margin }: Need<T>, low: T, current: T): T {
  const curve = overlap.leastInverse
    ? new Inverted(ar, overlap.evaluate, overlap.leastInverse, a, current)
    : bisected(ar, (t) => overlap.evaluate(a, t));
  return leastReaching(ar, curve, target, margin, low, current, a);
}

/** The floor that a row with no slack sets: the variable's value, or the left end of the plateau that it is on. */
export function floorInTightRow<T>(model: Model<T>, row: number, a: T, j: number, current: T): T {
  const { ar, overlap, box } = model;
  const target = overlap.evaluate(a, current);
  return leastValue(model, { row, a, target, margin: tieMargin(ar, target) }, lowerOf(ar, box, j), current);
}

export interface Floor<T> {
  readonly value: T;
  /** The row that sets it; null for the variable's lower bound. */
  readonly row: number | null;
}

/** How low variable j can go with the others as they are. A row is solved for only if it fails at the floor so far. */
export function floorOf<T>({ model }: Kernel<T>, ledger: Ledger<T>, j: number): Floor<T> {
  const { ar, box } = model;
  const current = ledger.x[j];
  const blockers = ledger.blockers(j);
  let value = lowerOf(ar, box, j);
  let row: number | null = null;
  while (ar.compare(value, current) < 0) {
    const need = blockers.next(value);
    if (!need) break;
    value = leastValue(model, need, value, current);
    row = need.row;
  }
  return { value, row };
}
