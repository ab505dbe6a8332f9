import { seededRandom } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { enumerate, float64, generate, resolveOverlap, solve, trace, verify } from "../src/index.js";
import { loadCases } from "./helpers.js";

const random = seededRandom(15);
const pick = (items) => items[Math.floor(random() * items.length)];
const times = (length, item) => Array.from({ length }, (_, k) => item(k));
const sparse = (rows, columns) => ({
  rows: rows.length,
  columns,
  entries: rows.flatMap((row, i) => row.map(([j, a]) => [i, j, a])),
});

function chain(length, [own, next] = [0.9, 0.3]) {
  const rows = [
    [[0, 0.6]],
    ...times(length - 2, (k) => [
      [k, own],
      [k + 1, next],
    ]),
    [[length - 1, 1]],
  ];
  return { A: sparse(rows, length), b: [0.2474074, ...times(length - 2, () => 0.4948148), 0.9], overlap: "product" };
}

/** Rows whose demands are their sums at a hidden point: in full, as a program would write them, or rounded down. */
function planted(overlap, rows, point, digits) {
  const O = resolveOverlap(overlap);
  const sums = rows.map((row) => row.reduce((sum, [j, a]) => sum + O.evaluate(a, point[j], float64), 0));
  const b = sums.map((sum) => (digits ? Math.floor(sum * 10 ** digits + 1e-3) / 10 ** digits : sum));
  return {
    A: sparse([...rows, [[point.length, 1]]], point.length + 1),
    b: [...b, O.evaluate(1, 0.95, float64)],
    overlap,
  };
}

const FAMILIES = {
  chains: () => {
    const [n, weights] = [
      pick([10, 25, 45]),
      pick([
        [0.9, 0.3],
        [0.8, 0.1],
        [0.3, 0.9],
        [1, 0.55],
      ]),
    ];
    const rows = [[[0, 0.6]], ...times(n - 1, (k) => weights.map((a, side) => [k + side, a]))];
    return planted(
      pick(["product", "product", "hamacher", "geometric-mean"]),
      rows,
      times(n, () => 0.3 + 0.2 * random()),
      pick([0, 15]),
    );
  },
  trees: () => {
    const rows = times(30, (j) => [
      [j, pick([0.1, 0.2, 0.5])],
      ...[...new Set([j - 1, j - pick([1, 2, 3])])].filter((k) => k >= 0).map((k) => [k, pick([0.5, 0.9, 1])]),
    ]);
    return planted(
      pick(["product", "power-product(2)", "harmonic-mean"]),
      rows,
      times(30, () => 0.3 + 0.4 * random()),
      0,
    );
  },
  plateaus: () => {
    const rows = times(4, () =>
      times(5, (j) => [j, pick([0.1, 0.2, 0.25, 0.3, 0.7, 0.9, 1])]).filter(() => random() < 0.7),
    );
    return planted(
      pick(["min", "min-shifted", "lukasiewicz", "(a+x-abs(a-x))/2"]),
      rows,
      times(5, () => pick([0.1, 0.25, 0.3, 0.5, 0.6])),
      pick([0, 0, 6]),
    );
  },
  "flat functions": () => {
    const rows = times(3, () =>
      times(4, (j) => [j, pick([1e-18, 1e-14, 1e-9, 1e-5, 0.3, 0.8, 1])]).filter(() => random() < 0.7),
    );
    return planted(
      pick(["power-product(3)", "hamacher", "harmonic-mean", "product", "sine"]),
      rows,
      times(4, () => pick([0, 1e-5, 0.3, 0.5])),
      pick([0, 0, 4]),
    );
  },
};

test.each(Object.keys(FAMILIES))("on %s, every value is right or listed, and adaptive is right", (family) => {
  const counts = { right: 0, wrong: 0 };
  for (let run = 0; run < (family === "chains" || family === "trees" ? 30 : 200); run++) {
    const problem = FAMILIES[family]();
    const select = run % 3 === 2 ? "leximax" : "order";
    const truth = solve(problem, { select, backend: "decimal", precision: 120 });
    const [float, adaptive] = ["float64", "adaptive"].map((backend) => solve(problem, { select, backend }));
    if (truth.status === "infeasible") continue;
    const wrong = ({ x }) => [...x.keys()].filter((j) => Math.abs(x[j] - truth.x[j]) > 1e-9);
    const missed = wrong(float).filter((j) => !float.uncertain.includes(j));
    expect([missed, wrong(adaptive)], `${select} ${JSON.stringify(problem)}`).toEqual([[], []]);
    if (problem.overlap !== "lukasiewicz") expect(adaptive.uncertain).toEqual([]);
    counts.wrong += wrong(float).length;
    counts.right += float.x.length - float.uncertain.length;
  }
  expect([counts.wrong > 2, counts.right > 40]).toEqual([true, true]);
});

test("the reference cases are all but free of doubt", () => {
  const cases = [...loadCases("solve"), ...loadCases("weights-and-bounds")];
  for (const backend of ["float64", "decimal"]) {
    const doubted = cases.filter(({ problem }) => solve(problem, { backend }).uncertain.length > 0);
    expect(doubted.length / cases.length, doubted.map(({ name }) => name).join()).toBeLessThanOrEqual(0.02);
  }
});

test("a chain that magnifies errors is listed from where it matters, and one that damps them is not", () => {
  const { x, uncertain } = solve(chain(36));
  expect(uncertain.at(-1)).toBe(34);
  expect(uncertain[0]).toBeGreaterThan(10);
  expect(x.slice(0, uncertain[0])).toEqual(times(uncertain[0], () => expect.closeTo(0.4948148 / 1.2, 9)));
  expect(solve(chain(3000, [0.3, 0.9])).uncertain).toEqual([]);
  expect(solve(chain(36), { backend: "decimal" }).uncertain).toContain(34);
  expect(solve(chain(36), { backend: "exact" }).uncertain).toBeUndefined();
});

test("adaptive uses the digits that it needs, up to its limit", () => {
  const settled = solve(chain(300), { backend: "adaptive" });
  expect(settled).toMatchObject({ backend: "adaptive", digits: 160, uncertain: [] });
  expect(settled.x[298]).toBeCloseTo(0.4948148 / 1.2, 15);
  expect(trace(chain(36), { backend: "adaptive" }).steps[34].to).toBeCloseTo(0.4948148 / 1.2, 15);
  expect(solve(chain(300), { backend: "adaptive", precision: 50 }).uncertain).toContain(298);
  expect(solve({ ...chain(36), overlap: (a, x) => a * x }, { backend: "adaptive" }).uncertain).toContain(34);
  expect(solve(chain(5), { backend: "adaptive" })).toEqual({ ...solve(chain(5)), backend: "adaptive" });
  expect(solve({ A: [[1]], b: [1e-200], overlap: "sqrt(a*x*min(a,x))" }, { backend: "adaptive" }).objective).toBe(
    1e-200,
  );
});

test("a shortfall in the last digits is marked as likely rounding", () => {
  const short = (b, backend) =>
    solve({ A: [[0.1, 0.2]], b: [b], overlap: "min" }, { backend }).violated[0].likelyRounding;
  expect([short(0.3 + 4e-13), short(0.1 + 0.2, "exact"), short(0.1 + 0.2, "adaptive"), short(0.31)]).toEqual([
    true,
    true,
    true,
    undefined,
  ]);
});

test("verify says which tolerance passes, and sees a value that does nothing", () => {
  const problem = { A: [[1, 1, 1]], b: [1], overlap: "min" };
  const { passingTolerance, optimal } = verify(problem, [0.333333333, 0.333333333, 0.333333333]);
  expect([optimal, passingTolerance]).toEqual([false, 1e-9]);
  expect(verify(problem, [0.3, 0.3, 0.3]).passingTolerance).toBeUndefined();
  for (const [overlap, b] of [
    ["power-product", 0.09],
    ["power-product(3)", 0.027],
  ])
    expect(
      verify(
        {
          A: [
            [1, 0],
            [1, 0.3],
          ],
          b: [b, b],
          overlap,
        },
        [0.3, 1e-7],
      ).canDrop,
    ).toEqual([{ variable: 1, from: 1e-7, to: 0 }]);
});

test("weights and bounds tie as the decimals that were typed", () => {
  expect(solve({ A: [[1, 1]], b: [0], weights: [3, 1], lower: [0.1, 0.3] })).toMatchObject({
    objective: 0.3,
    uniform: [0.1, 0.3],
    binding: [0, 1],
  });
  let ties = 0;
  for (let run = 0; run < 400; run++) {
    const weights = times(3, () => pick([1, 3, 0.7, 6, 2.1, 0.3]));
    const list = (choices) => times(3, () => pick(choices));
    const problem = {
      A: [list([0.1, 0.3, 0.7, 1])],
      b: [pick([0, 0.5, 0.6, 0.7, 0.9])],
      weights,
      lower: list([0, 0.1, 0.05, 0.3]),
      upper: list([0.3, 0.7, 1]),
      overlap: "min",
    };
    const [float, exact] = [solve(problem), solve(problem, { backend: "exact" })];
    expect([float.binding, float.critical], JSON.stringify(problem)).toEqual([exact.binding, exact.critical]);
    ties += +(exact.uniform?.filter((value, j) => Number(value) === problem.lower[j]).length > 1);
  }
  expect(ties).toBeGreaterThan(10);
});

test("an enumeration that is cut short has tried a spread of orders", () => {
  const problem = generate({ rows: 200, columns: 300, family: "crowded" });
  const { solutions, complete } = enumerate(problem, { maxStates: 5 }).collect();
  expect([complete, solutions.length > 10]).toEqual([false, true]);
  expect(verify(problem, solutions.at(-1))).toMatchObject({ optimal: true, minimal: true });
});

test.each([
  [
    "a long demand just over a plateau",
    "min-shifted",
    [
      [0.9, 0.2],
      [0, 0.1],
    ],
    [0.6, 0.09090909090909091],
  ],
  [
    "a term that starts where the level stops",
    "lukasiewicz",
    [
      [1, 0.9],
      [1, 0],
    ],
    [0.30000000000000004, 0.3],
  ],
  [
    "two rows that stop together",
    "product",
    [
      [1e-14, 0, 1],
      [0, 1e-14, 0.8],
    ],
    [0.500000000000003, 0.400000000000003],
  ],
])("the fairest solution is right or listed with %s", (_, overlap, A, b) => {
  const [float, truth] = ["float64", "exact"].map((backend) =>
    solve({ A, b, overlap }, { select: "leximax", backend }),
  );
  expect(float.x.filter((value, j) => Math.abs(value - truth.x[j]) > 1e-9 && !float.uncertain.includes(j))).toEqual([]);
});
