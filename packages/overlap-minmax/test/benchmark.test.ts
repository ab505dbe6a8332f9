import { defineArithmetic, float64 } from "@overlap-minmax/arithmetic";
import { BACKENDS, benchmarkBackends, generate, largestDifference, solve } from "overlap-minmax";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

const problem = { A: [[0.2, 0.5, 0.9]], b: [1] };
const round = Math.fround;
const core = {
  name: "float32",
  roundoff: 2 ** -24,
  is: Number.isFinite,
  from: (value) => round(float64.from(value)),
  toNumber: (value) => value,
  toOutput: (value) => value,
  add: (a, b) => round(a + b),
  sub: (a, b) => round(a - b),
  mul: (a, b) => round(a * b),
  div: (a, b) => round(a / b),
  compare: (a, b) => a - b,
};
const float32 = defineArithmetic(core);

// A clock that moves on whenever it is read, so that no test depends on the machine's speed.
let now = 0;
beforeEach(() => {
  now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 5));
});
afterEach(() => vi.restoreAllMocks());
const run = (input, options) => benchmarkBackends(input, { timeLimit: 1e6, ...options });

test("every backend is timed, checked, and measured against the exact answer", () => {
  const list = run(problem);
  expect(list.map(({ backend }) => backend)).toEqual(BACKENDS);
  for (const { milliseconds, spread, runs, ...rest } of list) {
    expect(rest).toMatchObject({ status: "optimal", check: "passed", reference: "exact" });
    expect(runs).toBeGreaterThanOrEqual(5);
    expect(spread[0] > 0 && spread[0] <= milliseconds && milliseconds <= spread[1]).toBe(true);
  }
  const truth = solve(problem, { backend: "exact", precision: 200 }).x;
  expect(list[0].error).toBe(largestDifference(solve(problem).x, truth));
  expect([list[2].error > 0, list[2].error < 1e-49, list[3].error]).toEqual([true, true, 0]);
  expect(JSON.parse(JSON.stringify(list))).toEqual(list);
});

test("a backend of one's own is measured too, in the order given", () => {
  const [own, built] = run(problem, { backends: [float32, "float64"] });
  expect(own).toMatchObject({ backend: "float32", check: "passed", kernel: "portable" });
  expect([own.error > 1e-10, own.error < 1e-6, built.error < 1e-15]).toEqual([true, true, true]);
});

test("the reference has more digits than were asked for", () => {
  const [{ error }] = run(problem, { backends: ["decimal"], precision: 120 });
  expect([error > 0, error < 1e-119]).toEqual([true, true]);
});

test("where exact cannot run it says why, and decimal is the reference", () => {
  const [float, exact] = run(problem, { backends: ["float64", "exact"], overlap: "sqrt(a*x)" });
  expect(float.reference).toBe("decimal");
  expect(exact).toMatchObject({ status: "error", milliseconds: null, error: null, check: null });
  expect(exact.reason).toMatch(/decimal/);
});

test("a plain function has no reference, so its error is unknown and not 0", () => {
  const [float, decimal] = run(problem, { backends: ["float64", "decimal"], overlap: (a, x) => a * x });
  expect(float).toMatchObject({ check: "passed", error: null, reference: null });
  expect(decimal.reason).toMatch(/float64/);
});

test("a wrong backend fails its check, and one that throws loses no other", () => {
  const lopsided = defineArithmetic({ ...core, name: "lopsided", mul: (a, b) => round(a * b * 0.99) });
  const throwing = defineArithmetic({ ...core, name: "throwing", div: () => JSON.parse("{") });
  const list = run(problem, { backends: [lopsided, throwing, "float64"], overlap: "product" });
  expect(list.map(({ check }) => check)).toEqual(["failed", null, "passed"]);
  expect(list[0].reason).toMatch(/law of arithmetic/);
  expect(list[1].reason).toMatch(/JSON/);
});

test("a backend that goes wrong after its first solve, or in what it declares, loses no other", () => {
  let isTiming = false;
  const onProgress = ({ stage }) => {
    isTiming = stage === "timing";
  };
  const add = (a, b) => (isTiming ? JSON.parse("{") : round(a + b));
  const faults = [{ add }, { toOutput: (value) => ({ value }) }, { roundoff: undefined }];
  const backends = [...faults.map((fault) => defineArithmetic({ ...core, ...fault })), "float64"];
  expect(run(problem, { backends, onProgress })).toMatchObject([
    { check: "failed", reason: expect.stringMatching(/a later run threw: .*JSON/), runs: 1 },
    { check: "failed", reason: expect.stringMatching(/toOutput/), error: null },
    { check: "failed" },
    { check: "passed", reference: "exact", error: expect.closeTo(0, 14) },
  ]);
});

test("an infeasible problem is timed, and a backend that takes it for feasible fails", () => {
  const list = run({ A: [[0.5]], b: [0.500000001], overlap: "min" }, { backends: ["float64", float32] });
  expect(list).toMatchObject([
    { status: "infeasible", check: "passed", error: null },
    { status: "optimal", check: "failed", reason: "on exact the problem is infeasible" },
  ]);
});

test("a slow backend keeps to the time limit, and leaves time for the next", () => {
  const add = (a, b) => {
    now += 100;
    return round(a + b);
  };
  const slow = defineArithmetic({ ...core, name: "slow", add });
  const list = run(generate({ rows: 20, columns: 20 }), { backends: [slow, "float64"], timeLimit: 40 });
  expect(list[0].reason).toMatch(/more than 20 s, its share of the time limit/);
  expect(list[1]).toMatchObject({ status: "optimal", check: "passed" });
  expect(now).toBeLessThan(40_000);
});

test("progress names each stage, and throwing from it cancels", () => {
  const stages = new Set();
  run(problem, { backends: ["float64"], onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages]).toEqual(["solving on float64", "checking float64", "the reference, on exact", "timing"]);
  let calls = 0;
  const onProgress = () => {
    if (++calls === 2) throw new Error("cancelled");
  };
  expect(() => run(problem, { onProgress })).toThrow("cancelled");
  expect(() => run(problem, { signal: AbortSignal.abort(new Error("aborted")) })).toThrow("aborted");
});

test.each([
  [{ backends: ["quick"] }, /unknown backend "quick"/],
  [{ backends: "decimal" }, /backends: expected a list/],
  [{ backends: [] }, /backends: the list is empty/],
  [{ backends: [undefined] }, /expected a name or an adapter/],
  [{ backend: "decimal" }, /did you mean "backends"/],
  [{ precision: 0 }, /precision/],
  [{ timeLimit: -1 }, /timeLimit: expected a positive/],
  [{ overlap: "a+" }, /formula|overlap/],
])("%j is refused", (options, message) => expect(() => run(problem, options)).toThrow(message));
