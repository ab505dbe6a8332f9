// Whatever HiGHS does, a search returns a solution, a true bound, and why it stopped.
import { seededRandom } from "@overlap-minmax/arithmetic";
import { minShifted, powerProduct, product } from "@overlap-minmax/overlap";
import { solve } from "overlap-minmax";
import { costCurve, leastCost } from "overlap-minmax/least-cost";
import { afterEach, expect, test, vi } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { guarded, loadHighs } from "../src/highs.js";
import { awaited, drive } from "../src/work.js";
import { crowded, solved } from "./helpers.js";

afterEach(() => vi.restoreAllMocks());

const abort = () => {
  throw new WebAssembly.RuntimeError("Aborted(OOM)");
};

async function breakHighs(method, replacement) {
  const highs = await loadHighs();
  const model = highs.createModel();
  vi.spyOn(Object.getPrototypeOf(model), method).mockImplementation(replacement);
  return highs;
}

/** Its terms are convex, so no search without LPs can close its gap. */
const convex = crowded(8, 12, powerProduct(2), 1);

test.each([
  ["addRows", abort, /Aborted/],
  ["addCols", abort, /Aborted/],
  ["run", abort, /Aborted/],
  ["getSolution", abort, /Aborted/],
  ["changeColBounds", abort, /Aborted/],
  ["run", () => ({ modelStatus: 4 }), /model status 4/],
])("a failure in %s is reported beside the best solution, and the instance is dropped", async (method, fault, why) => {
  const least = await solved(convex);
  const broken = await breakHighs(method, fault);
  const found = await solved(convex);
  expect(found).toMatchObject({ stopped: "solver-failure", failure: expect.stringMatching(why) });
  expect(found.lowerBound).toBeLessThanOrEqual(least.cost);
  expect(found.gap).toBeLessThan(0.2);
  expect(await loadHighs()).not.toBe(broken);
});

test.each([
  ["calls every LP infeasible", "run", () => ({ modelStatus: 8 })],
  ["returns no numbers", "getSolution", () => ({ colValue: [], colDual: [], rowDual: [] })],
])("if HiGHS %s, the bound is still true", async (_, method, fault) => {
  const least = await solved(convex);
  await breakHighs(method, fault);
  const found = await solved(convex);
  expect(found.stopped).toBe("stalled");
  expect(found.lowerBound).toBeLessThanOrEqual(least.cost);
});

test("where the method of multipliers closes the gap, a failure costs nothing", async () => {
  const problem = crowded(8, 12, product, 1);
  const least = await solved(problem);
  await breakHighs("run", abort);
  const found = await solved(problem);
  expect([found.stopped, found.failure, found.cost]).toEqual(["gap", undefined, expect.closeTo(least.cost, 4)]);
});

test("a file that cannot be found is named, in a result and in a curve", async () => {
  expect(() => guarded(abort)).toThrow();
  const locateFile = () => {
    throw new Error("no highs.wasm here");
  };
  const failed = { stopped: "solver-failure", failure: "HiGHS could not be loaded: no highs.wasm here" };
  expect(await leastCost(convex, { locateFile })).toMatchObject(failed);
  expect(await costCurve(convex, { locateFile, samples: 2 })).toMatchObject({ stopped: failed.stopped });
  expect((await leastCost(convex)).stopped).toBe("gap");
});

test.each([0, 1])("a search that is stopped after a failure still names it, with %i faults", async (faults) => {
  const stop = new AbortController();
  await breakHighs("run", () => {
    stop.abort();
    abort();
  });
  const problem = { ...convex, b: convex.b.map((b) => b / 4), faults };
  const result = await leastCost(problem, { level: 1, stopSignal: stop.signal });
  expect(result).toMatchObject({ stopped: "interrupted", failure: expect.stringMatching(/Aborted/) });
});

test("a load that never ends does not outlast the time", async () => {
  let turns = 3;
  expect(await drive(awaited(new Promise(() => {})), () => turns--)).toBe(false);
});

test("an error of the caller's own is not taken for a failure of HiGHS", async () => {
  const onProgress = ({ stage }) => {
    if (stage === "least cost") throw new Error("cancelled");
  };
  await expect(leastCost(crowded(8, 12, minShifted, 1), { onProgress })).rejects.toThrow("cancelled");
});

test.each([
  [{ A: [[0.4, 0.2]], b: [2e-12], cost: [2, 1], overlap: "min-max-squared" }, [1.25e-11, 0]],
  [{ A: [[0.91, 0.68, 0.46]], b: [1.1e-12], cost: [7, 2, 1], overlap: "lukasiewicz" }, [0, 0, 0.5400000000011]],
  [{ A: [[0.49, 0.62, 0.09]], b: [0.19], cost: [1e-175, 0, 1e9], overlap: "product" }, [0, 0.19 / 0.62, 0]],
])("extreme sizes close their gap: %j", async (problem, x) => {
  const result = await leastCost(problem, { level: 1 });
  expect(result.stopped).toBe("gap");
  expect(result.x.map((value, j) => (x[j] ? value / x[j] : value))).toEqual(x.map((v) => expect.closeTo(+(v > 0), 9)));
});

test("with demands, entries and costs of any size, the gap closes below every order's cost", async () => {
  const random = seededRandom(29);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const tiny = () => 10 ** -Math.floor(random() * pick([1, 8, 15]));
  let checked = 0;
  for (let round = 0; round < sized(150, 2000); round++) {
    const cost = [0, 1, 2].map(() => pick([0, 1, 3, tiny() ** 10, tiny() ** -10]));
    const A = [0, 1].map(() => cost.map(() => (Math.ceil(100 * random()) / 100) * pick([1, 1, tiny()])));
    const overlap = pick(["min", "product", "min-shifted", "min-max-squared", "hamacher", "power-product(2)"]);
    const problem = { A, b: A.map(() => 0.3 * tiny()), cost, overlap };
    const result = await leastCost(problem, { level: 1 });
    if (result.status !== "optimal") continue;
    expect(result.stopped, JSON.stringify(problem)).toBe("gap");
    const { x } = solve(problem, {
      level: 1,
      order: pick([
        [2, 1, 0],
        [1, 0, 2],
        [0, 2, 1],
      ]),
    });
    expect(result.lowerBound).toBeLessThanOrEqual(x.reduce((sum, value, j) => sum + cost[j] * value, 0) * (1 + 1e-9));
    checked++;
  }
  expect(checked).toBeGreaterThan(sized(100, 1400));
});
