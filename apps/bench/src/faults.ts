import { type Generated, generate, solve, verify } from "overlap-minmax";
import { REFERENCE } from "./checker.js";
import { middle, type Section, time } from "./measure.js";
import { dense, label, sparse } from "./resources.js";

/** Generated demands leave no room for a loss, so they are cut to this share. */
const SHARE = 0.6;

/** Whether every row holds without its largest term, from the definition. */
function survives({ A, b }: Generated, x: readonly number[]): boolean {
  return b.every((demand, i) => {
    const [start, end] = "rowStart" in A ? [A.rowStart[i], A.rowStart[i + 1]] : [i * A.columns, (i + 1) * A.columns];
    const terms = A.values
      .subarray(start, end)
      .map((a, k) => REFERENCE["min-shifted"](a, x["columnIndex" in A ? A.columnIndex[start + k] : k]));
    return terms.reduce((sum, term) => sum + term, 0) - Math.max(...terms) >= demand * (1 - 1e-12);
  });
}

export const faults: Section = {
  name: "faults",
  title: "Surviving the loss of any one variable, against the plain solve of the same problem",
  *run(full) {
    for (const size of full
      ? [dense(1000), { ...dense(1000), family: "crowded" as const }, sparse(1e5)]
      : [dense(300), sparse(1e4)]) {
      const generated = generate(size);
      const problem = { ...generated, b: generated.b.map((demand) => demand * SHARE) };
      const faulty = { ...problem, faults: 1 };
      const { x } = solve(faulty);
      if (!x || !survives(problem, x) || !verify(faulty, x).minimal) throw new Error("wrong answer under faults");
      const pairs = Array.from({ length: 9 }, () => [time(() => solve(faulty)), time(() => solve(problem))]);
      yield {
        problem: label(size),
        ms: middle(pairs.map(([ours]) => ours)),
        "plain ms": middle(pairs.map(([, plain]) => plain)),
        "times plain": middle(pairs.map(([ours, plain]) => ours / plain)),
      };
    }
  },
};
