import loadHighs from "highs";
import { type Family, generate, solve } from "overlap-minmax";
import { compareBackends } from "./backends.js";
import { fastestHighs, linearModel, paperProcedure } from "./baselines.js";
import { findFault, REFERENCE } from "./checker.js";
import { estimate } from "./estimate.js";
import { growth } from "./exact.js";
import { faults } from "./faults.js";
import { functions, small } from "./functions.js";
import { costAtSize, curvedCost, fairest, linearCost } from "./least-cost.js";
import { againstPlainSum, check, median, type Section } from "./measure.js";
import { reading } from "./reading.js";
import { dense, files, label, memory } from "./resources.js";
import { sparseSweep } from "./sparse.js";
import { startUp } from "./start-up.js";

const DENSE_FAMILIES: readonly Family[] = ["uniform", "sorted", "crowded"];

const speed: Section = {
  name: "speed",
  title: "The whole solve call under min-shifted, against a plain sum of the entries",
  *run() {
    const sizes = [dense(632), ...DENSE_FAMILIES.map((family) => ({ ...dense(2000), family }))];
    for (const size of sizes) {
      const problem = generate(size);
      const [simd, scalar] = (["float64", "float64-scalar"] as const).map((backend) => {
        check(problem, solve(problem, { backend }));
        return againstPlainSum(problem.A.values, () => solve(problem, { backend }));
      });
      yield {
        problem: label(size),
        ...simd,
        "scalar ms": scalar.ms,
        "scalar, plain sums": scalar["plain sums"],
        "scalar / SIMD": Number(scalar.ms) / Number(simd.ms),
      };
    }
  },
};

const highs: Section = {
  name: "highs",
  title: "Against HiGHS on the LP, which finds y* but no minimal solution",
  async *run(full) {
    for (const overlap of ["min", "product"]) {
      const size = { ...dense(full ? 150 : 60), overlap };
      const problem = generate(size);
      const theirs = fastestHighs(await loadHighs(), linearModel(problem), check(problem));
      const ms = median(() => solve(problem));
      yield {
        problem: `${label(size)}, ${overlap}`,
        ms,
        "HiGHS ms": theirs.ms,
        setting: theirs.setting,
        "times faster": theirs.ms / ms,
      };
    }
  },
};

const paper: Section = {
  name: "paper",
  title: "Against the paper's procedure as printed",
  *run(full) {
    for (const size of full ? [dense(100), dense(300)] : [dense(100)]) {
      const problem = generate(size);
      const { objective, x } = paperProcedure(problem);
      if (Math.abs(objective - check(problem)) > 1e-9) throw new Error("the paper's procedure found another y*");
      const [ms, theirs] = [median(() => solve(problem)), median(() => paperProcedure(problem))];
      const fault = findFault(problem, REFERENCE["min-shifted"], objective, x) ?? "minimal";
      yield { problem: label(size), ms, "paper ms": theirs, "times faster": theirs / ms, "its answer": fault };
    }
  },
};

const backends: Section = {
  name: "backends",
  title: "Every backend on a 20x30 problem with two-digit entries",
  run: () => compareBackends(generate({ rows: 20, columns: 30, digits: 2 })),
};

export const sectionsFor = (lpFiles: readonly string[]): readonly Section[] => [
  speed,
  sparseSweep,
  estimate,
  highs,
  paper,
  functions,
  small,
  backends,
  growth,
  fairest,
  faults,
  linearCost(lpFiles),
  curvedCost,
  costAtSize,
  memory,
  reading,
  files,
  startUp,
];
