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
  ["x*y^2", 0.03125],
  ["(a*x)^p where p = 2, q = 3", 0.015625],
  ["m*q, where q = p + 1 and p = -1/2, m = min(a,x)", 0.125],
  ["if(a >= 0.5 and x < 0.5, 1, 2)", 1],
  ["if(a > 0.5 or x <= 0.2, 1, 2)", 2],
  ["if(a > 0.7 and x > 0.7 or x ≤ 0.25, 1, 2)", 1],
  ["if(a > 0.7 and (x > 0.7 or x ≤ 0.25), 1, 2)", 2],
  ["if(0.3 < x <= 1, 1, (a+x)*2 > 1, 2, 3)", 2],
  ["if(x > 1, log(-1), log2(x))", -2],
  ["log1p(expm1(a))", 0.5],
])("%s is %d", (text, expected) => expect(value(text)).toBeCloseTo(expected, 15));

test.each([
  ["a*sin^2(x)", /sin at character 3 is a function; write a power of it after its argument, as in sin\(x\)\^2/],
  ["cos²(x)", /as in cos\(x\)\^2/],
  ["ln**3(x)", /as in ln\(x\)\^2/],
  ["min^2(a,x)", /as in min\(a, x\)\^2/],
  ["sin^-1(x)", /write asin\(x\) for its inverse, or 1\/sin\(x\) for/],
  ["tan^{-1}(x)", /write atan\(x\) for its inverse/],
  ["cos⁻¹(x)", /write acos\(x\) for its inverse/],
  ["tanh^(-1)(x)", /write 1\/tanh\(x\) for its reciprocal/],
  ["exp^x", /write exp\(x\) or e\^x/],
  ["a*sin x", /in parentheses, as in sin\(x\)/],
  ["min{a,x}", /in parentheses, as in min\(a, x\)/],
  ["a*sqrt", /in parentheses, as in sqrt\(x\)/],
  ["a*y", /both a and y/],
  ["(a*x)^p", /unknown name "p".*where p = 2/],
  ["a*p where p = q, q = p", /defined by itself/],
  ["a*p where p = 1, p = 2", /given twice/],
  ["a*x where e = 2", /e at character 11 has a meaning/],
  ["a*x where", /expected a parameter/],
  ["a*x where p = 2 3", /operator is missing at character 17/],
  ["a > x", /condition at character 1 is no value/],
  ["if(a, 1, 0)", /expected a condition at character 4/],
  ["if(a > x, 1)", /a value for the rest/],
  ["if(a = x, 1, 0)", /unexpected "="/],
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

test("two ways to write one boundary leave no point between their cases", () => {
  const O = evaluator(parseFormula("if(x <= 1-a, 1, a+x > 1, 2, 3) * if(x-a >= 0.1, 1, x < a+0.1, 2, 3)"), float64);
  const values = new Set();
  for (let a = 1; a < 100; a++) for (let x = 1; x < 100; x++) values.add(O(a / 100, x / 100));
  expect([...values].sort()).toEqual([1, 2, 4]);
});
