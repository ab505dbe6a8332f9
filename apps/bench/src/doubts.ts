import { solveUniform } from "@overlap-minmax/bisection";
import { simdKernel } from "@overlap-minmax/kernel-simd";
import { bindingVariables, Doubts, sweep } from "@overlap-minmax/minimal-optimal";
import { pieceKernel } from "@overlap-minmax/problem";
import { generate, solve } from "overlap-minmax";
import { check, middle, type Section, time } from "./measure.js";
import { dense, label, sparse } from "./resources.js";

const ROUNDS = 21;

/** The time of the iteration alone, which is where the bounds are carried. */
function iterationMs(problem: ReturnType<typeof generate>, withBounds: boolean): number {
  const kernel = pieceKernel({ A: problem.A, b: problem.b }, { kernel: simdKernel }, []);
  const top = solveUniform(kernel);
  if (top.status !== "optimal") throw new Error("a generated problem was found infeasible");
  const binding = bindingVariables(kernel, top);
  return time(() => {
    const doubts = withBounds ? new Doubts(kernel, top, true) : undefined;
    sweep(kernel, top.ledger, { binding, doubts });
    doubts?.list();
  });
}

export const doubts: Section = {
  name: "uncertain",
  title: "What the error bounds add to a solve, and adaptive against float64",
  *run() {
    for (const size of [dense(2000), { ...dense(2000), family: "crowded" as const }, sparse(1e5)]) {
      const problem = generate(size);
      const result = solve(problem);
      check(problem, result);
      const rounds = Array.from({ length: ROUNDS }, () => {
        const added = iterationMs(problem, true) - iterationMs(problem, false);
        const [ms, adaptive] = (["float64", "adaptive"] as const).map((backend) =>
          time(() => solve(problem, { backend })),
        );
        return { ms, share: (100 * added) / ms, adaptive: adaptive / ms };
      });
      yield {
        problem: label(size),
        uncertain: result.uncertain?.length ?? 0,
        ms: middle(rounds.map(({ ms }) => ms)),
        "bounds, % of solve": middle(rounds.map(({ share }) => share)),
        "adaptive / float64": middle(rounds.map(({ adaptive }) => adaptive)),
      };
    }
  },
};
