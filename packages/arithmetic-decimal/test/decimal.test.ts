import { checkArithmetic } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { decimal } from "../src/index.js";

test.each([5, 50])("%i digits keep the laws", (digits) => expect(checkArithmetic(decimal(digits))).toEqual([]));

test.each(sized([50, 200], [50, 500, 1000]))("every function works at %i digits", (digits) => {
  const ar = decimal(digits);
  const x = ar.from("0.7");
  const inverses = [
    ["sin", "asin"],
    ["cos", "acos"],
    ["tan", "atan"],
    ["exp", "log"],
  ];
  expect(inverses.map(([f, g]) => ar.toOutput(ar[g](ar[f](x))))).toEqual(inverses.map(() => "0.7"));
  expect(ar.toOutput(ar.sin(ar.div(ar.mul(ar.pi(), ar.from(-43)), ar.from(6))))).toBe("0.5");
  expect(ar.toOutput(ar.pow(ar.pow(x, ar.from("0.4")), ar.from("2.5")))).toBe("0.7");
});

test("the hyperbolic functions take any argument", () => {
  const ar = decimal(15);
  for (const t of [-1e9, -30, -2, 0.5, 3, 20_000]) expect(ar.tanh(ar.from(t)).toNumber()).toBeCloseTo(Math.tanh(t), 15);
  for (const name of ["sinh", "cosh"]) expect(ar[name](ar.from(-600)).toNumber() / Math[name](-600)).toBeCloseTo(1, 14);
});

test("a simple value lies within its range, on both sides of 0", () => {
  const ar = decimal(20);
  const simplest = (low, high) => ar.simplest(ar.from(low), ar.from(high))?.toString();
  const [below, above] = [`0.2${"9".repeat(27)}`, `0.3${"0".repeat(26)}1`];
  expect([simplest(below, above), simplest(`-${above}`, `-${below}`)]).toEqual(["0.3", "-0.3"]);
  expect(simplest(`-${above}1`, `-${above}`)).toBeUndefined();
});
