import { float64 } from "@overlap-minmax/arithmetic";
import { type Blocks, blockEvaluator, type Expression, lower } from "@overlap-minmax/expression";
import type { BoundOverlap } from "@overlap-minmax/overlap";

/** Sets out[k] = O(a[start + k], x[k·stride]) for k < count. A stride of 0 repeats one x. */
export type Terms = (
  a: Float64Array,
  start: number,
  count: number,
  x: Float64Array,
  stride: number,
  out: Float64Array,
) => void;

/** The scalar evaluator of each expression that is still in use. */
const programs = /* @__PURE__ */ new WeakMap<Expression, Blocks>();

/** A value that is out of range, or is not 0 at x = 0, is left to the guarded `evaluate`. */
function recordedTerms(expression: Expression, overlap: BoundOverlap<number>): Terms {
  const program = programs.get(expression) ?? blockEvaluator(lower(expression));
  programs.set(expression, program);
  const { a: entries, x: values, result } = program;
  return (a, start, count, x, stride, out) => {
    for (let done = 0; done < count; done += result.length) {
      const size = Math.min(result.length, count - done);
      for (let k = 0; k < size; k++) {
        entries[k] = a[start + done + k];
        values[k] = x[(done + k) * stride];
      }
      program.run(size);
      for (let k = 0; k < size; k++) {
        if (entries[k] === 0) out[done + k] = 0;
        else if (result[k] >= 0 && result[k] <= +(values[k] > 0)) out[done + k] = result[k];
        else out[done + k] = overlap.evaluate(entries[k], values[k]);
      }
    }
  };
}

/** Calls the function directly. At the first doubt, the guarded `evaluate` takes over, and names any fault. */
function calledTerms(overlap: BoundOverlap<number>): Terms {
  const { source } = overlap;
  return (a, start, count, x, stride, out) => {
    let k = 0;
    try {
      for (; k < count; k++) {
        const value = a[start + k] === 0 ? 0 : source.evaluate(a[start + k], x[k * stride], float64);
        if (!(typeof value === "number" && value >= 0 && value <= 1)) break;
        out[k] = value;
      }
    } catch {
      // The loop below repeats the call that threw.
    }
    for (; k < count; k++) out[k] = a[start + k] === 0 ? 0 : overlap.evaluate(a[start + k], x[k * stride]);
  };
}

/** @internal Evaluates an overlap function on many entries, with no WebAssembly. */
export function termsOf(overlap: BoundOverlap<number>): Terms {
  return overlap.expression ? recordedTerms(overlap.expression, overlap) : calledTerms(overlap);
}
