import { float64 } from "@overlap-minmax/arithmetic";
import { type BoundOverlap, min, minShifted, type Overlap, product } from "@overlap-minmax/overlap";
import { BLOCK, type Program, record } from "./program.js";

/** Sets out[k] = O(a[start + k], x[k·stride]) for k < count. A stride of 0 repeats one x. */
export type Terms = (
  a: Float64Array,
  start: number,
  count: number,
  x: Float64Array,
  stride: number,
  out: Float64Array,
) => void;

// These select by multiplication, since Math.min branches, and on real data half such branches are mispredicted.
// The SIMD kernel rounds exactly as they do.
const minShiftedTerms: Terms = (a, start, count, x, stride, out) => {
  for (let k = 0; k < count; k++) {
    const entry = a[start + k];
    const value = x[k * stride];
    const first = +(entry < value);
    const least = first * entry + (1 - first) * value;
    const excess = entry + value - 1;
    out[k] = least / (1 + least - 0.5 * (excess + Math.abs(excess)));
  }
};

const minTerms: Terms = (a, start, count, x, stride, out) => {
  for (let k = 0; k < count; k++) {
    const first = +(a[start + k] < x[k * stride]);
    out[k] = first * a[start + k] + (1 - first) * x[k * stride];
  }
};

const productTerms: Terms = (a, start, count, x, stride, out) => {
  for (let k = 0; k < count; k++) out[k] = a[start + k] * x[k * stride];
};

const TUNED = new Map<Overlap, Terms>([
  [minShifted, minShiftedTerms],
  [min, minTerms],
  [product, productTerms],
]);

function recordedTerms(program: Program, overlap: BoundOverlap<number>): Terms {
  const { a: entries, x: values, result } = program;
  return (a, start, count, x, stride, out) => {
    for (let done = 0; done < count; done += BLOCK) {
      const size = Math.min(BLOCK, count - done);
      for (let k = 0; k < size; k++) {
        entries[k] = a[start + done + k];
        values[k] = x[(done + k) * stride];
      }
      program.run(size);
      for (let k = 0; k < size; k++) {
        if (entries[k] === 0) out[done + k] = 0;
        else if (values[k] > 0 && result[k] >= 0 && result[k] <= 1) out[done + k] = result[k];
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

/** The fastest way to evaluate this overlap function on many entries. */
export function termsOf(overlap: BoundOverlap<number>): Terms {
  const tuned = TUNED.get(overlap.source);
  if (tuned) return tuned;
  const program = record(overlap.source);
  return program ? recordedTerms(program, overlap) : calledTerms(overlap);
}
