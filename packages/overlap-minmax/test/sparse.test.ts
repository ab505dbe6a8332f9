import { iterate } from "@overlap-minmax/minimal-optimal";
import { createKernel, seededRandom, shuffle } from "@overlap-minmax/problem";
import { expect, test } from "vitest";
import { findFault, REFERENCE } from "../../../apps/bench/src/checker.js";
import { sized } from "../../../scripts/test-size.js";
import { generate, resolveOverlap, solve, steps } from "../src/index.js";

const distance = (x, y) => x.reduce((most, value, j) => Math.max(most, Math.abs(value - y[j])), 0);

/** The solution by single steps, which search every column in full. */
function stepwise(problem, start, order) {
  const kernel = createKernel({ ...problem, overlap: resolveOverlap(problem.overlap) });
  const ledger = kernel.ledger(Float64Array.from(start));
  expect([...iterate(kernel, ledger, { order })]).toHaveLength(start.length);
  return ledger.x;
}

const SWEEPS = [
  ["min-shifted", 1],
  ["min-shifted", undefined],
  ["min", 2],
  ["product", 2],
];

test.each(sized(SWEEPS.slice(0, 1), SWEEPS))(
  "a sweep over several bands, under %s with %s digits, is the iteration in any order",
  (overlap, digits) => {
    const problem = generate({ rows: 12_001, columns: 9001, family: "sparse", digits, overlap });
    const natural = [...Array(9001).keys()];
    for (const order of [undefined, shuffle([...natural]), ...sized([], [[7000], natural.toReversed()])]) {
      const result = solve(problem, { order });
      const scalar = solve(problem, { order, backend: "float64-scalar" });
      expect([result.kernel, scalar.kernel]).toEqual(["simd", "scalar"]);
      expect(distance(result.x, scalar.x)).toBe(0);
      expect(distance(result.x, stepwise(problem, result.uniform, order))).toBe(0);
      expect(findFault(problem, REFERENCE[overlap], result.objective, result.x)).toBeUndefined();
    }
  },
);

test.each(["sine", "geometric-mean", "hamacher"])(
  "a sweep with weights and bounds is the iteration, under %s",
  (overlap) => {
    const random = seededRandom(3);
    const list = (choices) => Array.from({ length: 1500 }, () => choices[Math.floor(random() * choices.length)]);
    const problem = {
      ...generate({ rows: 1500, columns: 1500, family: "sparse", digits: 2, overlap }),
      weights: list([1, 1, 1.25]),
      lower: list([0, 0, 0.5]),
      upper: list([1, 0.7]),
    };
    const { x, uniform } = solve(problem, { backend: "float64-scalar" });
    expect(distance(x, solve(problem).x)).toBeLessThan(1e-12);
    expect(distance(x, uniform)).toBeGreaterThan(0.1);
    expect(
      distance(
        x,
        [...steps(problem, { backend: "float64-scalar" })].map(({ to }) => to),
      ),
    ).toBe(0);
  },
);

test.each([1e-6, 1e-9, 1e-12])("a row with no slack lets a variable slide %s down its plateau", (length) => {
  // The first step spends the first row. The last variable comes many batches later.
  const last = 999;
  const entries = [
    [0, 0, 1],
    [0, last, 0.5 - length],
    [1, 1, 1],
  ];
  const { x } = solve({ A: { rows: 2, columns: last + 1, entries }, b: [0.75, 0.5], overlap: "min" });
  expect(x[last]).toBe(0.5 - length);
});

test("long rows, long columns and long stretches of empty rows give the dense answer", () => {
  const random = seededRandom(5);
  for (const [rows, columns] of [
    [7000, 130],
    [40, 5000],
  ]) {
    const share = (i) => (i >= 20 && i < rows / 2 ? 0 : [0, 0.001, 0.05, 1][i % 4]);
    const A = Array.from({ length: rows }, (_, i) =>
      Array.from({ length: columns }, () => (random() < share(i) ? Math.ceil(random() * 100) / 100 : 0)),
    );
    const b = A.map((row) => {
      const level = 0.3 + 0.3 * random();
      return 0.999 * row.reduce((sum, a) => sum + REFERENCE["min-shifted"](a, level), 0);
    });
    const entries = A.flatMap((row, i) => row.flatMap((a, j) => (a ? [[i, j, a]] : [])));
    const dense = solve({ A, b });
    for (const backend of ["float64", "float64-scalar"]) {
      const sparse = solve({ A: { rows, columns, entries }, b }, { backend });
      expect(distance(sparse.x, dense.x)).toBeLessThan(1e-9);
      expect(distance(sparse.slack, dense.slack)).toBeLessThan(1e-9);
    }
  }
});

test("a sparse matrix with no entries needs nothing", () => {
  expect(solve({ A: { rows: 2, columns: 3, entries: [] }, b: [0, 0], lower: [0, 0.25, 0] }).x).toEqual([0, 0.25, 0]);
});
