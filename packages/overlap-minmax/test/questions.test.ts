import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { generate, solve, steps } from "../src/index.js";
import { costCurve, leastCost } from "../src/least-cost.js";
import { expectNear } from "./helpers.js";

const peers = JSON.parse(readFileSync("examples/peers.json", "utf8"));
const pair = { A: [[1, 1]], b: [1], cost: [1, 3], overlap: "min" };

test.each(["float64", "decimal", "exact"])("a level lets the busiest rise, on %s", (backend) => {
  const result = solve(peers, { backend, level: 1 });
  expectNear([result.objective, result.optimum, ...result.x], [0.7, 0.55, 0.4, 0.7, 0.2, 0.4, 0.3], 1e-15);
  expectNear(
    [...steps(peers, { backend, level: 1 })].map(({ to }) => to),
    result.x,
    0,
  );
  expect(solve(peers, { backend, level: 0.55 })).toMatchObject(solve(peers, { backend }));
  expect(solve(peers, { backend, level: 1, select: "leximax" }).x).toEqual(
    solve(peers, { backend, select: "leximax" }).x,
  );
  const low = solve(peers, { backend, level: 0.4 });
  expect(low.status).toBe("infeasible");
  expectNear([low.optimum, low.violated[0].reachable], [0.55, 1.1], 1e-15);
});

test("a level is in the problem's units, is weighted, and cannot go below a bound", async () => {
  const scaled = { ...pair, A: [[800, 800]], b: [800], scale: 1000 };
  expect(await leastCost(scaled, { level: 600 })).toMatchObject({
    objective: 600,
    optimum: 400,
    x: [600, 200],
    cost: 1200,
  });
  expect(await leastCost({ ...pair, weights: [2, 1] }, { level: 1.5 })).toMatchObject({
    objective: 1.5,
    x: [0.75, 0.25],
  });
  expect(solve({ ...pair, b: [0], lower: [0.5, 0] }, { level: 0.25 })).toMatchObject({
    status: "infeasible",
    optimum: 0.5,
  });
});

test("the cost curve runs from y* to where the cost stops falling", async () => {
  const { points } = await costCurve(pair, { samples: 4 });
  expect(points).toEqual(
    [0.5, 0.625, 0.75, 0.875, 1].map((level) => ({
      level,
      cost: 3 - 2 * level,
      lowerBound: expect.closeTo(3 - 2 * level, 9),
    })),
  );
  expect((await costCurve({ ...pair, A: [[0.8, 1]] })).points.at(-1)).toMatchObject({ level: 0.8, cost: 1.4 });
  expect((await costCurve({ ...pair, cost: [1, 1] })).points).toHaveLength(1);
  // Past 0.6, the two cheap variables only trade places.
  expect((await costCurve({ ...pair, A: [[1, 1, 1]], b: [1.2], cost: [1, 1, 3] })).points.at(-1).level).toBeCloseTo(
    0.6,
    2,
  );
  expect((await costCurve({ ...pair, b: [3] })).status).toBe("infeasible");
});

test("each point of a cost curve is the least cost at its level", async () => {
  const problem = { ...generate({ rows: 6, columns: 8, digits: 2 }), cost: [1, 3, 5, 2, 4, 1, 3, 5] };
  const { points, stopped } = await costCurve(problem, { samples: 5 });
  expect([stopped, points.length > 3]).toEqual(["gap", true]);
  for (const { level, cost } of points) expect(cost / (await leastCost(problem, { level })).cost).toBeCloseTo(1, 5);
});

test.each(["float64", "decimal", "exact"])("the best effort cuts each demand to its row's reach, on %s", (backend) => {
  const problem = {
    A: [
      ["1/3", 0.25, 0],
      [0, 1, 1],
    ],
    b: [5, 0.5],
    overlap: "min",
  };
  const { bestEffort, ...rest } = solve(problem, { backend, bestEffort: true });
  expect(rest).toEqual(solve(problem, { backend }));
  expectNear([bestEffort.objective, ...bestEffort.x, ...bestEffort.slack], [1 / 3, 1 / 3, 0.25, 0.25, 0, 0], 1e-15);
  expectNear(solve(problem, { backend, bestEffort: true, level: 0.2 }).bestEffort.x, [0.2, 0.2, 0.2], 0);
  expect(solve(peers, { backend, bestEffort: true })).toEqual(solve(peers, { backend }));
});

test("least cost has a best effort too", async () => {
  const problem = {
    A: [
      [0.75, 0, 0],
      [0, 1, 1],
    ],
    b: [2, 1],
    cost: [1, 1, 3],
    overlap: "min",
  };
  expect((await leastCost(problem, { bestEffort: true })).bestEffort).toMatchObject({
    x: [0.75, 0.75, 0.25],
    cost: 2.25,
  });
});

test.each([
  [{ level: -1 }, "level"],
  [{ level: Number.NaN }, "level"],
  [{ level: "high" }, "level"],
  [{ bestEffort: "yes" }, "bestEffort"],
  [{ signal: {} }, "signal"],
  [{ stopSignal: 1 }, "stopSignal"],
  [{ timeLimit: 0 }, "timeLimit"],
  [{ gap: 1 }, "gap"],
])("%j is refused", (options, place) => expect(leastCost(pair, options)).rejects.toMatchObject({ place }));

const hard = {
  ...generate({ rows: 300, columns: 300, family: "crowded" }),
  cost: Array.from({ length: 300 }, (_, j) => 1 + (j % 5)),
};

test("a signal from the event loop rejects a search with its reason", async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort("enough"), 20);
  await expect(
    leastCost(hard, { gap: 0, timeLimit: Number.POSITIVE_INFINITY, signal: controller.signal }),
  ).rejects.toBe("enough");
  await expect(costCurve(pair, { signal: controller.signal })).rejects.toBe("enough");
  expect(() => solve(pair, { signal: controller.signal })).toThrow();
});

test("progress gives the cost and the bound so far, and a stop signal the best so far", async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => {
    if (progress.stage === "least cost") seen.push(progress);
    if (progress.lowerBound > 0.9 * progress.cost) controller.abort();
  };
  const result = await leastCost(hard, { gap: 0, onProgress, stopSignal: controller.signal });
  expect([result.stopped, result.gap < 0.1, seen[0].lowerBound]).toEqual(["interrupted", true, 0]);
  expect(seen.map(({ cost }) => cost)).toEqual(seen.map(({ cost }) => cost).sort((p, q) => q - p));
});

test("leximax evaluates a wide row a bounded number of times", () => {
  const calls = (columns) => {
    let count = 0;
    const overlap = (a, x) => Math.min(a, x) + 0 * count++;
    solve({ ...generate({ rows: 3, columns, overlap: "min" }), overlap }, { select: "leximax" });
    return count;
  };
  expect(calls(5000) / calls(500)).toBeLessThan(15);
});

test("a curve whose searches are cut short is not taken for flat", async () => {
  const { points, stopped } = await costCurve(hard, { stopSignal: AbortSignal.abort() });
  expect([stopped, points.length, points.at(-1).level]).toEqual(["interrupted", 2, 1]);
  expect(points[1].cost).toBeLessThanOrEqual(points[0].cost);
});

test("a curve uses its whole time limit, by the clock that it is given", async () => {
  let now = 0;
  // Every look at the clock takes a millisecond.
  const clock = vi.spyOn(performance, "now").mockImplementation(() => ++now);
  const { points, stopped } = await costCurve(hard, { timeLimit: 6, samples: 4, gap: 0 });
  clock.mockRestore();
  expect([stopped, points.length, now > 5000]).toEqual(["time-limit", 5, true]);
});
