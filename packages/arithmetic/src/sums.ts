// Compensated sums, by Knuth's two-sum: a total, and beside it the rounding errors that the total has shed.
import type { Arithmetic, Vector } from "./arithmetic.js";
import { isFloat64 } from "./float64.js";

export type Compensated<T> = readonly [total: T, shed: T];

/** On any backend. It holds in any radix. */
export function addCompensated<T>(ar: Arithmetic<T>, [total, shed]: Compensated<T>, term: T): Compensated<T> {
  const next = ar.add(total, term);
  if (ar.exact) return [next, shed];
  const taken = ar.sub(next, total);
  return [next, ar.add(shed, ar.add(ar.sub(total, ar.sub(next, taken)), ar.sub(term, taken)))];
}

/** On float64: what the addition total + term sheds. */
export function floatShed(total: number, term: number): number {
  const next = total + term;
  const taken = next - total;
  return total - (next - taken) + (term - taken);
}

/** Adds terms[from..to) to the total and the shed errors at sums[pair] and sums[pair + 1]. */
export function addFloats(terms: Float64Array, from: number, to: number, sums: Float64Array, pair: number): void {
  let total = sums[pair];
  let shed = sums[pair + 1];
  for (let k = from; k < to; k++) {
    shed += floatShed(total, terms[k]);
    total += terms[k];
  }
  sums[pair] = total;
  sums[pair + 1] = shed;
}

export function floatSum(terms: Float64Array): number {
  const pair = new Float64Array(2);
  addFloats(terms, 0, terms.length, pair, 0);
  return pair[0] + pair[1];
}

const pair = /* @__PURE__ */ new Float64Array(2);

/** Adds terms[from..to) to a sum, on any backend. */
export function addAll<T>(
  ar: Arithmetic<T>,
  sum: Compensated<T>,
  terms: Vector<T>,
  from: number,
  to: number,
): Compensated<T> {
  if (terms instanceof Float64Array && isFloat64(ar)) {
    pair[0] = sum[0] as number;
    pair[1] = sum[1] as number;
    addFloats(terms, from, to, pair, 0);
    return [pair[0] as T, pair[1] as T];
  }
  let total = sum;
  for (let k = from; k < to; k++) total = addCompensated(ar, total, terms[k]);
  return total;
}

/** Adds a term to the sum at totals[place] and sheds[place], and folds what that has shed back in as far as it goes. */
export function addAndFold<T>(ar: Arithmetic<T>, totals: Vector<T>, sheds: Vector<T>, place: number, term: T): void {
  if (totals instanceof Float64Array && isFloat64(ar)) {
    const floats: Float64Array = totals;
    const floatSheds = sheds as Vector<unknown> as Float64Array;
    const total = floats[place] + (term as number);
    const shed = floatSheds[place] + floatShed(floats[place], term as number);
    floats[place] = total + shed;
    floatSheds[place] = floatShed(total, shed);
    return;
  }
  const [total, shed] = addCompensated(ar, [totals[place], sheds[place]], term);
  [totals[place], sheds[place]] = addCompensated(ar, [total, ar.zero], shed);
}
