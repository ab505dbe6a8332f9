import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { exact } from "@overlap-minmax/arithmetic-exact";
import { simdKernel } from "@overlap-minmax/kernel-simd";
import { min } from "@overlap-minmax/overlap";
import { expect, test } from "vitest";
import { optimalLevel } from "../src/index.js";

const problem = {
  A: [
    [0.25, 1],
    [1, 1],
  ],
  b: [0.95, 0.1],
};

test("it takes a backend and a function as values, and keeps the problem's units", () => {
  for (const backend of [decimal(20), exact()])
    expect(optimalLevel(problem, { backend, overlap: min })).toEqual({
      status: "optimal",
      objective: "0.7",
      uniform: ["0.7", "0.7"],
      critical: [0],
    });
  expect(optimalLevel({ A: [[250, 1000]], b: [950], scale: "max", overlap: min })).toMatchObject({
    objective: 700,
    scale: 1000,
  });
});

test("an infeasible problem is a result", () => {
  expect(optimalLevel({ ...problem, b: [2, 0] })).toMatchObject({
    status: "infeasible",
    violated: [{ constraint: 0, required: 2, reachable: 1.25, shortfall: 0.75 }],
  });
});

test.each([
  [{ overlap: "min" }, /^overlap: .*import the value/],
  [{ backend: "decimal" }, /^backend: .*import the value/],
  [{ bakend: 1 }, /did you mean "backend"/],
])("%j is refused", (options, message) => expect(() => optimalLevel(problem, options)).toThrow(message));

test("it takes a faster kernel as a value", () => {
  expect(optimalLevel({ ...problem, b: [2, 0] }, { kernel: simdKernel }).kernel).toBe("simd");
  expect(optimalLevel(problem, { kernel: simdKernel })).toEqual(optimalLevel(problem));
  expect(() => optimalLevel(problem, { kernel: simdKernel, backend: exact() })).toThrow(/^kernel: .*float64/);
});
