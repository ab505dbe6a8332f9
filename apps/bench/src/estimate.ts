import { findOptimum } from "@overlap-minmax/bisection/internal";
import { simdKernel } from "@overlap-minmax/kernel-simd";
import { completeOrder } from "@overlap-minmax/minimal-optimal";
import { emptyStops, estimateErrors, findBinding, sweepPoint } from "@overlap-minmax/minimal-optimal/internal";
import { pieceKernel } from "@overlap-minmax/problem";
import { checkSolution, KernelSystem, levelsOf } from "@overlap-minmax/problem/internal";
import { type Generated, generate, solve } from "overlap-minmax";
import { check, middle, type Section, time } from "./measure.js";
import { dense, label, sparse } from "./resources.js";

/** The time of the estimate alone, straight after the stages that it follows in a solve. */
function estimateMs(problem: Generated): number {
  const system = new KernelSystem(pieceKernel({ A: problem.A, b: problem.b }, { kernel: simdKernel }));
  const top = findOptimum(levelsOf(system));
  if (!top) throw new Error("a generated problem was found infeasible");
  const stops = emptyStops<number>(completeOrder(undefined, system.columns));
  const plan = { order: stops.order, binding: findBinding(system, top), stoppedBy: stops.row };
  const swept = sweepPoint(system, top.point, plan);
  const checked = checkSolution(system, swept.x, swept);
  return time(() => estimateErrors(system, top, checked, stops));
}

export const estimate: Section = {
  name: "uncertain",
  title: "The error estimate's share of a solve, and adaptive against float64",
  *run() {
    for (const size of [dense(2000), { ...dense(2000), family: "crowded" as const }, sparse(1e5)]) {
      const problem = generate(size);
      const result = solve(problem);
      check(problem, result);
      const rounds = Array.from({ length: 21 }, () => {
        const own = estimateMs(problem);
        const [ms, adaptive] = (["float64", "adaptive"] as const).map((backend) =>
          time(() => solve(problem, { backend })),
        );
        return { ms, share: (100 * own) / ms, adaptive: adaptive / ms };
      });
      yield {
        problem: label(size),
        uncertain: result.uncertain?.length ?? 0,
        ms: middle(rounds.map(({ ms }) => ms)),
        "estimate, % of solve": middle(rounds.map(({ share }) => share)),
        "adaptive / float64": middle(rounds.map(({ adaptive }) => adaptive)),
      };
    }
  },
};
