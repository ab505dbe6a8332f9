import type { PackagedSystem, SearchOptions, System, Value } from "@overlap-minmax/system";
import { openSystem } from "@overlap-minmax/system/internal";
import { enumerateBelow } from "./enumerate.js";
import { completeOrder } from "./order.js";
import { sweepPoint } from "./sweep.js";

/** A feasible point: a value for each variable, or one level for all, each within its bounds. */
export type Start<T = number> = ArrayLike<Value<T>> | Value<T>;

export interface PointOptions<T = number> extends SearchOptions<T> {
  /** The indices of the variables to lower first. The rest follow in natural order. */
  readonly order?: ArrayLike<number>;
}

/** Lowers a feasible point until no variable can drop. From y*, that gives a minimal-optimal solution. */
export function minimalPoint<T = number>(
  system: System<T> | PackagedSystem,
  start: Start<T>,
  options: PointOptions<T> = {},
): T[] {
  const opened = openSystem(system, options, ["order"]);
  const order = completeOrder(options.order, opened.system.columns);
  return opened.checked(sweepPoint(opened.system, opened.readStart(start), { order }).x);
}

/** Lazily gives each point that `minimalPoint` reaches in some order, once, and the natural order's first. */
export function minimalPoints<T = number>(
  system: System<T> | PackagedSystem,
  start: Start<T>,
  options: SearchOptions<T> = {},
): Generator<T[], void> {
  const opened = openSystem(system, options);
  const points = enumerateBelow(opened.system, opened.readStart(start));
  return (function* () {
    for (const x of points) yield opened.checked(x);
  })();
}
