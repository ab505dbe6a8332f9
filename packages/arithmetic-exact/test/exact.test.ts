import { checkArithmetic } from "@overlap-minmax/arithmetic";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exact } from "../src/index.js";
import { gcd, integerRoot } from "../src/integers.js";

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

test.each([1, 2, 3, 20, 64])("the integer root of degree %d is exact on both sides of a power", (degree) => {
  const exactAround = (n) =>
    void expect([0n, 1n].map((less) => integerRoot((n + 1n) ** BigInt(degree) - less, degree))).toEqual([n + 1n, n]);
  for (const n of [0n, 1n, 2n, 999n]) exactAround(n);
  fc.assert(fc.property(long, exactAround), { seed: 1, numRuns: 60 });
});

// Otherwise a saved result in the user's units is a second root, and each tie takes a long proof.
test.each([
  ["-3, 0, 0, 0, 0, 10", "-3000000000000000, 0, 0, 0, 0, 10"],
  ["-1, 0, 1, 0, 0, 2", "-1000000000000000, 0, 1000000000, 0, 0, 2"],
  ["-1, 0, 0, 1, 1", "-1000000000000, 0, 0, 1000, 1"],
])("a multiple of the root of [%s] is written in that root", (plain, scaled) => {
  const own = exact();
  const values = [`[${scaled}], 0, 1000`, `[${plain}], 0, 1`].map((root) => own.from(`t where t = root(${root})`));
  expect(own.closedForms(values)).toEqual({ forms: ["t", "t/1000"], root: expect.anything() });
});

test("roots from different fields compare and add", () => {
  const values = [ar.sub(ar.one, root(3)), ar.sub(root(5), ar.two), root("1/3"), root(2), ar.add(ar.one, root(7))];
  for (const [i, a] of values.entries())
    for (const [k, b] of values.entries()) expect(ar.compare(a, b) + 0).toBe(Math.sign(i - k));
  const sum = ar.add(root(2), root(3));
  expect(ar.compare(ar.mul(sum, sum), ar.add(ar.from(5), root(24)))).toBe(0);
  expect(ar.closedForm(ar.add(root(2), root(8)))).toBe("(0 + 3*sqrt(2))/1");
});

test("a square in its own field has a root there", () => {
  expect(ar.closedForm(ar.sqrt(ar.from("(3 - 2*sqrt(2))/4")))).toBe("(-1 + 1*sqrt(2))/2");
  expect(ar.toOutput(ar.sqrt(root(2)))).toBe("1.189207115");
});

test("decimals are rounded correctly at any size", () => {
  const shown = ["2/3", "-1e-20", "0.9999999999999", "1200"].map((value) => ar.toOutput(ar.from(value)));
  expect(shown).toEqual(["0.666666666667", "-0.00000000000000000001", "1", "1200"]);
});

test("it keeps the laws", () => expect(checkArithmetic(ar)).toEqual([]));

const CUBE_ROOT = "t where t = root([-2, 0, 0, 1], 1, 2)";

test.each([
  ["a cube root", CUBE_ROOT],
  ["a root of a polynomial that has factors", "t where t = root([6, 0, -2, -3, 0, 1], 1, 3/2)"],
  ["a root over a root", "t2/(t + 1) where t = root([-2, 0, 0, 1], 1, 2) and t2 = root([-t, -1, 0, 1], 1, 2)"],
])("it keeps the laws on numbers made from %s", (_, form) => {
  const t = ar.from(form);
  const from = (value) => ar.div(ar.mul(ar.from(value), t), ar.add(ar.from(value), t));
  expect(checkArithmetic({ ...ar, from })).toEqual([]);
  expect(ar.compare(ar.from(ar.closedForm(from("0.7"))), from("0.7"))).toBe(0);
});

test("equal numbers from different equations are equal", () => {
  const sixth = ar.from("t where t = root([-2, 0, 0, 0, 0, 0, 1], 1, 2)");
  expect(ar.compare(ar.mul(sixth, sixth), ar.from(CUBE_ROOT))).toBe(0);
  expect(ar.compare(ar.pow(sixth, ar.from(3)), root(2))).toBe(0);
});

test.each([
  ["t", /not defined/],
  ["t where t = root([-2, 0, 1], -2, 2)", /change its sign/],
  ["t where t = root([-2, 0, 0, 1], 2, 3)", /change its sign/],
  ["t + where t = root([-2, 0, 0, 1], 1, 2)", /expected/],
  ["1/(t^3 - 2) where t = root([-2, 0, 0, 1], 1, 2)", /zero/],
])("the form %s is refused", (form, message) => {
  expect(() => ar.from(form)).toThrow(message);
});
