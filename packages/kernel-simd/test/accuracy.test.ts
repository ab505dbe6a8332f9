// The errors of both float64 kernels, against decimals, and against what the rounding model allows for.
import { float64, seededRandom } from "@overlap-minmax/arithmetic";
import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { withRounding } from "@overlap-minmax/expression";
import { ELEMENTARY_ROUNDOFFS } from "@overlap-minmax/expression/internal";
import { FUNCTIONS, fromFormula } from "@overlap-minmax/overlap";
import { FAMILIES, memberOf } from "@overlap-minmax/overlap/internal";
import { createKernel, FloatKernel } from "@overlap-minmax/problem";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { simdKernel } from "../src/index.js";

const ar = decimal(18);
const random = seededRandom(9);
const exactly = (value) => ar.from(value.toPrecision(32));

/** For each point: the larger of the two kernels' errors in unit roundoffs, and the true value. */
function errorsOf(overlap, points, read) {
  const { model } = createKernel({ A: [[1]], b: [0], overlap });
  const [a, x] = [0, 1].map((side) => Float64Array.from(points, (point) => point[side]));
  const computed = [simdKernel(model), new FloatKernel(model)].map((kernel) => {
    const out = new Float64Array(a.length);
    kernel.terms(a, 0, a.length, x, 1, out);
    return out;
  });
  return points.map((point, k) => {
    const truth = overlap.evaluate(read(a[k]), read(x[k]), ar);
    const errors = computed.map((out) => Math.abs(ar.toNumber(ar.sub(exactly(out[k]), truth))) * 2 ** 53);
    const allowed = withRounding(model.overlap.expression, float64, ...point).error;
    return { point, error: Math.max(...errors), value: ar.toNumber(truth), allowed };
  });
}

// Each constant is a float64, so that the step itself is the only one that rounds.
test.each([
  ...["0.0625", "1.3125", "20.3125", "64.5", "100.5", "127.6875", "500.5"].map((p) => `a^${p}`),
  "0.3125^a",
  "(1/2^60/2^40)^a",
  "cbrt(a)",
  "sin(a)",
  "exp(-a)",
  "expm1(a)/2",
  "-log(a)/64",
  "-log2(a)/64",
  "log1p(a)",
])("%s is as accurate as is claimed", (formula) => {
  // The logarithm's series is at its worst beside √½.
  const points = Array.from({ length: sized(60, 2000) }, (_, k) => [k % 2 ? random() : 0.69 + 0.03 * random(), 1]);
  const normal = errorsOf(fromFormula(formula), points, exactly).filter(({ value }) => value > 1e-300);
  expect(normal.filter(({ error, value }) => !(error <= ELEMENTARY_ROUNDOFFS * value))).toEqual([]);
  expect(normal.length).toBeGreaterThan(points.length / 2);
});

const membersOf = (family) =>
  [...family.range, ...[-20.3, -3, 0.3, 0.5, 2.5, 7, 19.7, 63.875, 99.5]]
    .filter((p) => p >= family.range[0] && p <= family.range[1])
    .map((p) => memberOf(family, p));

test.each([{ name: "the plain functions" }, ...FAMILIES])("the rounding model covers $name", (family) => {
  const typed = () => Number((0.001 + 0.998 * random() ** (random() < 0.5 ? 1 : 0.1)).toFixed(3));
  const errors = (family.range ? membersOf(family) : FUNCTIONS).flatMap((overlap) => {
    const points = Array.from({ length: sized(12, 300) }, () => [typed(), typed()]);
    return errorsOf(overlap, points, ar.from).map((one) => ({ ...one, name: overlap.name }));
  });
  const normal = errors.filter(({ value }) => value > 1e-300);
  expect(normal.filter(({ error, allowed }) => !(error <= allowed))).toEqual([]);
  expect(normal.length).toBeGreaterThan(errors.length / 2);
});

test("the rounding model counts every product of a whole power", () => {
  const points = Array.from({ length: 999 }, (_, k) => [(k + 1) / 1000, 1]);
  for (const formula of ["a^20", "a^64", "a^(41/2)"])
    expect(errorsOf(fromFormula(formula), points, ar.from).filter(({ error, allowed }) => error > allowed)).toEqual([]);
});
