import { seededRandom } from "@overlap-minmax/arithmetic";
import { uniformAt } from "@overlap-minmax/bisection";
import {
  aczelAlsina,
  fromFormula,
  hamacher,
  lukasiewicz,
  min,
  minMaxSquared,
  minShifted,
  powerProduct,
  product,
  sine,
} from "@overlap-minmax/overlap";
import { createKernel } from "@overlap-minmax/problem";
import { generate } from "overlap-minmax";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { minimise } from "../src/highs.js";
import { cheapest } from "../src/index.js";
import { crowded, plainLpCost, solved } from "./helpers.js";

const random = seededRandom(14);
const pick = (items) => items[Math.floor(random() * items.length)];
const times = (length, item) => Array.from({ length }, (_, k) => item(k));

test("scaling a row and its demand by a power of ten changes nothing under product", async () => {
  for (let seed = 1; seed <= sized(8, 40); seed++) {
    const problem = crowded(6, 9, product, seed);
    const factors = times(6, () => 10 ** -Math.floor(13 * random()));
    const A = { ...problem.A, values: problem.A.values.map((a, k) => a * factors[Math.floor(k / 9)]) };
    const [plain, scaled] = [
      await solved(problem),
      await solved({ ...problem, A, b: problem.b.map((b, i) => b * factors[i]) }),
    ];
    expect([scaled.stopped, scaled.cost]).toEqual(["gap", expect.closeTo(plain.cost, 9)]);
  }
});

test("with ties, bounds, weights and costs of any size, the gap closes on a minimal solution", async () => {
  let searched = 0;
  for (let seed = 1; seed <= sized(100, 800); seed++) {
    const overlap = pick([min, minShifted, product, hamacher, lukasiewicz, sine, powerProduct(3)]);
    const columns = pick([3, 6, 10]);
    const problem = {
      ...crowded(pick([2, 5, 9]), columns, overlap, seed, { digits: pick([1, 2]), density: pick([1, 0.7]) }),
      cost: times(columns, () => pick([0, 1, 1, 2, 3, 1e-3, 1e3])),
      ...(seed % 3 === 0 && {
        weights: times(columns, () => pick([1, 1.25, 2])),
        lower: times(columns, () => pick([0, 0, 0.2])),
      }),
    };
    const { stopped, gap } = await solved(problem);
    expect(stopped, `seed ${seed}, ${overlap.name}, gap ${gap}`).toBe("gap");
    searched += +(gap > 0);
  }
  expect(searched).toBeGreaterThan(sized(2, 30));
});

test("a formula needs no declared curvature", async () => {
  const [typed, named] = [
    await solved(crowded(8, 12, fromFormula("x*a"), 1)),
    await solved(crowded(8, 12, product, 1)),
  ];
  expect([typed.gap < 1e-9, typed.cost]).toEqual([true, expect.closeTo(named.cost, 9)]);
});

test("set covering has the plain LP's cost, and exact zeros", async () => {
  const { A } = generate({ rows: 150, columns: 3000, density: 0.05 });
  const cost = times(3000, () => 1 + Math.floor(100 * random()));
  // A last row of one entry makes y* = 1.
  const [rowStart, columnIndex] = [
    Int32Array.of(...A.rowStart, A.values.length + 1),
    Int32Array.of(...A.columnIndex, 0),
  ];
  const [values, b] = [new Float64Array(columnIndex.length).fill(1), new Float64Array(151).fill(1)];
  const found = await solved({ A: { rows: 151, columns: 3000, rowStart, columnIndex, values }, b, cost, overlap: min });
  expect(found.cost).toBeCloseTo(
    await plainLpCost({ A: { rows: 151, columns: 3000, rowStart, columnIndex, values }, b, cost }, 1),
    8,
  );
  expect([...found.x].filter((x) => x > 0 && x < 1e-6)).toEqual([]);
});

test.each([
  [
    minMaxSquared,
    [
      [0.9, 0.3],
      [0.54, 0.77],
    ],
    [0.42, 0.43],
    [9, 9],
    8.0311892,
  ],
  [
    minShifted,
    [
      [0.38, 0.82],
      [0.67, 0.34],
    ],
    [0.56, 0.57],
    [8, 6],
    5.404867,
  ],
])("under $name, a problem that fits on a line closes", async (overlap, A, b, cost, least) => {
  const kernel = createKernel({ A, b, cost, overlap });
  expect(await cheapest(kernel, uniformAt(kernel, 1))).toMatchObject({
    stopped: "gap",
    cost: expect.closeTo(least, 5),
  });
});

test("HiGHS's slices double, within the time that is left", () => {
  const limits = [];
  const statuses = [13, 13, 13, 13, 7];
  const model = {
    zeroAllClocks() {},
    options: { set: ({ time_limit }) => limits.push(time_limit) },
    run: () => ({ modelStatus: statuses.shift() }),
  };
  const work = minimise({ constants: { modelStatus: { optimal: 7, infeasible: 8, timeLimit: 13 } } }, model);
  expect([undefined, 60, 60, 60, 0.5].map((left) => work.next(left).done).at(-1)).toBe(true);
  expect(limits).toEqual([0.2, 0.4, 0.8, 0.5, 0.1]);
});

test.each([
  // Under (a·x)^p, each x_j is in proportion to (a_j^p / cost_j)^(1/(1 − p)).
  [
    "a value far below the LP's tolerance",
    { A: [[0.5, 0.7]], b: [0.1], cost: [1, 2], overlap: powerProduct(0.1) },
    1e-10 / (0.5 ** (1 / 9) + 0.35 ** (1 / 9)) ** 9,
  ],
  ["an entry of 1 under Aczél–Alsina", { A: [[0.2, 1]], b: [0.2], cost: [9, 1], overlap: aczelAlsina(2) }, 0.2],
])("the gap closes with %s", async (_, problem, cost) => {
  const kernel = createKernel(problem);
  const found = await cheapest(kernel, uniformAt(kernel, 1));
  expect([found.stopped, found.cost / cost]).toEqual(["gap", expect.closeTo(1, 5)]);
});
