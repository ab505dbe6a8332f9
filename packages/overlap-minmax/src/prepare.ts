import type { Numeric } from "@overlap-minmax/arithmetic";
import { simdKernel } from "@overlap-minmax/kernel-simd";
import {
  checkKeys,
  type Infeasible,
  type Kernel,
  kernelFor,
  Model,
  Monitor,
  type MonitorOptions,
  type ProblemInput,
  type Provenance,
  type Violation,
  validateProblem,
} from "@overlap-minmax/problem";
import { type BackendOptions, resolveBackend } from "./backends.js";
import { type OverlapChoice, usableOverlap } from "./catalogue.js";

export type Problem = ProblemInput<OverlapChoice>;

export interface CommonOptions extends BackendOptions, MonitorOptions {
  /** Takes the place of the problem's own `overlap`. */
  readonly overlap?: OverlapChoice;
}

/** The type of the values in a result: numbers on float64, decimal strings on decimal and exact. */
export type ValueOf<Options> = Options extends { backend: "decimal" | "exact" }
  ? string
  : Options extends { backend: "float64" | "float64-scalar" }
    ? number
    : "backend" extends keyof Options
      ? Numeric
      : number;

export type NoOptions = Record<never, never>;

/** A problem on its backend, with the means to turn raw values into plain data. */
export interface Prepared {
  readonly kernel: Kernel<unknown>;
  readonly provenance: Provenance;
  out(value: unknown): Numeric;
  violations(raw: readonly Violation<unknown>[]): Violation[];
  infeasible(raw: { violated: readonly Violation<unknown>[] }): Infeasible;
}

const COMMON_KEYS = ["backend", "precision", "overlap", "onProgress", "timeLimit"];

/** Validates a call and wires its pieces together. `ownKeys` are the options that it takes besides the common ones. */
export function prepare(problem: Problem, options: CommonOptions, ownKeys: readonly string[]): Prepared {
  checkKeys(options, [...COMMON_KEYS, ...ownKeys], "options");
  const monitor = new Monitor(options);
  const ar = resolveBackend(options);
  const model = new Model(validateProblem(problem), ar, usableOverlap(options.overlap ?? problem.overlap), monitor);
  const scalar = options.backend === "float64-scalar";
  const kernel: Kernel<unknown> = !scalar && model.isFloat64() ? simdKernel(model) : kernelFor(model);
  const provenance = { overlap: model.overlap.name, backend: scalar ? "float64-scalar" : ar.name, kernel: kernel.name };
  const out = (value: unknown): Numeric => ar.toOutput(value);
  const violations = (raw: readonly Violation<unknown>[]): Violation[] =>
    raw.map((row) => ({
      ...row,
      required: out(row.required),
      reachable: out(row.reachable),
      shortfall: out(row.shortfall),
    }));
  return {
    kernel,
    provenance,
    out,
    violations,
    infeasible: ({ violated }) => ({ status: "infeasible", violated: violations(violated), ...provenance }),
  };
}
