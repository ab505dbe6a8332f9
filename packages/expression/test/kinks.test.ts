import { float64 } from "@overlap-minmax/arithmetic";
import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { bindOverlap, FUNCTIONS } from "@overlap-minmax/overlap";
import { FAMILIES, memberOf } from "@overlap-minmax/overlap/internal";
import { expect, test } from "vitest";
import { parseFormula } from "../src/index.js";
import { kinksOf } from "../src/internal.js";

const digits = decimal(50);
const kinks = (expression, ar, a) => kinksOf(expression, ar, ar.from(a)).map((x) => String(ar.toOutput(x)));

test.each([
  ["a*x", "0.3", []],
  ["min(a,x)", "1", []],
  ["min(a,x)", "0.3", ["0.3"]],
  ["max(0, a+x-1)", "0.333", ["0.667"]],
  ["max(0, a+x-1)", "0.999", ["0.001"]],
  ["min(a,x) / (min(a,x) + 1 - max(0, a+x-1))", "0.497", ["0.497", "0.503"]],
  ["min(a,x) / (min(a,x) + 1 - max(0, a+x-1))", "0.5", ["0.5"]],
  ["if(x<=a, x, x>a, a, 0)", "0.4", ["0.4"]],
  ["max(0, 1 - sqrt((1-a)^2 + (1-x)^2))", "0.4", ["0.2"]],
  ["a*(x+max(0,1e-4-abs(x-0.4321))/2)", "1", ["0.432", "0.4321", "0.4322"]],
])("the kinks of %s at a = %s are clean on both backends", (formula, a, expected) => {
  for (const ar of [float64, digits]) expect(kinks(parseFormula(formula), ar, a)).toEqual(expected);
});

test("decimal has all its digits, and keeps kinks apart that float64 cannot", () => {
  const [root] = kinks(parseFormula("min(a, x^2)"), digits, "0.5");
  expect(root.slice(0, 48)).toBe("0.7071067811865475244008443621048490392848359376");
  const [low, high] = [`0.4${"9".repeat(29)}`, `0.5${"0".repeat(28)}1`];
  expect(kinks(parseFormula("min(a,x) + max(0, a+x-1)"), digits, low)).toEqual([low, high]);
});

test("the backends agree on every kink of the catalogue", () => {
  const members = FAMILIES.flatMap((family) => [...family.range, 0.5, 2].map((p) => memberOf(family, p)));
  let found = 0;
  for (const overlap of [...FUNCTIONS, ...members])
    for (const a of ["0.03", "0.6", "1"]) {
      const { expression } = bindOverlap(overlap, float64);
      const [rough, fine] = [float64, digits].map((ar) => kinks(expression, ar, a).map(Number));
      const isAmong = (others) => (x) => [0, 1, ...others].some((other) => Math.abs(other - x) < 1e-12);
      expect([rough.every(isAmong(fine)), fine.every(isAmong(rough))], `${overlap.name} at ${a}`).toEqual([true, true]);
      found += rough.length;
    }
  expect(found).toBeGreaterThan(40);
});
