// Least cost at size, where the method of multipliers gives the solution and the bound.
import { solveUniform } from "@overlap-minmax/bisection";
import {
  einstein,
  fromFormula,
  geometricMean,
  hamacher,
  lukasiewicz,
  min,
  minShifted,
  powerProduct,
  product,
} from "@overlap-minmax/overlap";
import { createKernel } from "@overlap-minmax/problem";
import { costCurve, leastCost } from "overlap-minmax/least-cost";
import { expect, test, vi } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { Incumbent } from "../src/incumbent.js";
import { Milestones } from "../src/milestones.js";
import { MultiplierSearch } from "../src/multiplier-search.js";
import { floorsBelow, Presolved } from "../src/presolved.js";
import { finish, plainLpCost, solved, sparse } from "./helpers.js";

/** The method alone, on a problem of any size. */
function withoutLps(problem, gap) {
  const kernel = createKernel(problem);
  const { ledger } = solveUniform(kernel);
  const incumbent = new Incumbent(kernel, ledger.x);
  finish(incumbent.offer(ledger.x.slice()));
  const presolved = new Presolved(kernel, finish(floorsBelow(kernel, ledger)).value, ledger.x, incumbent.costs);
  finish(presolved.add(presolved.live));
  const search = new MultiplierSearch(presolved, incumbent, gap);
  finish(search.run());
  return { cost: incumbent.cost, bound: incumbent.bound, gap: incumbent.gap, rounds: search.method.rounds };
}

test.each([
  [min, 1e-5],
  [product, 1e-4],
  [hamacher, 1e-5],
  [geometricMean, 1e-5],
  [minShifted, 2e-2],
  [einstein, 3e-2],
  [lukasiewicz, 0.15],
  [powerProduct(2), 0.15],
  [fromFormula("a*x*x*(3-2*x)"), 0.15],
])("under $name, its bound and its cost lie either side of the LPs' least cost", async (overlap, gap) => {
  for (let seed = 1; seed <= sized(2, 12); seed++) {
    const problem = sparse(14, 20, overlap, seed);
    const [least, found] = [await solved(problem), withoutLps(problem, 1e-6)];
    expect(found.bound, `seed ${seed}`).toBeLessThanOrEqual(least.cost * (1 + 1e-12));
    expect(found.cost, `seed ${seed}`).toBeGreaterThanOrEqual(least.lowerBound * (1 - 1e-12));
    expect(found.gap, `seed ${seed}`).toBeLessThan(gap);
  }
});

test("a function on plain numbers needs no derivative", () => {
  const [plain, named] = [(a, x) => Math.sqrt(a * x), geometricMean].map((O) => withoutLps(sparse(60, 60, O, 1), 1e-2));
  expect(plain.gap).toBeLessThan(1e-2);
  expect(plain.bound).toBeLessThanOrEqual(named.cost);
});

test.each([
  [min, 1e-4],
  [hamacher, 1e-3],
  [minShifted, 1.5e-2],
])("under $name, the rounds do not grow with the problem", (overlap, gap) => {
  for (const size of [1000, sized(4000, 20_000)]) {
    const found = withoutLps(sparse(size, size, overlap, 1), gap);
    expect(found.gap).toBeLessThanOrEqual(gap);
    expect(found.rounds).toBeLessThan(100);
  }
});

test.each([0, 300])("the penalty follows the units of the costs and of each row, from 2^-%i down", (exponent) => {
  const problem = sparse(500, 500, product, 1);
  const factorOf = (i) => 2 ** -(exponent + 7 * (i % 6));
  const scaled = {
    ...problem,
    A: { ...problem.A, values: problem.A.values.map((a, k) => a * factorOf(Math.floor(k / 10))) },
    b: problem.b.map((b, i) => b * factorOf(i)),
    cost: problem.cost.map((cost) => cost * 2 ** 70),
  };
  const [plain, found] = [withoutLps(problem, 1e-3), withoutLps(scaled, 1e-3)];
  // The rounds magnify a difference in the last place, so the costs agree only to well within the gap.
  expect([found.rounds, found.cost / 2 ** 70 / plain.cost]).toEqual([plain.rounds, expect.closeTo(1, 6)]);
});

/** Too many rows for an LP to come first. */
const tall = sparse(5000, 300, product, 1);
const locateFile = () => expect.unreachable("HiGHS is not needed");

test("a large problem has the LP's cost, and prices that prove its bound", async () => {
  const { cost, lowerBound, prices, stopped, objective } = await leastCost(tall, { gap: 1e-5, locateFile });
  const least = await plainLpCost(tall, objective);
  expect([stopped, lowerBound <= least * (1 + 1e-9), cost >= least * (1 - 1e-9)]).toEqual(["gap", true, true]);
  const net = [...tall.cost];
  for (const [k, a] of tall.A.values.entries()) net[tall.A.columnIndex[k]] -= prices[Math.floor(k / 10)] * a;
  const earned = prices.reduce((sum, price, i) => sum + price * tall.b[i], 0);
  expect(net.reduce((sum, slope) => sum + Math.min(0, slope) * objective, earned) / least).toBeCloseTo(1, 4);
});

test("a large problem's curve falls, with every point within the gap", async () => {
  const { points, stopped } = await costCurve(sparse(4500, 4500, min, 1), { samples: 2, gap: 1e-2 });
  expect(stopped).toBe("gap");
  expect(points.at(-1).cost).toBeLessThan(0.95 * points[0].cost);
  for (const { cost, lowerBound } of points) expect(lowerBound).toBeGreaterThanOrEqual(0.99 * cost);
});

test("a large search reports its progress, and returns its best when it is stopped", async () => {
  const stop = new AbortController();
  const onProgress = ({ cost, lowerBound }) => lowerBound > 0.9 * cost && stop.abort();
  const options = { gap: 0, onProgress, stopSignal: stop.signal };
  const result = await leastCost(sparse(6000, 6000, minShifted, 1), options);
  expect([result.stopped, result.gap < 0.1, result.sooner]).toEqual(["interrupted", true, undefined]);
});

test.runIf(sized(0, 1))("with too many rows for an LP, the search ends when the rounds gain no more", async () => {
  // Each row is x² + y² ≥ 1/2 by itself. Its least cost is √½, and no multiplier proves more than 1/2.
  const rows = 20_001;
  const A = {
    rows,
    columns: 2 * rows,
    rowStart: Int32Array.from({ length: rows + 1 }, (_, i) => 2 * i),
    columnIndex: Int32Array.from({ length: 2 * rows }, (_, j) => j),
    values: new Float64Array(2 * rows).fill(1),
  };
  const found = await solved({ A, b: new Array(rows).fill(0.5), overlap: powerProduct(2) }, { level: 1 });
  expect(found.stopped).toBe("size-limit");
  expect([found.cost / rows, found.lowerBound / rows]).toEqual([
    expect.closeTo(Math.SQRT1_2, 9),
    expect.closeTo(0.5, 2),
  ]);
});

test("the gap that would have ended a search sooner is round, and was reached in the first half", () => {
  const milestones = new Milestones();
  milestones.record(0.7, 0.1);
  milestones.record(0.7, 0.5);
  expect(milestones.sooner).toBeUndefined();
  for (const [gap, seconds] of [
    [0.03, 1],
    [9e-5, 2.04],
    [6e-5, 3],
    [2e-5, 15],
    [2e-5, 20],
  ])
    milestones.record(gap, seconds);
  expect(milestones.sooner).toEqual({ gap: 1e-4, seconds: 2 });
});

test("a search that ends on time names a gap that ends it at once", async () => {
  const problem = sparse(6000, 6000, minShifted, 1);
  // The clock jumps past the time limit once the gap is under 1%.
  const now = performance.now.bind(performance);
  let skipped = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + skipped);
  const onProgress = ({ cost, lowerBound }) => {
    if (lowerBound > 0.99 * cost) skipped += 2e5;
  };
  const { stopped, gap, sooner } = await leastCost(problem, { timeLimit: 1000, onProgress }).finally(() =>
    clock.mockRestore(),
  );
  expect([stopped, gap <= sooner.gap, sooner.gap <= 0.01, sooner.seconds <= 500]).toEqual([
    "time-limit",
    true,
    true,
    true,
  ]);
  expect((await leastCost(problem, { gap: sooner.gap })).stopped).toBe("gap");
});
