import { float64 } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { decimal } from "../../arithmetic-decimal/src/index.js";
import { checkOverlap, frank, fromFormula, hamacher, hamacherFamily, schweizerSklar, yager } from "../src/index.js";
import { FAMILIES, memberOf } from "../src/internal.js";

const members = FAMILIES.flatMap((family) => {
  const [least, most] = family.range;
  return [least, -0.5, 0.3, 1.000001, 3, most].filter((p) => p >= least && p <= most).map((p) => memberOf(family, p));
});
const wide = decimal(90);
const POINTS = [
  [1e-4, 0.6],
  [0.3, 1e-3],
  [0.8, 0.9],
  [0.05, 1],
  [0.99, 0.999],
];

test.each(members)("$name is the formula that it shows, to its last places", (member) => {
  const printed = fromFormula(member.formula);
  for (const [a, x] of POINTS) {
    const expected = printed.evaluate(wide.from(a), wide.from(x), wide).toNumber();
    expect(Math.abs(member.evaluate(a, x, float64) - expected), `${a} ${x}`).toBeLessThanOrEqual(2e-13 * expected);
  }
});

test.each(members)("$name breaks the axioms that it says", (member) => {
  expect(checkOverlap(member).failures.map(({ axiom }) => axiom)).toEqual(member.breaks ?? []);
});

test("a family has its limits as members", () => {
  const values = [frank(1), schweizerSklar(0), yager(1), schweizerSklar("1"), hamacherFamily(0), schweizerSklar(-1)];
  const plain = hamacher.evaluate(0.5, 0.75, float64);
  expect(values.map(({ evaluate }) => evaluate(0.5, 0.75, float64))).toEqual(
    [0.375, 0.375, 0.25, 0.25, plain, plain].map((value) => expect.closeTo(value, 15)),
  );
});

test.each([0, -1, "two", "1/0", Number.NaN])("frank(%s) is refused with the range", (p) => {
  expect(() => frank(p)).toThrow(/^overlap frank: expected p from 1e-30 to 1e\+30/);
});
