import { expect, test } from "vitest";
import blend from "../../../examples/blend-plugin.mjs";
import {
  catalogue,
  checkOverlap,
  convexCombination,
  float64,
  fromFormula,
  fromGenerators,
  min,
  minShifted,
  solve,
} from "../src/index.js";
import { expectNear, paper } from "./helpers.js";

test.each(catalogue)("$name passes the axioms, and agrees with its formula", ({ name, formula, backends }) => {
  const problem = { ...paper, b: [0.5, 0.2, 0.6, 0.5] };
  const { x } = solve(problem, { overlap: formula.replace("^p", "^2") });
  for (const backend of backends) {
    expect(checkOverlap(name, { backend }).failures).toEqual([]);
    expectNear(solve(problem, { overlap: name, backend }).x, x, 1e-9);
  }
});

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

test("formulas follow mathematical precedence, and never run code", () => {
  const value = (text) => fromFormula(text).evaluate(0.5, 0.25, float64);
  expect(["-a^2", "(-a)^2", "2^3^2", "2*a^2", "a^-1"].map(value)).toEqual([-0.25, 0.25, 512, 0.5, 2]);
  for (const text of [
    "process.exit(1)",
    "constructor(a)",
    "a x",
    "2a",
    "min(a)",
    "a*",
    `${"(".repeat(99)}a${")".repeat(99)}`,
    "a+".repeat(600),
  ]) {
    expect(() => fromFormula(text)).toThrow(expect.objectContaining({ code: "invalid-formula" }));
  }
});
