import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { enumerate, exact, flows, sensitivity, solve, steps, verify } from "../src/index.js";
import { valuesOfForms } from "./forms.js";
import { expectNear, loadCases } from "./helpers.js";

const Wide = Decimal.clone({ precision: 160 });
const EXACT = { backend: "exact" };
const PLACES = 0.51e-40;
const cases = loadCases("higher-degree");

const expectForms = ({ exact: forms }, expected) => expectNear(valuesOfForms(forms), expected, PLACES);

test.each(cases)("$name matches in its digits and in its forms", ({ problem, expected }) => {
  const result = solve(problem, EXACT);
  expectNear([result.objective, ...result.x], [expected.objective, ...expected.x], PLACES);
  expectForms(result, [expected.objective, ...expected.x]);
  const saved = JSON.parse(JSON.stringify(result.exact));
  expect(verify(problem, saved, EXACT)).toMatchObject({ feasible: true, optimal: true, minimal: true });
});

const curved = {
  overlap: "min-max-squared",
  A: [
    [0.9, 0.4, 0.7, 0],
    [0.3, 0.8, 0, 0.6],
    [0, 0, 0.5, 0.95],
  ],
  b: [0.6, 0.25, 0.2],
};

test.each([
  ["hamacher", cases[1].problem],
  ["weights", cases[0].problem],
  ["pieces of degree 2", curved],
  ["cubes", { ...curved, overlap: "(a*x)^3", b: [0.3, 0.1, 0.05] }],
  [
    "a scale",
    {
      overlap: "einstein",
      A: [
        [30, 80, 55],
        [90, 20, 0],
      ],
      b: [70, 25],
      scale: 100,
    },
  ],
])("every selection agrees with decimal under %s", (_, problem) => {
  for (const select of ["order", "leximax"]) {
    const [result, { objective, x }] = ["exact", "decimal"].map((backend) => solve(problem, { backend, select }));
    expectNear([result.objective, ...result.x], [objective, ...x], PLACES);
    expectForms(result, [objective, ...x]);
    expect(verify(problem, result.exact, EXACT).minimal).toBe(true);
  }
});

test("the other questions are answered at an irrational y*", () => {
  const { problem } = cases[1];
  const both = (ask) => ["exact", "decimal"].map((backend) => ask({ backend }));
  const lists = both((options) => enumerate(problem, options).collect());
  expectNear(lists[0].solutions.flat(), lists[1].solutions.flat(), PLACES);
  expectNear(valuesOfForms(lists[0], lists[0].exact.flat()), lists[1].solutions.flat(), PLACES);
  const figures = ({ ranges, headroom }) => [...ranges.flatMap(({ min, max }) => [min, max]), ...headroom];
  expectNear(...both((options) => figures(sensitivity(problem, options))), PLACES);
  expectNear(...both((options) => [...steps(problem, options)].map(({ to }) => to)), PLACES);
  const result = solve(problem, EXACT);
  expectNear(
    flows(problem, result.exact, EXACT).totals,
    flows(problem, result.x, { backend: "decimal" }).totals,
    PLACES,
  );
});

test("a tie at an irrational y* is decided, and so is a miss by a hair", () => {
  const entry = fc.integer({ min: 5, max: 95 });
  const row = fc.uniqueArray(entry, { minLength: 4, maxLength: 4 }).map((cents) => cents.map((c) => c / 100));
  const decides = (a) => {
    // The second row holds the first twice over, so it asks for the same level by another equation.
    const b = Math.floor(a.reduce((p, q) => p + q) * 7) / 10;
    const zeros = a.map(() => 0);
    const A = [
      [...a, ...zeros, ...zeros],
      [...zeros, ...a.toReversed(), ...a],
    ];
    const withDemand = (second) => solve({ overlap: "hamacher", A, b: [b, second] }, EXACT);
    const tied = withDemand((2 * b).toFixed(1));
    expect(tied).toMatchObject({ critical: [0, 1], slack: ["0", "0"], exact: { objective: "t" } });
    expect(new Set(tied.exact.x)).toEqual(new Set(["t"]));
    const hair = (sign) => new Wide((2 * b).toFixed(1)).plus(`${sign}1e-70`).toFixed();
    expect([withDemand(hair("-")).critical, withDemand(hair("")).critical]).toEqual([[0], [1]]);
  };
  fc.assert(fc.property(row, decides), { seed: 1, numRuns: 8 });
});

test("numbers that outgrow maxDigits stop the solve, and point to decimal", () => {
  expect(() => solve(cases[1].problem, { backend: exact({ maxDigits: 12 }) })).toThrow(
    expect.objectContaining({ code: "too-large", message: expect.stringMatching(/decimal/) }),
  );
});

test("a saved result in the user's units is recognised as the same root", () => {
  const problem = { A: [[11, 15, 19, 23, 27, 31, 35, 39, 43]], b: [105], scale: 100, overlap: "hamacher" };
  expect(verify(problem, solve(problem, EXACT).exact, EXACT)).toMatchObject({ optimal: true, minimal: true });
});

test.each([
  [
    [
      [0.5, 0.9, 0, 0, 0],
      [0, 0, 0.3, 0.7, 0.4],
    ],
  ],
  [
    [
      [0.5, 0.9, 0, 0],
      [0, 0, 0.3, 0.7],
    ],
  ],
])("a quadratic y* is t itself where other values leave its field", (A) => {
  const result = solve({ A, b: [0.9, 0.5], overlap: "hamacher" }, { ...EXACT, select: "leximax" });
  expect(result.exact).toMatchObject({ objective: "t", root: { low: "57/100", high: "29/50" } });
  expectForms(result, [result.objective, ...result.x]);
});

test("the time limit points to decimal", () => {
  expect(() => solve(cases[1].problem, { ...EXACT, timeLimit: 1e-9 })).toThrow(
    expect.objectContaining({ code: "time-limit", message: expect.stringMatching(/decimal/) }),
  );
});
