import {
  type Infeasible,
  infeasibleResult,
  isPlain,
  type Ledger,
  type Optimal,
  type OutputOf,
  type PieceOptions,
  type PlainProblem,
  pieceKernel,
  SHORT,
  violationOf,
} from "@overlap-minmax/problem";
import { levelsOf } from "@overlap-minmax/problem/internal";
import { findOptimum } from "./uniform.js";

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
  // No variable is lowered here, so the kernel's own ledgers serve as points.
  const levels = levelsOf<T, Ledger<T>>({
    kernel,
    residual: (i, level, box) => kernel.rowBalance(i, level, box),
    atLevel: (level, finished) => kernel.ledger(model.pointAt(level), isPlain(model.box), finished),
  });
  const found = findOptimum(levels);
  if (!found) {
    const top = levels.atLevel(levels.levelRange()[1]);
    return infeasibleResult(
      kernel,
      top.rowsThatAre(SHORT).map((i) => violationOf(kernel, top, i)),
    );
  }
  const { scale } = model.units;
  return {
    status: "optimal",
    objective: model.out(found.level),
    uniform: model.output(found.point.x),
    critical: found.critical,
    ...(scale !== undefined && { scale: model.ar.toNumber(scale) }),
  };
}
