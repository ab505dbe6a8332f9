import { checkArithmetic } from "@overlap-minmax/arithmetic";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exact } from "../src/index.js";
import { gcd, integerSqrt } from "../src/integers.js";

const long = fc.bigInt({ min: 0n, max: 10n ** 300n });
const ar = exact({ precision: 12 });
const root = (value) => ar.sqrt(ar.from(value));

test("Lehmer's gcd agrees with Euclid's", () => {
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  const agrees = (a, b, c) => expect(gcd(a * c, -b * c)).toBe(euclid(a * c, b * c));
  fc.assert(
    fc.property(long, long, long, (a, b, c) => void agrees(a, b, c)),
    { seed: 1, numRuns: 300 },
  );
});

test("the integer square root is exact on both sides of a square", () => {
  const exactAround = (n) =>
    void expect([integerSqrt((n + 1n) ** 2n), integerSqrt((n + 1n) ** 2n - 1n)]).toEqual([n + 1n, n]);
  fc.assert(fc.property(long, exactAround), { seed: 1, numRuns: 300 });
});

test("roots from different fields compare, but do not add", () => {
  const values = [ar.sub(ar.one, root(3)), ar.sub(root(5), ar.two), root("1/3"), root(2), ar.add(ar.one, root(7))];
  for (const [i, a] of values.entries())
    for (const [k, b] of values.entries()) expect(ar.compare(a, b) + 0).toBe(Math.sign(i - k));
  expect(() => ar.add(root(2), root(3))).toThrow(/decimal/);
  expect(ar.closedForm(ar.add(root(2), root(8)))).toBe("(0 + 3*sqrt(2))/1");
});

test("a square in its own field has a root there", () => {
  expect(ar.closedForm(ar.sqrt(ar.from("(3 - 2*sqrt(2))/4")))).toBe("(-1 + 1*sqrt(2))/2");
  expect(() => ar.sqrt(root(2))).toThrow(/decimal/);
});

test("decimals are rounded correctly at any size", () => {
  const shown = ["2/3", "-1e-20", "0.9999999999999", "1200"].map((value) => ar.toOutput(ar.from(value)));
  expect(shown).toEqual(["0.666666666667", "-0.00000000000000000001", "1", "1200"]);
});

test("it keeps the laws", () => expect(checkArithmetic(ar)).toEqual([]));
