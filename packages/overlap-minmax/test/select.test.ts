import { expect, test } from "vitest";
import { REFERENCE } from "../../../apps/bench/src/checker.js";
import { sized } from "../../../scripts/test-size.js";
import { demandCurve, generate, sensitivity, solve, verify } from "../src/index.js";
import { leastCost } from "../src/least-cost.js";
import { paper } from "./helpers.js";

test("the paper's least cost", async () => {
  const result = await leastCost(paper);
  expect(result.cost).toBeCloseTo(2.89234, 6);
  expect(result.gap).toBeLessThanOrEqual(1e-6);
});

test.each(["min-shifted", "min", "product", "plain", "a*x*max(a,x)", "sqrt(a*x)"])(
  "a grid never beats least cost under %s",
  async (name) => {
    const O =
      REFERENCE[name] ??
      { plain: REFERENCE["min-shifted"], "sqrt(a*x)": (a, x) => Math.sqrt(a * x) }[name] ??
      ((a, x) => a * x * Math.max(a, x));
    // Steps close in on a plain function only linearly.
    const gap = name === "plain" ? 1e-3 : 1e-6;
    let contested = 0;
    for (let seed = 1; seed <= sized(8, 24); seed++) {
      const overlap = name === "plain" ? O : name;
      const problem = {
        ...generate({ rows: 4, columns: 4 + (seed % 2), family: "crowded", seed, digits: 2, overlap }),
        cost: [1, 1, 1.2, 0.9, 1.1].slice(0, 4 + (seed % 2)),
      };
      const { A, b, cost } = problem;
      const result = await leastCost(problem, { gap });
      const { ranges } = sensitivity(problem);
      const cheapestFrom = (x) => {
        if (x.length < A.columns) {
          const { min, max } = ranges[x.length];
          return Math.min(
            ...Array.from({ length: min < max ? 31 : 1 }, (_, k) => cheapestFrom([...x, min + ((max - min) * k) / 30])),
          );
        }
        const feasible = b.every(
          (demand, i) => x.reduce((sum, value, j) => sum + O(A.values[i * A.columns + j], value), 0) >= demand - 1e-12,
        );
        return feasible ? x.reduce((sum, value, j) => sum + cost[j] * value, 0) : Number.POSITIVE_INFINITY;
      };
      const grid = cheapestFrom([]);
      expect(grid).toBeGreaterThanOrEqual(result.lowerBound - 1e-9);
      expect(result.gap).toBeLessThanOrEqual(gap);
      expect(verify(problem, result.x)).toMatchObject({ optimal: true, minimal: true });
      contested += +(solve(problem).x.reduce((sum, value, j) => sum + cost[j] * value, 0) > result.cost + 1e-6);
    }
    expect(contested).toBeGreaterThan(sized(0, 2));
  },
);

test("at its time limit least cost returns the best so far", async () => {
  expect(await leastCost(paper, { timeLimit: 1e-9 })).toMatchObject({ status: "optimal", stopped: "time-limit" });
});

test("ranges, headroom and jumps", () => {
  const { ranges, headroom, objective } = sensitivity(paper);
  expect(ranges.map(({ min }) => min)).toEqual([0.25, objective, 0.32, 0.3, objective, objective]);
  const raised = (by) => solve({ ...paper, b: paper.b.with(0, 1.8 + by) }).objective;
  expect(raised(headroom[0])).toBeCloseTo(objective, 12);
  expect(raised(headroom[0] + 1e-6)).toBeGreaterThan(objective);
  for (const options of [{}, { backend: "exact" }, { overlap: REFERENCE["min-shifted"] }]) {
    const { jumps } = demandCurve({ A: [[0.25, 0.25]], b: [0.1] }, 0, { ...options, samples: 7 });
    expect(jumps.map((jump) => Object.values(jump).map(Number))).toEqual([[0.4, 0.25, 0.75]]);
  }
});
