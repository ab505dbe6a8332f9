import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { exact } from "@overlap-minmax/arithmetic-exact";
import { leastLevel } from "@overlap-minmax/bisection";
import { simdKernel } from "@overlap-minmax/kernel-simd";
import { minimalPoint, minimalPoints } from "@overlap-minmax/minimal-optimal";
import { lukasiewicz, min } from "@overlap-minmax/overlap";
import { expect, test } from "vitest";
import { withFaults, worstLosses } from "../src/index.js";

const problem = {
  A: [[500, 400, 300, 200]],
  b: [400],
  scale: 1000,
  overlap: min,
  faults: 1,
  groups: { north: [0, 1] },
};

test.each([{}, { kernel: simdKernel }])("it is a system in the problem's units, with %j", (options) => {
  const system = withFaults(problem, options);
  expect(leastLevel(system)).toBe(200);
  expect(minimalPoint(system, 200, { order: [1] })).toEqual([200, 0, 200, 200]);
  expect([...minimalPoints(system, [200, 200, 200, 200])]).toEqual([
    [0, 200, 200, 200],
    [200, 0, 200, 200],
  ]);
  expect(leastLevel(withFaults({ ...problem, faults: 2 }, options))).toBeUndefined();
});

test("it needs no tolerance on an exact backend, and takes that backend's values back", () => {
  const system = withFaults({ A: [[1, 1, 1, 1]], b: [1], faults: 1 }, { overlap: min });
  const backend = exact();
  const x = minimalPoint(system, leastLevel(system, { backend }), { backend });
  expect(x.map(backend.closedForm)).toEqual(["1/3", "1/3", "1/3", "1/3"]);
  expect(leastLevel(system, { backend: decimal(20) }).toFixed(20)).toBe("0.33333333333333333333");
});

test("its own y* is a start, though it was rounded to the foot of a term", () => {
  const system = withFaults({
    A: [[0.39, 0.69, 0.62]],
    b: [3e-17],
    weights: [2, 1, 1],
    faults: 1,
    overlap: lukasiewicz,
  });
  expect(minimalPoint(system, leastLevel(system))).toEqual([0, 0.31, 0.38]);
});

test("with no faults it is the ordinary problem", () => {
  expect(leastLevel(withFaults({ ...problem, faults: 0 }))).toBe(100);
});

test("a start that does not survive is refused", () => {
  expect(() => minimalPoint(withFaults(problem), [400, 0, 0, 0])).toThrow(
    /^start: it is infeasible: g1 needs 400, and gets 0/,
  );
  expect(() => minimalPoint(withFaults(problem), [400, 0, 0])).toThrow(/^start: expected 4 values/);
  expect(() => withFaults(problem, { backend: exact() })).toThrow(/unknown key "backend"/);
});

test("the worst loss is named for each constraint that has no slack", () => {
  expect(worstLosses(problem, [0, 200, 300, 200])).toEqual([{ constraint: 0, variables: [2], groups: [] }]);
  expect(worstLosses(problem, [500, 500, 500, 500])).toEqual([]);
});
