import type { Vector } from "@overlap-minmax/arithmetic";
import { floatSum } from "@overlap-minmax/arithmetic/internal";
import type { Model } from "@overlap-minmax/problem";

/** Each variable's cost for a unit, which is 1 if the problem gives none. */
export function costsOf({ problem, columns }: Model<number>): Float64Array {
  return problem.cost?.values ?? new Float64Array(columns).fill(1);
}

export function totalCost(costs: Float64Array, x: Vector<number>): number {
  return floatSum(costs.map((cost, j) => cost * x[j]));
}

/** The order in which a sweep lowers the dearest variables first. */
export function byFallingCost(costs: Float64Array): Int32Array {
  return Int32Array.from(costs.keys()).sort((j, k) => costs[k] - costs[j]);
}
