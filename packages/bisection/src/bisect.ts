import { type Arithmetic, describe, TIE_ROUNDOFFS } from "@overlap-minmax/arithmetic";
import { Bisection, badOption } from "@overlap-minmax/arithmetic/internal";
import type { SearchOptions, Value } from "@overlap-minmax/system";
import { backendOf, checkKeys, finiteValue, resultOf, toleranceOf } from "@overlap-minmax/system/internal";

export interface BisectOptions<T = number> extends Pick<SearchOptions<T>, "backend" | "tolerance"> {
  /** Default 0. */
  readonly low?: Value<T>;
  /** Default 1. */
  readonly high?: Value<T>;
}

/**
 * The least t in [low, high] with f(t) ≥ target, to the last place of the backend; undefined if there is none.
 * f must not fall as t rises. It may have steps and plateaus, and on a plateau the answer is its left end.
 * A short number is preferred to the few floats just below it at which f has the same value.
 */
export function bisect<T = number>(
  f: (t: T, ar: Arithmetic<T>) => T,
  target: Value<T>,
  options: BisectOptions<T> = {},
): T | undefined {
  if (typeof f !== "function") throw badOption("f", `expected a function, got ${describe(f)}`);
  checkKeys(options, ["low", "high", "backend", "tolerance"], "options");
  const ar = backendOf(options.backend);
  const goal = finiteValue(ar, target, "target");
  const [low, high] = [finiteValue(ar, options.low ?? 0, "low"), finiteValue(ar, options.high ?? 1, "high")];
  if (ar.compare(low, high) > 0)
    throw badOption("low", `the range from ${ar.toNumber(low)} to ${ar.toNumber(high)} is empty`);
  const checked = (t: T): T =>
    resultOf(
      ar,
      () => f(t, ar),
      () => `f(${ar.toNumber(t)})`,
    );
  const search = new Bisection(ar, checked, toleranceOf(ar, options));
  const t = search.least(goal, low, high);
  if (ar.compare(search.at(t), goal) < 0) return undefined;
  // Rounding in f can give the floats just below 0.25 the value that 0.25 has.
  const short = ar.simplest(t, ar.min(high, ar.add(t, ar.mul(ar.abs(t), ar.mul(ar.roundoff, ar.from(TIE_ROUNDOFFS))))));
  return short !== undefined && ar.compare(search.at(short), search.at(t)) === 0 ? short : t;
}
