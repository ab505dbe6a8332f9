import { exact } from "@overlap-minmax/arithmetic-exact";
import { min } from "@overlap-minmax/overlap";
import { expect, test } from "vitest";
import { minimalBelow } from "../src/index.js";

const problem = {
  A: [
    [1, 1],
    [0, 1],
  ],
  b: [1, 0.25],
  overlap: min,
};

test("any feasible point is lowered, in any order, and left as it was", () => {
  const x = Float64Array.of(0.9, 0.5);
  expect(minimalBelow(problem, x)).toEqual({ x: [0.5, 0.5], slack: [0, 0.25] });
  expect(minimalBelow(problem, x, { order: ["x2"] }).x).toEqual([0.75, 0.25]);
  expect(minimalBelow(problem, [1, "1/3"], { backend: exact({ precision: 3 }) }).x).toEqual(["0.667", "0.333"]);
  expect(minimalBelow({ A: [[900, 900]], b: [950], scale: 1000, overlap: min }, [1000, 625]).x).toEqual([325, 625]);
  expect([...x]).toEqual([0.9, 0.5]);
});

test.each([
  [[0.5, 0.25], /^x: it is infeasible: g1 needs 1, and gets 0.75/],
  [[1.5, 1], /^x\[0\]: expected a number from 0 to 1, got 1.5/],
  [[1, -1], /^x\[1\]: /],
  [[1, Number.NaN], /^x\[1\]: .*NaN/],
  [[1], /^x: expected 2 values/],
  [undefined, /^x: expected a list/],
])("x = %j is refused", (x, message) => expect(() => minimalBelow(problem, x)).toThrow(message));
