import { rowLevel, solveUniform } from "@overlap-minmax/bisection";
import { bindingVariables, Doubts, leximax, sweep } from "@overlap-minmax/minimal-optimal";
import { createKernel } from "@overlap-minmax/problem";
import { expect, test } from "vitest";
import { isLongRun, sized } from "../../../scripts/test-size.js";
import { enumerate, generate, product, solve, trace, verify } from "../src/index.js";
import { chain, FAMILIES, pick, times } from "./hard-problems.js";
import { loadCases } from "./helpers.js";

const RUNS = sized(
  { chains: 1, trees: 1, plateaus: 9, "slight slopes": 1, "flat functions": 6 },
  { chains: 30, trees: 30, plateaus: 200, "slight slopes": 8, "flat functions": 200 },
);

test.each(Object.keys(FAMILIES))("on %s, every value is right or listed, and adaptive is right", (family) => {
  const counts = { right: 0, wrong: 0 };
  // A tie on a true plateau is a tie, so there the answer may be that of the demands that tie exactly.
  const hasPlateaus = family === "plateaus" || family === "slight slopes";
  for (let run = 0; run < RUNS[family]; run++) {
    const { problem, tied } = FAMILIES[family]();
    const select = run % 3 === 2 ? "leximax" : "order";
    const truths = [problem, ...(tied && hasPlateaus ? [tied] : [])]
      .map((one) => solve(one, { select, backend: "decimal", precision: hasPlateaus ? 30 : 120 }))
      .filter(({ status }) => status === "optimal");
    if (truths.length === 0) continue;
    const [float, adaptive] = ["float64", "adaptive"].map((backend) => solve(problem, { select, backend }));
    const wrong = ({ x }, excused = []) =>
      truths
        .map((truth) =>
          [...x.keys()].filter(
            (j) =>
              Math.abs(x[j] - truth.x[j]) > 1e-9 && ![...excused, ...(hasPlateaus ? truth.uncertain : [])].includes(j),
          ),
        )
        .sort((p, q) => p.length - q.length)[0];
    const found = [wrong(float, float.uncertain), wrong(adaptive), adaptive.uncertain];
    expect(found, `${select} ${JSON.stringify(problem)}`).toEqual([[], [], []]);
    counts.wrong += float.x.filter((x, j) => truths.every((truth) => Math.abs(x - truth.x[j]) > 1e-9)).length;
    counts.right += float.x.length - float.uncertain.length;
  }
  expect(counts.right).toBeGreaterThan(3 * RUNS[family]);
  // Only the full run is sure to meet values that float64 gets wrong.
  if (isLongRun) expect(counts.wrong > 2).toBe(family !== "plateaus");
});

test.each([
  ["min-shifted", undefined],
  ["min-shifted", 2],
  ["min", undefined],
  ["product", undefined],
  ["lukasiewicz", 2],
])("a sparse problem under %s with %s digits raises no alarm", (overlap, digits) => {
  const sparse = (rows) => generate({ rows, columns: rows, family: "sparse", overlap, digits, seed: 4 });
  expect(solve(sparse(sized(3000, 30_000))).uncertain).toEqual([]);
  expect(solve(sparse(sized(500, 3000)), { select: "leximax" }).uncertain).toEqual([]);
});

test("a tie on a true plateau is not listed, whatever its digits", () => {
  const bounded = { A: [[0.3, 0.1]], b: [0.3], lower: [0.2, 0], overlap: "min" };
  expect(solve(bounded, { select: "leximax" })).toMatchObject({ x: [0.2, 0.1], uncertain: [] });
  expect(solve({ A: [[0.1, 0.2]], b: [0.1 + 0.2], overlap: "min" })).toMatchObject({ x: [0.1, 0.2], uncertain: [] });
  // 0.9 + 0.1 − 1 is a rounding above 0 on float64, and the first variable still slides down that plateau.
  expect(solve({ A: [[0.9, 1]], b: [0.1], overlap: "lukasiewicz" })).toMatchObject({ x: [0, 0.1], uncertain: [] });
  const beyondReach = { ...generate({ rows: 63, columns: 63 }), b: times(63, () => 99) };
  for (const overlap of ["min", "min-shifted", "product"])
    expect(solve(beyondReach, { overlap, bestEffort: true }).bestEffort.uncertain).toEqual([]);
});

test.each(["yager(5)", ...sized([], ["max(0,1-((1-a)^5+(1-x)^5)^(1/5))"])])(
  "a slight slope is no plateau, under %s",
  (overlap) => {
    const problem = { A: [[0.1]], b: [0.1], overlap };
    expect(solve(problem).uncertain).toEqual([0]);
    expect(solve(problem, { backend: "adaptive" })).toMatchObject({ x: [1], uncertain: [] });
    // The second term is all but flat at the level, and a row with no slack still needs all of it.
    const { x, objective } = solve({ A: [[1, 0.05]], b: [1.0499], overlap });
    expect(x).toEqual([objective, objective]);
  },
);

test.each([
  ["if(a > 0.5 and x > 0.5, (1 + (2*a-1)^2*(2*x-1)^2)/2, min(a,x))", 0.5000001, 1.01],
  ["if(a > 0.5 and x > 0.5, (1 + (2*a-1)^8*(2*x-1)^8)/2, min(a,x))", 0.51, 1.1],
  ["min(a,x)*(1-1e-14) + 1e-14*a*x", 0.2, 0.9],
  ["(a*x)^70", 1e-5, 0.5],
])("a slight slope that starts at a kink or at 0 holds its variable, under %s", (overlap, a, b) => {
  const sparse = {
    rows: 1,
    columns: 2,
    entries: [
      [0, 0, a],
      [0, 1, 1],
    ],
  };
  for (const A of [[[a, 1]], sparse]) {
    const { x, objective, uncertain } = solve({ A, b: [b], overlap });
    expect([x, uncertain]).toEqual([[objective, objective], []]);
  }
});

test("the fairest solution does not list a variable that rests on its bound", () => {
  const problem = { A: [[1, 1, 1]], b: [1.2], lower: [0, 0.3, 0.8], overlap: "product" };
  expect(solve(problem, { select: "leximax" })).toMatchObject({ x: [0.1, 0.3, 0.8], uncertain: [] });
  const lower = times(300, (j) => (j % 7) / 10);
  const wide = { ...generate({ rows: 300, columns: 300, family: "sparse", overlap: "product" }), lower };
  expect(solve(wide, { select: "leximax" }).uncertain).toEqual([]);
});

test("adaptive says why it stops", () => {
  const why = (problem, options) => solve(problem, { backend: "adaptive", ...options }).unsettled;
  expect(why(chain(36))).toBeUndefined();
  expect(why(chain(300), { precision: 50 })).toBe("precision");
  expect(why({ ...chain(36), overlap: (a, x) => a * x })).toBe("plain-function");
  // The first variable stands at the foot of a root, where no number of digits bounds the rounding.
  const atFoot = { A: [[1, 1]], b: [0.5], upper: [0.5, 1], lower: [0.5, 0], overlap: "a*sqrt(max(0,2*x-1))" };
  expect(solve(atFoot, { backend: "adaptive" })).toMatchObject({ unsettled: "no-gain", digits: 80 });
});

test("the deprecated Doubts lists what a result does", () => {
  const problem = { ...chain(36), overlap: product };
  const listed = (select) => {
    const kernel = createKernel(problem);
    const top = solveUniform(kernel);
    const doubts = new Doubts(kernel, top, true);
    if (select === "order") sweep(kernel, top.ledger, { binding: bindingVariables(kernel, top), doubts });
    else leximax(kernel, top, rowLevel, doubts);
    return doubts.list();
  };
  for (const select of ["order", "leximax"]) expect(listed(select)).toEqual(solve(problem, { select }).uncertain);
  expect(listed("order")).toContain(34);
});

test("the reference cases are all but free of doubt", () => {
  const cases = [...loadCases("solve"), ...loadCases("weights-and-bounds")];
  for (const backend of sized(["float64"], ["float64", "decimal"])) {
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
  expect([short(0.3 + 4e-13), short(0.1 + 0.2, "exact"), short(0.31)]).toEqual([true, true, undefined]);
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
  for (let run = 0; run < sized(100, 400); run++) {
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
  expect(ties).toBeGreaterThan(sized(2, 10));
});

test("an enumeration that is cut short has tried a spread of orders", () => {
  const problem = generate({ rows: 200, columns: 300, family: "crowded" });
  const { solutions, complete } = enumerate(problem, { maxStates: 5 }).collect();
  expect([complete, solutions.length > 10]).toEqual([false, true]);
  expect(verify(problem, solutions.at(-1))).toMatchObject({ optimal: true, minimal: true });
});

test.each([
  [
    "product",
    [
      [1e-14, 0, 1],
      [0, 1e-14, 0.8],
    ],
    [0.500000000000003, 0.400000000000003],
  ],
  [
    "power-product(3)",
    [
      [1e-14, 0, 0, 1e-5],
      [1e-5, 1e-5, 1, 0.8],
    ],
    [1.2500000000000003e-16, 0.06400000000000101],
  ],
])("the fairest solution is right or listed where rows all but tie, under %s", (overlap, A, b) => {
  const [float, truth] = ["float64", "decimal"].map((backend) =>
    solve({ A, b, overlap }, { select: "leximax", backend }),
  );
  expect(float.x.filter((value, j) => Math.abs(value - truth.x[j]) > 1e-9 && !float.uncertain.includes(j))).toEqual([]);
});
