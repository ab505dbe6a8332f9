import { isFloat64 } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { OPERATIONS, remembered } from "@overlap-minmax/expression/internal";
import { fusedKernel } from "@overlap-minmax/kernel-fused";
import { type DenseLoops, FloatKernel, type Kernel, type Model, scalarLoops, termsOf } from "@overlap-minmax/problem";
import { compile, type Loops, PAGES } from "./compile.js";
import { SimdLoops } from "./loops.js";
import { type Program, programOf } from "./program.js";

const MOST_CACHED = 64;

/** One memory serves every module, since each call leaves nothing in it. */
let shared: { memory: WebAssembly.Memory; floats: Float64Array; integers: Int32Array } | undefined;
const byProgram = new Map<string, Loops | undefined>();

function instantiate(program: Program): Loops | undefined {
  try {
    if (!shared) {
      const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
      shared = { memory, floats: new Float64Array(memory.buffer), integers: new Int32Array(memory.buffer) };
    }
    const float = Object.fromEntries(Object.entries(OPERATIONS).map(([name, row]) => [name, row.float]));
    const imports = { env: { memory: shared.memory }, float };
    return new WebAssembly.Instance(new WebAssembly.Module(compile(program)), imports).exports as unknown as Loops;
  } catch {
    // WebAssembly or its SIMD is missing, or a content security policy forbids it.
    return undefined;
  }
}

const compiled = /* @__PURE__ */ remembered((expression): Loops | undefined => {
  const program = programOf(expression);
  const key = JSON.stringify(program, (_, value) => (typeof value === "number" ? String(value) : value));
  const loops = byProgram.has(key) ? byProgram.get(key) : instantiate(program);
  byProgram.delete(key);
  for (const oldest of byProgram.keys()) if (byProgram.size >= MOST_CACHED) byProgram.delete(oldest);
  byProgram.set(key, loops);
  return loops;
});

/**
 * The float64 kernel with SIMD loops, which are compiled on first use for any function that can be recorded. For
 * another function, or where WebAssembly does not run, it is the scalar kernel. Its `name` says which.
 */
export function simdKernel(model: Model<number>): Kernel<number> {
  if (!isFloat64(model.backend)) throw badOption("kernel", `SIMD runs on float64, and not on ${model.ar.name}`);
  const { overlap } = model;
  const { expression } = overlap;
  const loops = expression && compiled(expression);
  if (!loops || !shared) return fusedKernel(model);
  let scalar: Required<DenseLoops> | undefined;
  const scalarOnDemand = (): Required<DenseLoops> => {
    scalar ??= scalarLoops(termsOf(overlap));
    return scalar;
  };
  return new FloatKernel(model, new SimdLoops(loops, shared.floats, shared.integers, scalarOnDemand));
}
