import { type Arithmetic, float64, isFloat64, SMALL_VALUE_FACTOR, TIE_ROUNDOFFS } from "@overlap-minmax/arithmetic";
import { type Expression, evaluator, record } from "@overlap-minmax/expression";
import { roundingOf } from "@overlap-minmax/expression/internal";
import type { Overlap } from "./overlap.js";

export interface Recording {
  readonly expression?: Expression;
  /** How many times more a term errs than the tie rule allows for; at least 1. */
  readonly noise: number;
}

const POINTS = [0.1, 0.6, 0.999, 1];

/** Below this a value is left out: every formula that cancels has lost its digits there. */
const LEAST_VALUE = 0.004;

/** This only sets how wide a tie is. Whether a value can be trusted is judged by the rounding at that very value. */
function noiseOf<T>(expression: Expression, ar: Arithmetic<T>): number {
  const both = [expression, roundingOf(expression)].map((one) => evaluator(one, ar));
  const ratios = POINTS.flatMap((a) =>
    POINTS.map((x) => {
      const [value, error] = both.map((at) => ar.toNumber(at(ar.from(a), ar.from(x))));
      const size = Math.min(1, SMALL_VALUE_FACTOR * value);
      return size < SMALL_VALUE_FACTOR * LEAST_VALUE ? 1 : error / (size * (TIE_ROUNDOFFS / 2));
    }),
  );
  // A root's slope is infinite where its argument is 0, which says nothing of the function at large.
  return Math.max(1, ...ratios.filter(Number.isFinite));
}

/** Beyond this much noise, float64 may be wrong about how noisy a formula is. */
const DROWNED = 2 ** 15;

/** A function that is not frozen may have parameters that change between solves, so it is recorded each time. */
const recordings = /* @__PURE__ */ new WeakMap<Overlap, Recording>();

export function recordingOf<T>(overlap: Overlap, ar: Arithmetic<T>): Recording {
  let recording = recordings.get(overlap);
  if (!recording) {
    const expression = overlap.evaluate.length === 2 ? undefined : record((a, x, on) => overlap.evaluate(a, x, on));
    recording = { expression, noise: expression ? noiseOf(expression, float64) : 1 };
    if (Object.isFrozen(overlap)) recordings.set(overlap, recording);
  }
  const { expression, noise } = recording;
  if (ar.exact) return { expression, noise: 1 };
  return expression && noise > DROWNED && !isFloat64(ar) ? { expression, noise: noiseOf(expression, ar) } : recording;
}
