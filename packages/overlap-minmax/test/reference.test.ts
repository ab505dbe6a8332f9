import { describe, expect, test } from "vitest";
import { REFERENCE } from "../../../apps/bench/src/checker.js";
import { sized } from "../../../scripts/test-size.js";
import { enumerate, resolveOverlap, solve, verify } from "../src/index.js";
import { valuesOfForms } from "./forms.js";
import { expectNear, isNear, loadCases } from "./helpers.js";

const cases = [...loadCases("solve"), ...loadCases("weights-and-bounds")];
const nameOf = ({ problem }) => problem.overlap ?? "min-shifted";
const under = (...names) => cases.filter((one) => names.includes(nameOf(one)));
const FORMULA = "min(a,x) / (min(a,x) + 1 - max(0, a+x-1))";

const same = (problem) => problem;
const plain = (problem) => ({ ...problem, overlap: REFERENCE[nameOf({ problem })] });
const typed = (problem) => ({ ...problem, overlap: FORMULA });
const least = "(a+x-abs(a-x))/2";
const SPELLINGS = {
  "min-shifted": `${least} / (${least} + 1 - (a+x-1+sqrt((1-x-a)^2))/2)`,
  min: least,
  product: "((a+x)² − (a−x)²) ÷ 4",
};
const respelled = (problem) => ({ ...problem, overlap: SPELLINGS[nameOf({ problem })] });
const bare = (problem) => ({ ...problem, overlap: { evaluate: resolveOverlap(problem.overlap).evaluate } });
const sparse = (problem) => {
  const entries = problem.A.flatMap((row, i) => row.flatMap((a, j) => (a === 0 ? [] : [[i, j, a]]))).reverse();
  return { ...problem, A: { rows: problem.A.length, columns: problem.A[0].length, entries } };
};
/** Every case runs on float64. Of the other ways, a quick run takes every tenth. */
const share = (list) => list.filter((_, k) => k % sized(10, 1) === 0);
const exactCases = under("min-shifted", "min", "product");

describe.each([
  ["float64", "float64", 1e-9, cases, same],
  ["float64-scalar", "float64-scalar", 1e-9, cases, same],
  ["sparse", "float64", 1e-9, cases, sparse],
  ["decimal", "decimal", 1e-35, cases, same],
  ["sparse decimal", "decimal", 1e-35, cases.slice(-30), sparse],
  ["exact", "exact", 0.51e-40, exactCases, same],
  ["a formula on exact", "exact", 0.51e-40, exactCases, respelled],
  ["a bare evaluate on exact", "exact", 0.51e-40, exactCases, bare],
  ["a plain function", "float64", 1e-9, under("min-shifted", "min"), plain],
  ["a formula", "float64", 1e-9, under("min-shifted"), typed],
  ["a formula on decimal", "decimal", 1e-35, under("min-shifted"), typed],
])("%s", (label, backend, tolerance, list, change) => {
  test.each(label === "float64" ? list : share(list))("$name", ({ problem: given, expected }) => {
    const problem = change(given);
    const result = solve(problem, { backend });
    expect(result.status).toBe(expected.status);
    if (result.status === "infeasible") {
      expect(result.violated.map((row) => row.constraint)).toEqual(expected.violated);
      return;
    }
    expectNear([result.objective, ...result.x], [expected.objective, ...expected.x], tolerance);
    expect([result.critical, result.binding]).toEqual([expected.critical, expected.binding]);
    expectNear(solve(problem, { backend, order: [...result.x.keys()].reverse() }).x, expected.xReversed, tolerance);
    expect(verify(problem, result.exact ?? result.x, { backend })).toMatchObject({
      feasible: true,
      optimal: true,
      minimal: true,
    });
    if (backend === "exact") {
      expectNear(valuesOfForms(result.exact), [expected.objective, ...expected.x], tolerance);
      for (const i of result.critical) expect(result.slack[i]).toBe("0");
    }
    if (expected.solutions) {
      const { solutions, complete } = enumerate(problem, { backend }).collect();
      expect([complete, solutions.length]).toEqual([true, expected.solutions.length]);
      for (const x of expected.solutions) expect(solutions.some((found) => isNear(found, x, tolerance))).toBe(true);
    }
    if (expected.leximax) expectNear(solve(problem, { backend, select: "leximax" }).x, expected.leximax, tolerance);
  });
});
