import { type Arithmetic, bisected, leastReaching, type Rising } from "@overlap-minmax/arithmetic";
import type { Need } from "../kernel/kernel.js";
import type { Model } from "../kernel/model.js";
import { needOf } from "../kernel/need.js";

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
export function leastValue<T>(
  { ar, overlap }: Model<T>,
  { a, target, margin }: Omit<Need<T>, "row">,
  low: T,
  current: T,
): T {
  const curve = overlap.leastInverse
    ? new Inverted(ar, overlap.evaluate, overlap.leastInverse, a, current)
    : bisected(ar, (t) => overlap.evaluate(a, t));
  return leastReaching(ar, curve, target, margin, low, current, a);
}

/** The least value in [low, current] at which a term still ties with what it is at `current`. */
export function leastTying<T>(model: Model<T>, a: T, low: T, current: T): T {
  return leastValue(model, needOf(model, 0, a, model.overlap.evaluate(a, current)), low, current);
}
