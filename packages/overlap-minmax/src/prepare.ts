import { type Arithmetic, type ClosedForms, describe, type Numeric, type Vector } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { isHomogeneous } from "@overlap-minmax/expression/internal";
import { FaultSystem, type Loss, modelOfLosses } from "@overlap-minmax/faults/internal";
import { fusedKernel } from "@overlap-minmax/kernel-fused";
import { simdKernel } from "@overlap-minmax/kernel-simd";
import {
  type AnyInput,
  checkKeys,
  type Infeasible,
  infeasibleResult,
  type Kernel,
  kernelFor,
  Model,
  Monitor,
  type MonitorOptions,
  type ProblemInput,
  type Provenance,
  provenanceOf,
  type Problem as Validated,
  type Violation,
  validateProblem,
  withDemands,
} from "@overlap-minmax/problem";
import { KernelSystem, type SumSystem, violationsAt } from "@overlap-minmax/problem/internal";
import { type BackendOptions, resolveBackend } from "./backends.js";
import { type OverlapChoice, usableOverlap } from "./catalogue.js";

export type Problem = ProblemInput<OverlapChoice>;

/** A problem with lists of any kind, or as `validateProblem` returns it, which is not checked again. */
export type AnyProblem = AnyInput<OverlapChoice> | Validated<OverlapChoice>;

export interface CommonOptions extends BackendOptions, MonitorOptions {
  /** Takes the place of the problem's own `overlap`. */
  readonly overlap?: OverlapChoice;
}

/** The type of the values in a result: numbers on float64 and adaptive, decimal strings on decimal and exact. */
export type ValueOf<Options> = Options extends { backend: "decimal" | "exact" }
  ? string
  : Options extends { backend: "float64" | "float64-scalar" | "adaptive" }
    ? number
    : "backend" extends keyof Options
      ? Numeric
      : number;

export type NoOptions = Record<never, never>;

/** A call's options. The first part shows which backend was chosen; the second types callbacks, and refuses typos. */
export type Given<Options, Known> = { [Key in keyof Options]: Key extends keyof Known ? Options[Key] : never } & Known;

/** A problem on its backend, with the means to turn raw values into plain data. */
export interface Prepared {
  readonly system: SumSystem<unknown>;
  /** The same system, if the problem has faults. */
  readonly faults?: FaultSystem<unknown>;
  readonly provenance: Provenance;
  /** What results repeat of the problem, if they have no other provenance. */
  readonly echo: Pick<Provenance, (typeof ECHOED)[number]>;
  /** On an exact backend, the closed forms of some values. */
  readonly forms?: (values: readonly unknown[]) => ClosedForms;
  out(value: unknown): Numeric;
  withDemands(b: Vector<unknown>): Prepared;
  withBackend(ar: Arithmetic<unknown>): Prepared;
  /** The ordinary problem that has a row for each of these losses. */
  withLosses(losses: readonly Loss[]): Prepared;
  /** The result for rows that fall short; by default, those that do with every variable at its upper bound. */
  infeasible(violated?: readonly Violation<unknown>[]): Infeasible;
}

const ECHOED = ["scale", "faults", "id"] as const;
const COMMON_KEYS = ["backend", "precision", "overlap", "onProgress", "timeLimit", "signal"];

export function checkBoolean(value: unknown, name: string): void {
  if (value !== undefined && typeof value !== "boolean")
    throw badOption(name, `expected true or false, got ${describe(value)}`);
}

/** Validates a call and wires its pieces together. `ownKeys` are the options that it takes besides the common ones. */
export function prepare(problem: AnyProblem, options: CommonOptions, ownKeys: readonly string[]): Prepared {
  checkKeys(options, [...COMMON_KEYS, ...ownKeys], "options");
  const monitor = new Monitor(options);
  if (options.backend === "exact" || (typeof options.backend === "object" && options.backend?.exact))
    monitor.advice = "; the decimal backend is quicker, at any precision";
  const ar = resolveBackend(options, options.timeLimit === undefined ? undefined : () => monitor.checkTime());
  const overlap = usableOverlap(options.overlap ?? problem?.overlap, ar);
  return wire(
    new Model(validateProblem(problem), ar, overlap, monitor),
    typeof options.backend === "string" ? options.backend : ar.name,
  );
}

function wire(model: Model<unknown>, backend: string): Prepared {
  const floatKernel = backend === "float64-scalar" ? fusedKernel : simdKernel;
  const kernel: Kernel<unknown> = model.isFloat64() ? floatKernel(model) : kernelFor(model);
  const faults = model.problem.faults ? new FaultSystem(kernel) : undefined;
  const system = faults ?? new KernelSystem(kernel);
  const { expression } = model.overlap;
  const scaleCancels = model.problem.scale !== undefined && expression !== undefined && isHomogeneous(expression);
  const provenance = { ...provenanceOf(kernel), backend, ...(scaleCancels && { scaleCancels }) };
  const { closedForm, closedForms = closedForm && ((values) => ({ forms: values.map(closedForm) })) } = model.ar;
  const inUnits = (values: readonly unknown[]): unknown[] => {
    const known = new Map([...new Set(values)].map((value) => [value, model.units.on(value)]));
    return values.map((value) => known.get(value));
  };
  return {
    system,
    faults,
    provenance,
    echo: Object.fromEntries(ECHOED.flatMap((key) => (key in provenance ? [[key, provenance[key]]] : []))),
    forms: closedForms && ((values) => closedForms(inUnits(values))),
    out: (value) => model.out(value),
    infeasible: (violated = violationsAt(system)) => ({ ...infeasibleResult(kernel, violated), ...provenance }),
    withDemands: (b) => wire(withDemands(model, b), backend),
    withLosses: (losses) => wire(faults ? modelOfLosses(model, faults.groups, losses) : model, backend),
    withBackend: (ar) => wire(new Model(model.problem, ar, model.overlap.source, model.monitor), backend),
  };
}
