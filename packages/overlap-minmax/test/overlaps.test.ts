import { expect, test } from "vitest";
import blend from "../../../examples/blend-plugin.mjs";
import { isLongRun, sized } from "../../../scripts/test-size.js";
import {
  catalogue,
  checkOverlap,
  convexCombination,
  fromFormula,
  fromGenerators,
  min,
  minShifted,
  solve,
} from "../src/index.js";
import { expectNear, paper } from "./helpers.js";

test.each(catalogue)(
  "$name passes the axioms, and agrees with its formula",
  ({ name, formula, parameters, backends, breaks }) => {
    const problem = { ...paper, b: [0.5, 0.2, 0.6, 0.5] };
    const { x } = solve(problem, {
      overlap: parameters.length > 0 ? `${formula} where p = ${parameters[0].default}` : formula,
    });
    for (const backend of backends) {
      // The check takes thousands of values, and on decimal a family's real powers take milliseconds each.
      if (isLongRun ? backend !== "decimal" || parameters.length === 0 : backend === "float64")
        expect(checkOverlap(name, { backend }).failures.map(({ axiom }) => axiom)).toEqual(breaks);
      expectNear(solve(problem, { overlap: name, backend }).x, x, 1e-9);
    }
  },
);

test.each([
  ["(a+x)/2", "O2", false],
  ["a*x^2", "O1", true],
  ["max(0,a+x-1)", "O2", true],
  [(a, x) => (a * x > 0.31 ? a * x : (a * x) / 2), "O5", false],
  ["4*a*x*(1-a*x)", "O4", false],
  ["2*a*x", "range", false],
  [{ ...min, leastInverse: (a) => a }, "inverse", false],
  [{ ...min, pieces: minShifted.pieces }, "pieces", false],
])("%s fails %s", (overlap, axiom, usable) => {
  const check = checkOverlap(overlap);
  expect(check.failures.map((failure) => failure.axiom)).toContain(axiom);
  expect(check.usable).toBe(usable);
});

test("a third party's plugin is exact, with or without its inverse", () => {
  const mixed = convexCombination([
    [3, min],
    [1, { ...fromFormula("a*x"), pieces: (a, ar) => [{ end: ar.one, numerator: [ar.zero, a] }] }],
  ]);
  expect(checkOverlap(blend, { backend: "exact" }).passed).toBe(true);
  expect(solve(paper, { overlap: blend, backend: "exact" }).exact).toEqual(
    solve(paper, { overlap: mixed, backend: "exact" }).exact,
  );
});

test("−log and exp(−t) generate the product", () => {
  const overlap = fromGenerators({
    inner: (t, ar) => ar.sub(ar.zero, ar.log(t)),
    outer: (sum, ar) => ar.exp(ar.sub(ar.zero, sum)),
  });
  expectNear(solve(paper, { overlap }).x, solve(paper, { overlap: "product" }).x, 1e-12);
});

const FRANK = (s) => `-log(1+(exp(-${s}*a)-1)*(exp(-${s}*x)-1)/(exp(-${s})-1))/${s}`;

test.each([7, 15])("Frank's t-norm at %i is judged by its own rounding, and keeps its ties", (s) => {
  for (const backend of ["float64", "float64-scalar", ...sized([], ["decimal"])]) {
    expect(checkOverlap(FRANK(s), { backend }).failures).toEqual([]);
    // O(a, 1) = a, so the first row can just be met.
    const problem = {
      A: [
        [1, 0.9, 0],
        [0, 0.3, 1],
      ],
      b: [1.9, 0.8],
      overlap: FRANK(s),
    };
    expectNear(solve(problem, { backend }).x, [1, 1, 0.5], 1e-8);
  }
});

test("a formula that float64 cannot hold is checked on the backend in use", () => {
  const problem = { A: [[1]], b: [0.5], overlap: FRANK(40) };
  expect(() => solve(problem)).toThrow(/cannot use it/);
  expectNear(solve(problem, { backend: "decimal", precision: 20 }).x, [0.5], 1e-12);
});

test("a tiny demand is met, or said to underflow", () => {
  const tiny = (overlap, backend) => solve({ A: [[1]], b: [1e-200], overlap }, { backend }).objective;
  expect(tiny("root-product-min") / 1e-200).toBeCloseTo(1, 12);
  for (const overlap of ["sqrt(a*x*min(a,x))", "geometric-mean"])
    expect(() => tiny(overlap)).toThrow(/float64 underflows.*decimal/);
  expect(tiny("sqrt(a*x*min(a,x))", "decimal")).toBe(`0.${"0".repeat(199)}1`);
  expect(() =>
    solve({
      A: [
        [1, 0],
        [0, 1],
      ],
      b: [0.5, 1e-200],
      overlap: "geometric-mean",
    }),
  ).toThrow(/underflows/);
});

test.each([
  ["harmonic-mean", [0.5, 0.5], "0.8", "1/3"],
  ["hamacher", [0.5], "0.25", "1/3"],
  ["lukasiewicz", [0.5, 0.9], "0.6", "3/5"],
  ["min-max-squared", [0.5], "0.25", "(0 + 1*sqrt(2))/2"],
  ["power-product(2)", [0.5, 1], "0.25", "(0 + 1*sqrt(5))/5"],
  ["power-product(3)", [1], "8/27", "2/3"],
  ["power-min(2)", [0.5, 1], "0.61", "3/5"],
])("%s is exact where the equations allow", (overlap, row, b, objective) => {
  expect(solve({ A: [row], b: [b], overlap }, { backend: "exact" }).exact.objective).toBe(objective);
});

test.each([
  ["sine", /pi has no closed form/],
  ["geometric-mean", /square root of a term in x/],
  ["exp(log(a)+log(x))", /log has no closed form/],
  ["(a*x)^0.7", /the power 0.7/],
  ["min(a*x, 2*a*x^3)", /kink of min is irrational/],
  [(a, x) => a * x, /plain numbers/],
])("the refusal of %s names the step", (overlap, message) => {
  expect(() => solve({ A: [[0.9]], b: [0.1], overlap }, { backend: "exact" })).toThrow(message);
});

test("a plugin whose parameter changes is recorded afresh", () => {
  const plugin = {
    power: 1,
    evaluate(a, x, ar) {
      return ar.pow(ar.mul(a, x), ar.from(this.power));
    },
  };
  const solved = () => solve({ A: [[1]], b: [0.25], overlap: plugin });
  expect(solved()).toMatchObject({ objective: 0.25, kernel: "simd" });
  plugin.power = 2;
  expect(solved().objective).toBe(0.5);
});

test("a term out of range is named, whichever kernel meets it", () => {
  const overlap = { evaluate: (a, x, ar) => ar.mul(ar.mul(a, x), ar.from(3)) };
  for (const backend of ["float64", "float64-scalar"])
    expect(() => solve({ A: [new Array(50).fill(0.5)], b: [40], overlap }, { backend })).toThrow(
      /O\(0.5, 1\): it returned 1.5/,
    );
});
