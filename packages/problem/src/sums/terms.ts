import type { Vector } from "@overlap-minmax/arithmetic";
import { type Terms, termsOf } from "../kernel/float/terms.js";
import type { Kernel } from "../kernel/kernel.js";

/** Sets out[k] = O(a[start + k], x[k·stride]) for k < count, on any backend. A stride of 0 repeats one x. */
export type TermsOn<T> = (
  a: Vector<T>,
  start: number,
  count: number,
  x: Vector<T>,
  stride: number,
  out: Vector<T>,
) => void;

/** A row's or a column's terms in bulk, by the quickest way that a kernel offers. */
export function termsOn<T>(kernel: Kernel<T>): TermsOn<T> {
  const { model } = kernel;
  if (model.isFloat64()) return (kernel.bulkTerms ?? termsOf(model.overlap)) as Terms as unknown as TermsOn<T>;
  const { ar, overlap } = kernel.model;
  const term = kernel.rememberedTerm?.bind(kernel) ?? overlap.evaluate;
  return (a, start, count, x, stride, out) => {
    for (let k = 0; k < count; k++)
      out[k] = ar.compare(a[start + k], ar.zero) === 0 ? ar.zero : term(a[start + k], x[k * stride]);
  };
}
