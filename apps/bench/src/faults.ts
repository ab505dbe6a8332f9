import { type Generated, generate, type Problem, solve, verify } from "overlap-minmax";
import { REFERENCE } from "./checker.js";
import { middle, type Row, type Section, time } from "./measure.js";
import { dense, label, sparse } from "./resources.js";

type Size = Parameters<typeof generate>[0];

/** Generated demands leave no room for a loss, so they are cut to this share. */
const SHARE = 0.5;

/** With groups, variable j is in the one named by j modulo this. */
const GROUPS = 20;

/** Each row's sum at x without its largest total from one group, from the definition. */
function survivingSums(
  { A, b, overlap }: Generated,
  groupOf: (j: number) => number,
  x: (j: number) => number,
): Float64Array {
  const O = REFERENCE[String(overlap ?? "min-shifted")];
  return b.map((_, i) => {
    const [start, end] = "rowStart" in A ? [A.rowStart[i], A.rowStart[i + 1]] : [i * A.columns, (i + 1) * A.columns];
    const totals = new Map<number, number>();
    for (let k = start; k < end; k++) {
      const j = "columnIndex" in A ? A.columnIndex[k] : k - start;
      totals.set(groupOf(j), (totals.get(groupOf(j)) ?? 0) + O(A.values[k], x(j)));
    }
    return [...totals.values()]
      .sort((p, q) => q - p)
      .slice(1)
      .reduce((sum, total) => sum + total, 0);
  });
}

/** A solve with one fault, against the plain solve of the same problem. */
function measure(size: Size, hasGroups: boolean, runs: number): Row {
  const generated = generate(size);
  const groupOf = (j: number): number => (hasGroups ? j % GROUPS : j);
  // Among many short rows, a few get most of their sum from one group. They ask only for a share of what is left.
  const reachable = survivingSums(generated, groupOf, () => 1);
  const problem = { ...generated, b: generated.b.map((demand, i) => SHARE * Math.min(demand, reachable[i])) };
  const members = (group: number): number[] =>
    Array.from({ length: Math.ceil((size.columns - group) / GROUPS) }, (_, k) => group + k * GROUPS);
  const groups = Object.fromEntries(
    Array.from({ length: hasGroups ? GROUPS : 0 }, (_, group) => [`g${group}`, members(group)]),
  );
  const faulty: Problem = { ...problem, faults: 1, groups };

  const { x } = solve(faulty);
  const holds = x && survivingSums(problem, groupOf, (j) => x[j]).every((sum, i) => sum >= problem.b[i] * (1 - 1e-12));
  if (!holds || !verify(faulty, x).minimal) throw new Error("wrong answer under faults");
  const pairs = Array.from({ length: runs }, () => [time(() => solve(faulty)), time(() => solve(problem))]);
  const ms = middle(pairs.map(([ours]) => ours));
  return {
    problem: `${label(size)}, ${size.overlap ?? "min-shifted"}`,
    groups: hasGroups ? GROUPS : "none",
    ms,
    "ns an entry": (1e6 * ms) / generated.A.values.length,
    "plain ms": middle(pairs.map(([, plain]) => plain)),
    "times plain": middle(pairs.map(([ours, plain]) => ours / plain)),
  };
}

export const faults: Section = {
  name: "faults",
  title: "Surviving the loss of any one variable or group, against the plain solve of the same problem",
  *run(full) {
    const [side, variables] = full ? [1000, 1e5] : [316, 1e4];
    for (const overlap of ["min", "min-shifted"])
      for (const size of [dense(side), { ...dense(side), family: "crowded" as const }, sparse(variables)])
        yield measure({ ...size, overlap }, false, 7);
    // Each pair of sizes is ten times the entries apart.
    for (const size of [
      dense(Math.round(side / Math.sqrt(10))),
      dense(side),
      sparse(variables / 10),
      sparse(variables),
    ])
      yield measure(size, true, 3);
  },
};
