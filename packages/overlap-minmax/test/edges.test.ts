// Steep terms, tiny demands and weights: no valid problem is refused, and every value is right or listed.
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { demandCurve, enumerate, sensitivity, solve, steps, verify } from "../src/index.js";
import { EXTREMES, edgeProblem } from "./edge-problems.js";
import { expectNear, loadCases } from "./helpers.js";
import { OutOfDigits, reference } from "./plain-reference.js";

const KERNELS = ["float64", "float64-scalar"];
const unlistedErrors = ({ x, uncertain }, truth) =>
  [...x.keys()].filter((j) => !(Math.abs(x[j] - truth[j]) <= 1e-9) && !uncertain.includes(j));

test.each(KERNELS)("on %s, the reference cases are right or listed, and few list anything", (backend) => {
  const cases = loadCases("edges");
  const listing = cases.filter(({ name, problem, options, expected }) => {
    const result = solve(problem, { ...options, backend });
    expect(unlistedErrors(result, expected.x), name).toEqual([]);
    return result.uncertain.length > 0;
  });
  expect(listing.length).toBeLessThan(cases.length / 10);
});

test.each(EXTREMES)("%s agrees with a plain reference, under weights, levels, faults and tiny demands", (overlap) => {
  const runs = sized(4, 32);
  let compared = 0;
  for (let k = 0; k < runs; k++) {
    // The quick runs of all the functions together still cross every feature.
    const { problem, options } = edgeProblem(overlap, k + runs * EXTREMES.indexOf(overlap));
    const results = KERNELS.map((backend) => solve(problem, { ...options, backend }));
    let truth: number[] | undefined;
    try {
      truth = reference(problem, options);
    } catch (error) {
      if (error instanceof OutOfDigits) continue;
      throw error;
    }
    const where = JSON.stringify([problem, options]);
    for (const result of results) {
      expect(result.status, where).toBe(truth ? "optimal" : "infeasible");
      if (truth) expect(unlistedErrors(result, truth), where).toEqual([]);
    }
    compared++;
  }
  expect(compared).toBeGreaterThanOrEqual(runs / 4);
});

const STEEP = [
  [{ A: [[0.5, 1]], b: [1.01], overlap: "schweizer-sklar(10)" }, { level: 1 }, [0.9999023, 1]],
  [{ A: [[0.5, 0.5]], b: [0.4], overlap: "yager(0.05)" }, { select: "leximax" }, [1, 1]],
  [{ A: [[0.5, 0.5]], b: [0.4], overlap: "dombi(0.05)" }, { level: 1 }, [0, 1]],
];

test.each(STEEP)("a steep term leaves no slack for a later variable in %j", (problem, options, x) => {
  for (const backend of ["float64", "adaptive", "decimal"]) {
    const result = solve(problem, { ...options, backend });
    expectNear(result.x, x, 1e-7);
    expect(result.slack.map(Number)).toEqual([0]);
  }
  if (options.level)
    expectNear(
      [...steps(problem, options)].map(({ to }) => to),
      x,
      1e-7,
    );
});

test("a drop too small to show still uses up its row, in every order", () => {
  const problem = { A: [[0.5, 1]], b: [1.2], overlap: "dombi(0.05)" };
  expect([...enumerate(problem, { level: 1 })]).toEqual([
    [1, 1],
    [1, 0.7],
  ]);
  expect(solve(problem, { level: 1 })).toMatchObject({ critical: [], binding: [] });
});

test.each([
  [
    [
      [0, 1, 0],
      [0.1, 0.3, 0.5],
    ],
    [7e-9, 0.189],
    { weights: [1, 1, 3] },
    [0, 1, 0],
  ],
  [
    [
      [0, 0.3, 0.7, 0.7],
      [1, 0.5, 0.5, 0.9],
    ],
    [0.21, 0.0247],
    { faults: 1 },
    [0.0247, 0, 1, 1],
  ],
  [
    [
      [0.5, 0.5, 0.9],
      [0.5, 1, 0.1],
    ],
    [2e-13, 0.258],
    { faults: 1 },
    [1, 0.258, 1],
  ],
])("what hangs on the last place of y* is listed, and adaptive settles it, in %j", (A, b, rest, truth) => {
  const problem = { A, b, overlap: "yager(0.05)", ...rest };
  expect(unlistedErrors(solve(problem), truth)).toEqual([]);
  expectNear(solve(problem, { backend: "adaptive" }).x, truth, 1e-9);
});

test.each([
  [
    {
      A: [
        [0.3, 1],
        [0.3, 0],
      ],
      b: [1.1, 0.28],
      overlap: "dombi(0.05)",
    },
    {},
    [1, 0.82],
  ],
  [
    {
      A: [
        [0.1, 1],
        [0.1, 0],
      ],
      b: [1.05, 0.09],
      overlap: "schweizer-sklar(20)",
    },
    { select: "leximax" },
    [1, 0.96],
  ],
])("rows whose own levels round to one float leave a doubt, in %j", (problem, options, truth) => {
  expect(unlistedErrors(solve(problem, options), truth)).toEqual([]);
  expectNear(solve(problem, { ...options, backend: "adaptive" }).x, truth, 1e-9);
});

test.each([
  [{ A: [[0.5, 0.7, 0.5]], b: [9e-21], overlap: "yager(0.05)" }, [1, 1, 1]],
  [{ A: [[0.1, 0.9, 0.3]], b: [1.2e-5], weights: [1, 1, 0.5], overlap: "yager(0.05)" }, [0, 1, 1]],
  [
    {
      A: [
        [0.1, 0.3, 0.1],
        [0, 0.7, 0.3],
      ],
      b: [6e-6, 0.273],
      weights: [0.5, 0.5, 1],
      overlap: "yager(0.05)",
    },
    [0, 1, 1],
  ],
  [{ A: [[1, 0.5, 0.5]], b: [0.91], weights: [3, 3, 1], overlap: "dombi(0.05)" }, [0.5, 1, 1]],
])("the fairest solution with a fault is right or listed, in %j", (problem, truth) => {
  expect(unlistedErrors(solve({ ...problem, faults: 1 }, { select: "leximax" }), truth)).toEqual([]);
});

test.each([
  [0.3, 8e-22, "yager(3)", 0.130662414656],
  [0.8, 1e-16, "yager(0.5)", 0.694427191],
])("a tiny demand holds its variable just beyond a plateau at 0, for the entry %d", (a, demand, overlap, x) => {
  for (const backend of KERNELS) expectNear(solve({ A: [[a]], b: [demand], overlap }, { backend }).x, [x], 1e-9);
});

test("the members of a lost group compete for a row that is tight in fact", () => {
  const problem = { A: [[0.4, 0.4, 0.2]], b: [0.0003], overlap: "lukasiewicz", faults: 1, groups: { g: [0, 1] } };
  expectNear([...enumerate(problem)].flat(), [0, 0.6003, 0.8003, 0.6003, 0, 0.8003], 1e-12);
});

test("a weighted level holds at its own point, which is cleaned only on the way out", () => {
  const problem = { A: [[0.3]], b: [0.001], weights: [1], overlap: "lukasiewicz" };
  expect(solve(problem)).toMatchObject({ objective: 0.701, x: [0.701], uniform: [0.701] });
  expect(solve({ A: [[1, 1]], b: [0.4], weights: [3, 1], overlap: "min" }).x).toEqual([0.1, 0.3]);
  const bound = 0.1 + 0.2;
  expect(solve({ A: [[1]], b: [0], weights: [2], lower: [bound] }).x).toEqual([bound]);
  const atFoot = { A: [[1], [0.1]], b: [0.0195, 0.0117], weights: [0.5], overlap: "schweizer-sklar(10)" };
  expect(verify(atFoot, solve(atFoot).x)).toMatchObject({ optimal: true, minimal: true });
});

test.each([
  ["product", 2e-21, 2e-21],
  ["product", 3e-60, 3e-60],
  ["a*(1-exp(-5*x))/(1-exp(-5))", 3e-9, 5.9595723e-10],
  ["power-product(20)", 1e-20, 0.1],
])("under %s, a floor for the demand %d is a value at which its row holds", (overlap, demand, floor) => {
  const problem = {
    A: [
      [1, 0],
      [0, 1],
    ],
    b: [demand, 0.3],
    overlap,
  };
  for (const backend of KERNELS) {
    const found = [
      solve(problem, { backend }).x[0],
      steps(problem, { backend }).next().value.rows[0].least,
      sensitivity(problem, { backend }).ranges[0].min,
    ];
    expectNear(
      found.map((value) => value / floor),
      [1, 1, 1],
      1e-6,
    );
  }
});

test("a demand whose root lies below the least number is met by that number", () => {
  expect(solve({ A: [[1]], b: [1e-20], overlap: "power-product(0.05)" }).x).toEqual([Number.MIN_VALUE]);
});

const MIN_SHIFTED = "min(a,x) / (min(a,x) + 1 - max(0, a+x-1))";

test.each([
  ["lukasiewicz", [0.333], [0, 0.667]],
  [(a, x) => Math.max(0, a + x - 1), [0.333], [0, 0.667]],
  ["yager(2)", [0.4], [0, 0.2]],
  [MIN_SHIFTED, [0.497], [0.497, 0.503]],
  [MIN_SHIFTED, [0.4, 0.4999], [0.4999, 0.5001]],
  ["power-product(20)", [0.5], []],
])("a demand curve under %s has its jumps where they are, for the row %j", (overlap, row, ends) => {
  for (const backend of typeof overlap === "string" ? ["float64", "decimal"] : ["float64"])
    for (const demand of [0, 0.1]) {
      const { jumps } = demandCurve({ A: [row], b: [demand], overlap }, 0, { backend });
      expectNear(
        jumps.flatMap(({ from, to }) => [from, to]),
        ends,
        1e-13,
      );
    }
});
