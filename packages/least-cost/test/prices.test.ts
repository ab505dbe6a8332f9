import { seededRandom } from "@overlap-minmax/arithmetic";
import { generate } from "overlap-minmax";
import { leastCost } from "overlap-minmax/least-cost";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";

const pair = {
  A: [
    [1, 0.5],
    [0.5, 1],
  ],
  b: [0.7, 0.8],
  cost: [2, 2.5],
  overlap: "product",
};

test("prices are the LP's duals, in the problem's own units", async () => {
  expect((await leastCost(pair, { level: 1 })).prices).toEqual([1, 2]);
  const scaled = {
    ...pair,
    A: [
      [100, 50],
      [50, 100],
    ],
    b: [70, 80],
    scale: 100,
  };
  expect((await leastCost(scaled, { level: 100 })).prices).toEqual([1, 2]);
});

test("a row that presolve turns into a floor keeps its price", async () => {
  expect(
    (
      await leastCost(
        {
          ...pair,
          A: [
            [0.5, 0],
            [0, 1],
          ],
          b: [0.25, 0],
        },
        { level: 1 },
      )
    ).prices,
  ).toEqual([4, 0]);
  const beyondReach = await leastCost({ A: [[0.5]], b: [9], cost: [3], overlap: "product" }, { bestEffort: true });
  expect(beyondReach.bestEffort.prices).toEqual([6]);
});

test.each(["product", "min", "geometric-mean"])(
  "under %s, a price lies between what a unit less saves and a unit more costs",
  async (overlap) => {
    const random = seededRandom(21);
    const [step, tolerance] = overlap === "geometric-mean" ? [1e-2, 2e-3] : [1e-4, 1e-5];
    let priced = 0;
    for (let seed = 1; seed <= sized(6, 25); seed++) {
      const problem = {
        ...generate({ rows: 3, columns: 5, density: 0.6, digits: 2, seed, overlap }),
        cost: [1, 2, 3, 4, 5].map(() => 1 + 4 * random()),
      };
      const options = { level: seed % 2 ? 1 : 0.65 };
      const { cost, prices } = await leastCost(problem, options);
      for (const [i, price] of prices.entries()) {
        const costWith = async (change) =>
          (await leastCost({ ...problem, b: problem.b.with(i, problem.b[i] + change) }, options)).cost ??
          Number.POSITIVE_INFINITY;
        expect(price, `seed ${seed}`).toBeGreaterThan((cost - (await costWith(-step))) / step - tolerance);
        expect(price, `seed ${seed}`).toBeLessThan(((await costWith(step)) - cost) / step + tolerance);
        priced += +(price > 0);
      }
    }
    expect(priced).toBeGreaterThan(sized(5, 25));
  },
);
