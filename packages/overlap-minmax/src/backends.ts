import { type Arithmetic, checkPrecision, describe, float64, suggest } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { exact } from "@overlap-minmax/arithmetic-exact";

export const BACKENDS = ["float64", "float64-scalar", "decimal", "exact", "adaptive"] as const;
export type BackendName = (typeof BACKENDS)[number];

/** A name, or an adapter made with `defineArithmetic`. */
export type Backend = BackendName | Arithmetic<unknown>;

export interface BackendOptions {
  /** Default `float64`. */
  readonly backend?: Backend;
  /** Significant digits on `decimal` and `exact`. Default 50, at most 1,000. On `adaptive`, the most to use: default 1,000. */
  readonly precision?: number;
}

export function resolveBackend(
  { backend = "float64", precision }: BackendOptions,
  checkTime?: () => void,
): Arithmetic<unknown> {
  if (precision !== undefined) checkPrecision(precision);
  if (backend === "float64" || backend === "float64-scalar" || backend === "adaptive") return float64;
  if (backend === "decimal") return decimal(precision);
  if (backend === "exact") return exact({ precision, checkTime });
  if (typeof backend === "string") {
    throw badOption("backend", `unknown backend ${describe(backend)}; ${suggest(backend, BACKENDS)}`, "unknown-name");
  }
  if (typeof backend?.midpoint === "function" && typeof backend.add === "function") return backend;
  throw badOption("backend", `expected a name or an adapter from defineArithmetic, got ${describe(backend)}`);
}
