import { readFileSync } from "node:fs";
import { seededRandom } from "@overlap-minmax/arithmetic";
import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { FUNCTIONS, fromFormula, minShifted } from "@overlap-minmax/overlap";
import { FAMILIES, memberOf } from "@overlap-minmax/overlap/internal";
import { createKernel, scalarLoops, termsOf } from "@overlap-minmax/problem";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { fusedLoops } from "../src/fused-kernel.js";
import { generatedSource } from "../src/generator.js";
import { fusedKernel } from "../src/index.js";

const random = seededRandom(31);
const modelOf = (overlap) => createKernel({ A: [[1]], b: [0], overlap }).model;

/** Ends, ties, ordinary values and tiny ones. */
function anyValue() {
  const kinds = [0, 1, Math.ceil(9 * random()) / 10, random(), random(), 2 ** (-1000 * random() ** 4)];
  return kinds[Math.floor(kinds.length * random())];
}

/** What each of the loops gives. A row is longer than the chunks of the plain loops. Adding 0 turns −0 into 0. */
function outputsOf(loops, a, x) {
  const [own, level, sums] = [x.length, x.length, 2 * x.length].map((length) => new Float64Array(length));
  loops.terms(a, 3, x.length, x, 1, own);
  loops.terms(a, 5, x.length, Float64Array.of(0.3), 0, level);
  loops.addRows(a, 1, 2, x, sums.fill(-0.7), 1);
  loops.shiftColumn(a.subarray(0, x.length), 0.6, 0, sums);
  return [...own, ...level, ...sums].map((value) => value + 0);
}

function expectSameBits(overlap) {
  const model = modelOf(overlap);
  const [a, x] = [2300, 1100].map((length) => Float64Array.from({ length }, anyValue));
  const loops = fusedLoops(model);
  expect(loops, `${overlap.name} has a loop`).toBeDefined();
  const [fused, plain] = [loops, scalarLoops(termsOf(model.overlap))].map((one) => outputsOf(one, a, x));
  expect(
    fused.filter((value, k) => value !== plain[k]),
    overlap.name,
  ).toEqual([]);
}

test("the committed loops are those of today's catalogue; building this package writes them again", () => {
  const committed = readFileSync(new URL("../src/generated.ts", import.meta.url), "utf8");
  expect(committed.replaceAll("\r\n", "\n")).toBe(generatedSource());
});

test.each(FUNCTIONS)("$name has a loop with the bits of the plain kernel", expectSameBits);

test.each(FAMILIES)("every member of $name has a loop with the bits of the plain kernel", (family) => {
  const [least, most] = family.range;
  const special = [
    -64,
    -2.5,
    -1,
    "-1/3",
    0,
    0.125,
    "1/6",
    "1/3",
    0.5,
    0.75,
    1,
    1.5,
    2,
    "7/3",
    3,
    4,
    13,
    19.875,
    64,
    65,
  ];
  const isInside = (p) => p >= least && p <= most;
  const drawn = Array.from({ length: sized(3, 60) }, () => least + (Math.min(most, 100) - least) * random());
  const inside = special.filter((p) => isInside(modelOf().ar.from(p)));
  for (const p of [least, most, ...inside, ...drawn]) expectSameBits(memberOf(family, p));
  expect(inside.length).toBeGreaterThan(8);
});

test("a formula with the same steps shares a loop, and any other runs on the plain kernel", () => {
  for (const formula of ["a*x", "(a*x)^2.7", "min(a,x)^(5/6)", "1.5*(a*x)/(a+x)"]) expectSameBits(fromFormula(formula));
  for (const overlap of [fromFormula("a*x*x"), (a, x) => a * x * x]) {
    const kernel = fusedKernel(modelOf(overlap));
    const out = new Float64Array(1);
    kernel.terms(Float64Array.of(0.5), 0, 1, Float64Array.of(0.5), 0, out);
    expect([fusedLoops(kernel.model), kernel.name, out[0]]).toEqual([undefined, "scalar", 0.125]);
  }
});

test.each([
  ["5*(a*x)/(a+x)", /O\(0.5, 0.5\): it returned 1.25/],
  ["(a*x)^-1", /O\(0.5, 0.5\): it returned 4/],
])("a term of %s that is out of range is named", (formula, message) => {
  const { terms, addRows } = fusedLoops(modelOf(fromFormula(formula)));
  const half = Float64Array.of(0.5);
  expect(() => terms(half, 0, 1, half, 0, new Float64Array(1))).toThrow(message);
  expect(() => addRows(half, 0, 1, half, new Float64Array(2), 0)).toThrow(message);
});

test("another backend is refused", () => {
  const { model } = createKernel({ A: [[1]], b: [0], overlap: minShifted }, decimal());
  expect(() => fusedKernel(model)).toThrow(/run on float64, and not on decimal/);
});
