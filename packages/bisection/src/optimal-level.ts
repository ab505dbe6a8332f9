import {
  type Infeasible,
  infeasibleResult,
  type Optimal,
  type OutputOf,
  type PieceOptions,
  type PlainProblem,
  pieceKernel,
} from "@overlap-minmax/problem";
import { solveUniform } from "./kernels.js";

export type OptimalLevel<V = number> = Pick<Optimal<V>, "status" | "objective" | "uniform" | "critical" | "scale">;

/** y*, the uniform solution and the critical rows; or else the rows that cannot be met. */
export function optimalLevel<T = number>(
  problem: PlainProblem,
  options?: PieceOptions<T>,
): OptimalLevel<OutputOf<T>> | Infeasible<OutputOf<T>>;
export function optimalLevel<T>(
  problem: PlainProblem,
  options: PieceOptions<T> = {},
): OptimalLevel<unknown> | Infeasible {
  const kernel = pieceKernel(problem, options);
  const { model } = kernel;
  const found = solveUniform(kernel);
  if (found.status === "infeasible") return infeasibleResult(kernel, found.violated);
  const { scale } = model.units;
  return {
    status: "optimal",
    objective: model.out(found.level),
    uniform: model.output(found.ledger.x),
    critical: found.critical,
    ...(scale !== undefined && { scale: model.ar.toNumber(scale) }),
  };
}
