import { expect, onTestFinished, test, vi } from "vitest";
import { REFERENCE } from "../../../apps/bench/src/checker.js";
import {
  enumerate,
  exact,
  generate,
  hamacher,
  minMaxSquared,
  minShifted,
  solve,
  steps,
  trace,
  verify,
} from "../src/index.js";
import { expectNear, paper } from "./helpers.js";

test("long rows keep their ties", () => {
  const row = (a, b, overlap) => solve({ A: [new Array(100_000).fill(a)], b: [b], overlap });
  expect(row(0.25, 20000).objective).toBe(0.25);
  const above = row(0.25, 20000.000001);
  expect(above.objective).toBeGreaterThan(0.75);
  expect(above.objective).toBeLessThan(0.750001);
  expect(new Set(above.x)).toEqual(new Set([above.objective]));
  expect(row(0.1, 10000, "min").objective).toBe(0.1);
});

test("a tiny demand is met", () => {
  for (const backend of ["float64", "decimal"]) {
    expect(solve({ A: [[0.5, 0.5, 0.5]], b: [1e-80] }, { backend }).x.map((value) => Math.round(value * 3e80))).toEqual(
      [1, 1, 1],
    );
    const { x } = solve(
      {
        A: [
          [1, 0, 0],
          [0, 0.3, 0.7],
        ],
        b: [0.5, 1e-80],
      },
      { backend },
    );
    expect(x[2] / 1e-80).toBeCloseTo(1, 9);
  }
});

test("the exact backend has no tolerance, and gives the paper's closed form", () => {
  const at = (b) => solve({ A: [[0.25, 0.25]], b: [b] }, { backend: "exact", precision: 80 });
  expect(at("0.4").exact.objective).toBe("1/4");
  expect(at(`0.4${"0".repeat(59)}1`).objective).toMatch(/^0\.750{50,}[1-9]/);
  const ar = exact();
  const known = ar.sub(ar.from("9721/6875"), ar.mul(ar.from("39/125"), ar.sqrt(ar.from("9343447/1533675"))));
  expect(solve(paper, { backend: "exact" }).exact.objective).toBe(ar.closedForm(known));
  expect(() => solve(paper, { backend: "exact", overlap: "geometric-mean" })).toThrow(/decimal/);
  expect(() => solve(paper, { backend: exact({ maxDigits: 10 }) })).toThrow(/outgrow.*decimal/);
});

test("the trace has the paper's figures", () => {
  expectNear(trace(paper).atUniform, [1.86896, 2.15918, 2, 2.10643], 1e-5);
  const [first, , last] = [...steps(paper)].filter((step) => !step.binding);
  expectNear(
    first.rows.map((row) => row.needed),
    [0.1903, -1.39251, 0.2, -0.10008],
    1e-5,
  );
  expectNear(
    last.rows.map((row) => row.least),
    [0.39911, 0, 0.3, 0.30168],
    1e-5,
  );
  expect([first.to, first.stoppedBy, last.stoppedBy]).toEqual([0.25, 2, 0]);
});

test("verify judges the paper's printed solutions", () => {
  const y = 0.643875;
  const judge = (x) => verify(paper, x, { tolerance: 1e-4 });
  expect(judge([0.25, y, 0.32, 0.39911, y, y])).toMatchObject({ optimal: true, minimal: true });
  expect(judge([0.341365, y, 0.32, 0.3, y, y])).toMatchObject({ optimal: true, minimal: true });
  expect(judge([y, y, y, y, y, y])).toMatchObject({
    optimal: true,
    minimal: false,
    canDrop: [
      { variable: 0, to: expect.closeTo(0.25, 4) },
      { to: expect.closeTo(0.32, 4) },
      { to: expect.closeTo(0.3, 4) },
    ],
  });
  expect(judge([0.25, y, 0.32, 0.3, y, y])).toMatchObject({
    feasible: false,
    violated: [{ constraint: 0 }, { constraint: 3 }],
  });
  expect(judge([1, 1, 1, 1, 1, 1])).toMatchObject({ feasible: true, optimal: false });
});

test("enumeration says when it is cut short", () => {
  expect([1, 2].map((limit) => enumerate(paper, { limit }).collect().complete)).toEqual([false, true]);
  expect(enumerate(generate({ rows: 20, columns: 30, family: "crowded" }), { maxStates: 50 }).collect().complete).toBe(
    false,
  );
});

test.each(["uniform", "sorted"])("a plain function is called at most 10 times an entry on %s", (family) => {
  let calls = 0;
  const overlap = (a, x) => {
    calls++;
    return REFERENCE["min-shifted"](a, x);
  };
  expect(solve({ ...generate({ rows: 1000, columns: 1000, family }), overlap }).status).toBe("optimal");
  expect(calls).toBeLessThanOrEqual(1e7);
});

test("progress is reported, and a time limit stops the run", () => {
  const stages = new Set();
  solve(paper, { onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages]).toEqual(["optimal value", "binding set", "iteration", "check"]);
  expect(() => solve(paper, { timeLimit: 1e-9 })).toThrow(/time limit/);
});

test("without WebAssembly the scalar kernel runs", () => {
  // A function is compiled only once, so this one is used nowhere else.
  const overlap = "(5*min(a,x) + a*x) / 6";
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  expect(solve(paper, { overlap })).toMatchObject({ status: "optimal", kernel: "scalar" });
});

test.each([
  [{}, { order: [0, 0] }, "order[1]"],
  [{}, { bakend: "exact" }, "options"],
  [{ overlap: "minn" }, {}, "overlap"],
  [{ overlap: () => Number.NaN }, {}, "O(0.5, 0)"],
  [{ overlap: () => JSON.parse("{") }, {}, "O(0.5, 0)"],
  [{}, { order: ["x9"] }, "order"],
])("bad input %j %j names its place", (change, options, place) => {
  const error = expect.objectContaining({ name: "MinmaxError", place: expect.stringContaining(place) });
  expect(() => solve({ A: [[0.5]], b: [0.1], ...change }, options)).toThrow(error);
});

test.each([hamacher, minShifted, minMaxSquared])(
  "1,000 digits of $name take hundreds of evaluations, not one a bit",
  (source) => {
    let calls = 0;
    const evaluate = (a, x, ar) => {
      calls++;
      return source.evaluate(a, x, ar);
    };
    const problem = { ...paper, b: [1.4, 0.5, 1.6, 1.4], overlap: { evaluate } };
    expect(solve(problem, { backend: "decimal", precision: 1000 }).status).toBe("optimal");
    expect(calls).toBeLessThan(1000);
  },
);

test("exact writes y* in its simplest form though its equation is cubic, in any order of the rows", () => {
  const weights = [1, 1.5, 2];
  const cubic = { row: [0.5, 0.5, 0.5], b: 0.5 };
  const exactly = (rows) =>
    solve({ A: rows.map(({ row }) => row), b: rows.map(({ b }) => b), weights }, { backend: "exact" });
  const [low, high] = [0.1, 0.9].map((b) => ({ row: [1, 0, 0], b }));
  for (const rows of [
    [cubic, high],
    [high, cubic],
    [...Array(40).fill(cubic), high],
  ])
    expect(exactly(rows).exact).toEqual({ objective: "9/10", x: expect.any(Array) });
  for (const rows of [
    [cubic, low],
    [low, cubic],
  ])
    expect(exactly(rows).exact.objective).toBe("(-3 + 1*sqrt(17))/4");
});
