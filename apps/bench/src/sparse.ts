import { type Generated, generate, solve } from "overlap-minmax";
import { check, middle, type Section, time } from "./measure.js";
import { type Csr, plainSolve } from "./plain-sparse.js";
import { label, sparse } from "./resources.js";

function rowsOf({ A }: Generated): Csr {
  if (!("rowStart" in A)) throw new Error("expected a sparse matrix in compressed rows");
  return { ...A, rowStart: A.rowStart as Int32Array, columnIndex: A.columnIndex as Int32Array };
}

export const sparseSweep: Section = {
  name: "sparse",
  title: "The whole solve call on a sparse problem, against a plain solve that is given y* and checks nothing",
  *run(full) {
    for (const size of full ? [sparse(1e5), sparse(1e6)] : [sparse(1e5)]) {
      const problem = generate(size);
      const result = solve(problem);
      const level = check(problem, result);
      const plain = (): Float64Array => plainSolve(rowsOf(problem), problem.b, level).x;
      if (plain().some((value, j) => !(Math.abs(value - Number(result.x?.[j])) < 1e-9)))
        throw new Error("the plain solve found another x");
      const pairs = Array.from({ length: size.rows > 1e5 ? 5 : 15 }, () => [time(() => solve(problem)), time(plain)]);
      yield {
        problem: label(size),
        uncertain: result.uncertain?.length ?? 0,
        ms: middle(pairs.map(([ours]) => ours)),
        "plain ms": middle(pairs.map(([, theirs]) => theirs)),
        "times plain": middle(pairs.map(([ours, theirs]) => ours / theirs)),
      };
    }
  },
};
