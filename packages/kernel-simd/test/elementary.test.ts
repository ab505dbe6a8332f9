import { fromFormula } from "@overlap-minmax/overlap";
import { createKernel, seededRandom } from "@overlap-minmax/problem";
import { expect, test } from "vitest";
import { simdKernel } from "../src/index.js";

const random = seededRandom(1);
const entries = Float64Array.from({ length: 20_001 }, (_, k) =>
  k % 2 ? random() : random() * 2 ** -Math.floor(1070 * random()),
);

test.each([
  ["cbrt(a)", Math.cbrt],
  ["-cbrt(-a)", Math.cbrt],
  ["sin(a*pi/2)", (a) => Math.sin((a * Math.PI) / 2)],
  ["abs(sin(a*1000))", (a) => Math.abs(Math.sin(a * 1000))],
  ["abs(sin(a*1e9))", (a) => Math.abs(Math.sin(a * 1e9))],
])("%s is within six roundoffs at every size", (formula, reference) => {
  const kernel = simdKernel(createKernel({ A: [[1]], b: [0], overlap: fromFormula(formula) }).model);
  const out = new Float64Array(entries.length);
  kernel.terms(entries, 0, entries.length, Float64Array.of(1), 0, out);
  expect(kernel.name).toBe("simd");
  expect(
    entries.reduce((worst, a, k) => Math.max(worst, Math.abs(out[k] / reference(a) - 1) || 0), 0) * 2 ** 53,
  ).toBeLessThanOrEqual(6);
});
