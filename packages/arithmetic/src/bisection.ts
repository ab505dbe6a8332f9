import type { Arithmetic } from "./arithmetic.js";

interface Sample<T> {
  readonly t: T;
  readonly value: T;
}

/**
 * Bisection on the predicate f(t) ≥ target, for a non-decreasing f. It always returns the end that passes, so it finds
 * the left end of a plateau. Secants propose points, and a step that gains too little is followed by a halving.
 * Samples are kept, so that a second, nearby target costs only a few evaluations.
 */
export class Bisection<T> {
  private readonly samples: Sample<T>[] = [];

  constructor(
    private readonly ar: Arithmetic<T>,
    private readonly f: (t: T) => T,
    private readonly tolerance?: T,
  ) {}

  /** f(t), evaluated at most once. */
  at(t: T): T {
    return (this.samples.find((sample) => this.ar.compare(sample.t, t) === 0) ?? this.sample(t)).value;
  }

  /** The least t in [low, high] with f(t) ≥ target, to the tolerance or the last place; `high` if there is none. */
  least(target: T, low: T, high: T): T {
    const { ar, tolerance } = this;
    let fails: Sample<T> = { t: low, value: this.at(low) };
    if (ar.compare(fails.value, target) >= 0) return low;
    let passes: Sample<T> = { t: high, value: this.at(high) };
    if (ar.compare(passes.value, target) < 0) return high;
    let failedBefore: Sample<T> | undefined;
    let passedBefore: Sample<T> | undefined;
    const narrow = (sample: Sample<T>): void => {
      if (ar.compare(sample.value, target) >= 0) [passedBefore, passes] = [passes, sample];
      else [failedBefore, fails] = [fails, sample];
    };
    const inside = (t: T | undefined): t is T =>
      t !== undefined && ar.compare(fails.t, t) < 0 && ar.compare(t, passes.t) < 0;
    for (const sample of this.samples) if (inside(sample.t)) narrow(sample);

    let stride = ar.mul(ar.roundoff, ar.two);
    for (let halve = false; ; ) {
      const middle = ar.midpoint(fails.t, passes.t);
      if (middle === undefined) return passes.t;
      if (tolerance !== undefined && ar.compare(ar.sub(passes.t, fails.t), tolerance) <= 0) return passes.t;
      const before = { fails, passes };
      let guess: T | undefined;
      // On an exact backend each secant would multiply the digits, where a halving adds one bit.
      if (!halve && !ar.exact) {
        // Two failing points see the rising part even when the passing end lies on a plateau.
        // Until there are two, the passing ones serve: a chord from one fixed end converges only linearly.
        guess = failedBefore
          ? this.secant(fails, failedBefore, target)
          : passedBefore && this.secant(passes, passedBefore, target);
        if (!failedBefore && !inside(guess)) guess = undefined;
        if (guess === undefined || ar.compare(guess, passes.t) >= 0)
          guess = this.secant(fails, passes, target) ?? middle;
        // Secants close in from one side. A stride that keeps growing steps over the root and closes the bracket.
        const step = ar.mul(stride, ar.abs(ar.min(guess, passes.t)));
        const held = ar.min(ar.max(guess, ar.add(fails.t, step)), ar.sub(passes.t, step));
        if (ar.compare(held, guess) !== 0) stride = ar.mul(stride, ar.from(4));
        guess = held;
      }
      narrow(this.sample(inside(guess) ? guess : middle));
      halve = !halve && !this.gained(before.fails, before.passes, fails, passes, target);
    }
  }

  private sample(t: T): Sample<T> {
    const sample = { t, value: this.f(t) };
    this.samples.push(sample);
    return sample;
  }

  private secant(from: Sample<T>, to: Sample<T>, target: T): T | undefined {
    const { ar } = this;
    if (ar.compare(from.value, to.value) === 0) return undefined;
    const share = ar.div(ar.sub(target, from.value), ar.sub(to.value, from.value));
    const t = ar.add(from.t, ar.mul(share, ar.sub(to.t, from.t)));
    return ar.is(t) ? t : undefined;
  }

  /** Whether a step at least halved the bracket, or the distance from the target at the end that moved. */
  private gained(oldLow: Sample<T>, oldHigh: Sample<T>, low: Sample<T>, high: Sample<T>, target: T): boolean {
    const { ar } = this;
    const halved = (was: T, is: T): boolean => ar.compare(ar.mul(ar.two, ar.abs(is)), ar.abs(was)) < 0;
    const [was, is] = low === oldLow ? [oldHigh, high] : [oldLow, low];
    return (
      halved(ar.sub(oldHigh.t, oldLow.t), ar.sub(high.t, low.t)) ||
      halved(ar.sub(was.value, target), ar.sub(is.value, target))
    );
  }
}
