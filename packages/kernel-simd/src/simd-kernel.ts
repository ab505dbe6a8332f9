import { min, minShifted, type Overlap, product } from "@overlap-minmax/overlap";
import { type DenseLoops, FloatKernel, type Kernel, type Model } from "@overlap-minmax/problem";
import { MIN, MIN_SHIFTED, PRODUCT } from "./generated/modules.js";
import { loadLoops } from "./loops.js";

const MODULES = new Map<Overlap, string>([
  [minShifted, MIN_SHIFTED],
  [min, MIN],
  [product, PRODUCT],
]);
const loaded = new Map<string, DenseLoops | undefined>();

/**
 * The float64 kernel with SIMD loops: under min-shifted, min or product, where WebAssembly runs.
 * Anywhere else it is the scalar kernel. Its `name` says which.
 */
export function simdKernel(model: Model<number>): Kernel<number> {
  const module = MODULES.get(model.overlap.source);
  if (module === undefined) return new FloatKernel(model);
  if (!loaded.has(module)) loaded.set(module, loadLoops(module));
  return new FloatKernel(model, loaded.get(module));
}
