import { expect, test } from "vitest";
import { checkOverlap, convexCombination, fromFormula, min } from "../src/index.js";

const fatal = (overlap) =>
  checkOverlap(typeof overlap === "string" ? fromFormula(overlap) : overlap)
    .failures.filter((failure) => failure.fatal)
    .map(({ axiom, message }) => `${axiom} ${message}`);

test.each([
  "max(0,a^5+x^5-1)^(1/5)",
  "max(0,a^12+x^12-1)^(1/12)",
  "if(a^5+x^5 > 1, (a^5+x^5-1)^(1/5), 0)",
  "if(a > 0.5 and x > 0.5, (1+(2*a-1)^2*(2*x-1)^2)/2, min(a,x))",
  "if(a+x > 0, 2*a*x/(a+x), 0)",
  "1-((1-a)^9+(1-x)^9-(1-a)^9*(1-x)^9)^(1/9)",
  "(a*x)^0.002",
])("%s is continuous, however steep", (formula) => expect(fatal(formula)).toEqual([]));

test.each([
  ["if(x > 0.5, a*x, a*x/2)", /^O5 it jumps between two cases at x = 0.5 for a = /],
  ["if(a > 0.5, a*x, a*x/2)", /at a = 0.5 for x = /],
  ["if(x > 0, a, 0)", /at x = 0 for/],
  ["if(x < 1 and a < 1, 0, min(a,x))", /at x = 1 for/],
  ["if(a + x > 1, min(a,x), 0)", /at x = 0.5 for a = 0.5/],
  ["if(0.51 < a < 0.515 and x > 0.3, a*x*(1+1e-8), a*x)", /at x = 0.3 for a = 0.5125/],
  ["if(x>0.31, max(a*x,sqrt(a^2*x^2)), 0.5*a*x)", /^O5 it jumps as x rises: O\(0.5, 0.3099/],
  ["a*x*(3+abs(x-0.31)/(x-0.31))/4", /^O5 it jumps as x rises: O\(0.5, 0.3099/],
])("the jump of %s is refused with its place", (formula, message) => expect(fatal(formula)[0]).toMatch(message));

test("a jump is found inside a combination too", () => {
  const parts = [min, fromFormula("if(x > 0.123, a*x, a*x*0.999999)")].map((part) => [1, part]);
  expect(fatal(convexCombination(parts))[0]).toMatch(/at x = 0.123 /);
});

test.each([
  "if(x<=a, x, x>a, a, 0)",
  "if(x<a, x, x>=a, a, 0)",
  "if(x>a, a, x<=a, x, 1)",
  "if(x>=a, a, a>x, x, log(-1))",
  "if(2*x<=2*a, x, x>a, a, 0)",
  "if(x<=a, if(x>a, 1, x), if(x<=a, 0, a))",
  "if(a+x<=1, 0, a+x>1, a+x-1, 1)",
  "if(x<=1-a, 0, a+x-1>0, a+x-1, 1)",
  "if(x^2<=a, x^2, x^2>a, a, 0)",
  "if(a>0.5 and x>0.5, (1+(2*a-1)^2*(2*x-1)^2)/2, a<=0.5 or x<=0.5, min(a,x), 0)",
  "a*if(0<=x<=0.3, x, 0.3<x<0.7, 0.3, 0.7<=x<=1, 0.3+(x-0.7)*7/3, 0)",
  "if(x<0 or x>1 or a>1, 1, a*x)",
])("the case of %s that is never taken is not compared", (formula) => expect(fatal(formula)).toEqual([]));

test.each([
  "if(x<a, x, x>a, a, 0)",
  "if(x>a, a, x<a, x, 1)",
  "if(x<=a, x/2, x>a, a, x)",
  "if(x<=a, x/2, x>a, a, 0)",
  "if(x<1-a, 0, a+x>1, a+x-1, 0.5)",
  "if(x<0.3, a*x, x>0.3, a*x, 0)",
  "if(x<=0.3, a*x, x>0.3+1e-15, a*x, 0)",
  "if(x<1, a*x, x>1, a*x, 0)",
])("the jump of %s is refused, with two values that differ", (formula) => {
  const [{ message, counterexample }] = checkOverlap(fromFormula(formula)).failures.filter(
    ({ axiom }) => axiom === "O5",
  );
  expect(message).toMatch(/^it jumps between two cases/);
  expect(Math.abs(counterexample[0].value - counterexample[1].value)).toBeGreaterThan(0.01);
});
