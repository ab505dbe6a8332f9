import { ELEMENTARY_ROUNDOFFS } from "@overlap-minmax/expression/internal";
import { fromFormula } from "@overlap-minmax/overlap";
import { createKernel, FloatKernel, seededRandom } from "@overlap-minmax/problem";
import { expect, test } from "vitest";
import { simdKernel } from "../src/index.js";

const random = seededRandom(1);
const entries = Float64Array.from({ length: 20_001 }, (_, k) =>
  k === 0 ? 1 : k % 2 ? random() : (1 + random()) * 2 ** -Math.ceil(1073 * random()),
);

const modelOf = (formula) => createKernel({ A: [[1]], b: [0], overlap: fromFormula(formula) }).model;

function vectorTerms(formula, x) {
  const model = modelOf(formula);
  const kernel = simdKernel(model);
  const out = new Float64Array(entries.length);
  kernel.terms(entries, 0, entries.length, Float64Array.of(x), 0, out);
  expect(kernel.name).toBe("simd");
  return out;
}

test.each([
  ["cbrt(a)", Math.cbrt],
  ["-cbrt(-a)", Math.cbrt],
  ["sin(a*pi/2)", (a) => Math.sin((a * Math.PI) / 2)],
  ["abs(sin(a*1000))", (a) => Math.abs(Math.sin(a * 1000))],
  ["abs(sin(a*1e9))", (a) => Math.abs(Math.sin(a * 1e9))],
  ["exp(-a)", (a) => Math.exp(-a)],
  ["exp(-800*a)", (a) => Math.exp(-800 * a)],
  ["1/exp(720*a)", (a) => 1 / Math.exp(720 * a)],
  ["expm1(a)/2", (a) => Math.expm1(a) / 2],
  ["-expm1(-900*a)", (a) => -Math.expm1(-900 * a)],
  ["-log(a)/1024", (a) => -Math.log(a) / 1024],
  ["-log2(a)/2048", (a) => -Math.log2(a) / 2048],
  ["log1p(a)", Math.log1p],
  ["min(1,-log1p(-a))", (a) => Math.min(1, -Math.log1p(-a))],
  ["a^1.3", (a) => a ** 1.3],
  ["a^0.07", (a) => a ** 0.07],
  ["(1-a)^2.2", (a) => (1 - a) ** 2.2],
  ["(1/(1-a))^-0.7", (a) => (1 / (1 - a)) ** -0.7],
  ["a^20.3", (a) => a ** 20.3],
  ["a^100.5", (a) => a ** 100.5],
  ["a^1000.5", (a) => a ** 1000.5],
  ["(1+a)^-99.9", (a) => (1 + a) ** -99.9],
  ["1e-300^a", (a) => 1e-300 ** a],
  ["0.5^(1/a)", (a) => 0.5 ** (1 / a)],
  ["0.3^a", (a) => 0.3 ** a],
  ["a^a", (a) => a ** a],
])("%s agrees with the engine at every size", (formula, reference) => {
  const out = vectorTerms(formula, 1);
  // Written so that NaN fails. A subnormal value has fewer digits, and may be off in its last.
  const isNear = (a, k) =>
    Math.abs(out[k] - reference(a)) <= ELEMENTARY_ROUNDOFFS * 2 ** -53 * reference(a) + Number.MIN_VALUE;
  expect([...entries.filter((a, k) => !isNear(a, k))]).toEqual([]);
});

test.each([
  "min(x, sqrt(a-0.5))",
  "min(sqrt(a-0.5), x)",
  "max(sqrt(x), log(a-0.5))",
  "min(cbrt(x), (a-0.5)^1.3)",
  "if(log1p(2*a-2) < 0, x, x/2)",
])("%s does not hide its undefined part, on either kernel", (formula) => {
  for (const kernel of [simdKernel(modelOf(formula)), new FloatKernel(modelOf(formula))])
    expect(() => kernel.terms(Float64Array.of(0.9, 0.2), 0, 2, Float64Array.of(0.3), 0, new Float64Array(2))).toThrow(
      /O\(0.2, 0.3\): it returned NaN/,
    );
});
