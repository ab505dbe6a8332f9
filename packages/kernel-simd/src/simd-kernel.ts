import { float64, isFloat64, MinmaxError } from "@overlap-minmax/arithmetic";
import { type Expression, evaluator, lower } from "@overlap-minmax/expression";
import { type DenseLoops, FloatKernel, type Kernel, type Model, scalarLoops, termsOf } from "@overlap-minmax/problem";
import { compile, type Loops, PAGES } from "./compile.js";
import { SimdLoops } from "./loops.js";
import type { Program } from "./term.js";

type Bound = Model<number>["overlap"];

const PROBES = [0.1, 1 / 3, 0.7, 0.9, 1];
const MOST_CACHED = 64;

/** One memory serves every module, since each call leaves nothing in it. */
let shared: { memory: WebAssembly.Memory; floats: Float64Array; integers: Int32Array } | undefined;
const byProgram = new Map<string, Loops | undefined>();
const byExpression = new WeakMap<Expression, Loops | undefined>();

/** Undefined if the function does something at x = 0 that neither its expression nor a 0 stands for. */
function programOf(expression: Expression, { source }: Bound): Program | undefined {
  const lowered = lower(expression);
  const raw = evaluator(lowered, float64);
  const atZero = PROBES.map((a) => source.evaluate(a, 0, float64));
  const maskX = PROBES.some(
    (a, k) => Object.is(raw(a, 0), -0) || !(Math.abs(raw(a, 0) - atZero[k]) <= 16 * float64.roundoff * atZero[k]),
  );
  if (maskX && atZero.some((value) => value !== 0)) return undefined;
  return { ...lowered, maskA: [0, ...PROBES].some((x) => !Object.is(raw(0, x), 0)), maskX };
}

function instantiate(program: Program): Loops | undefined {
  try {
    if (!shared) {
      const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
      shared = { memory, floats: new Float64Array(memory.buffer), integers: new Int32Array(memory.buffer) };
    }
    const imports = { env: { memory: shared.memory }, Math: Math as unknown as WebAssembly.ModuleImports };
    return new WebAssembly.Instance(new WebAssembly.Module(compile(program)), imports).exports as unknown as Loops;
  } catch {
    // WebAssembly or its SIMD is missing, or a content security policy forbids it.
    return undefined;
  }
}

function compiled(expression: Expression, overlap: Bound): Loops | undefined {
  let program: Program | undefined;
  try {
    program = programOf(expression, overlap);
  } catch {
    // The function throws at x = 0, which the scalar kernel reports if it matters.
  }
  if (!program) return undefined;
  const key = JSON.stringify(program, (_, value) => (typeof value === "number" ? String(value) : value));
  const loops = byProgram.has(key) ? byProgram.get(key) : instantiate(program);
  byProgram.delete(key);
  for (const oldest of byProgram.keys()) if (byProgram.size >= MOST_CACHED) byProgram.delete(oldest);
  byProgram.set(key, loops);
  return loops;
}

/**
 * The float64 kernel with SIMD loops, which are compiled on first use for any function that can be recorded. For
 * another function, or where WebAssembly does not run, it is the scalar kernel. Its `name` says which.
 */
export function simdKernel(model: Model<number>): Kernel<number> {
  if (!isFloat64(model.backend))
    throw new MinmaxError("invalid-option", "kernel", `SIMD runs on float64, and not on ${model.ar.name}`);
  const { overlap } = model;
  const { expression } = overlap;
  if (expression && !byExpression.has(expression)) byExpression.set(expression, compiled(expression, overlap));
  const loops = expression && byExpression.get(expression);
  if (!loops || !shared) return new FloatKernel(model);
  let scalar: Required<DenseLoops> | undefined;
  const scalarOnDemand = (): Required<DenseLoops> => {
    scalar ??= scalarLoops(termsOf(overlap));
    return scalar;
  };
  return new FloatKernel(model, new SimdLoops(loops, shared.floats, shared.integers, scalarOnDemand));
}
