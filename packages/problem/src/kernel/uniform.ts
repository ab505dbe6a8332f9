import type { Ledger } from "./kernel.js";

/** The uniform-optimal solution on a kernel: what bisection finds, and what the iteration starts from. */
export interface Uniform<T> {
  readonly status: "optimal";
  /** y* */
  readonly level: T;
  /** The point, and its slacks. Clone it before lowering anything. */
  readonly ledger: Ledger<T>;
  readonly critical: number[];
}
