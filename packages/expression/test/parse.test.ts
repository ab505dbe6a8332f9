import { float64 } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { evaluator, parseFormula } from "../src/index.js";

const value = (text) => evaluator(parseFormula(text), float64)(0.5, 0.25);

test("formulas follow mathematical precedence", () => {
  expect(["-a^2", "(-a)^2", "2^3^2", "2*a^2", "a^-1", "a**2", "1-a-x", "1/a/x"].map(value)).toEqual([
    -0.25, 0.25, 512, 0.5, 2, 0.25, 0.25, 8,
  ]);
});

test.each(["a⋅x", "a·x", "a × x", "a\u00a0*\u2009x", "\u202f𝑎∗𝑥\u200b", "a−x−a³", "a^2*√x", "min(a,x,1)÷2", "1.25e-1"])(
  "%s is read as pasted",
  (text) => {
    expect(value(text)).toBe(0.125);
  },
);

test.each([
  ["process.exit(1)", /unknown name "process"/],
  ["constructor(a)", /unknown function/],
  ["a x", /operator is missing at character 3/],
  ["2a", /operator is missing/],
  ["a(x)", /operator is missing/],
  ["min(a x)", /operator is missing/],
  ["min(a)", /two or more/],
  ["(a,x)", /one argument/],
  ["a*", /it ends/],
  ["(a*x", /it ends/],
  ["a&x", /unexpected "&" at character 2/],
  ["1e999*a", /exponent/],
  [`${"(".repeat(99)}a${")".repeat(99)}`, /nests/],
  ["a+".repeat(600), /longer/],
])("%s is refused", (text, message) => expect(() => parseFormula(text)).toThrow(message));

test("repeats are merged", () => expect(parseFormula("min(a,x) / (1 + min(a,x))").nodes).toHaveLength(6));
