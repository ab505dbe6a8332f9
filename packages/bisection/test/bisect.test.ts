import { MinmaxError } from "@overlap-minmax/arithmetic";
import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { exact } from "@overlap-minmax/arithmetic-exact";
import { expect, test } from "vitest";
import { bisect } from "../src/index.js";

const MOST = Number.MAX_VALUE;

test.each([
  ["a slope", (t) => 2 * t, 0.5, {}, 0.25],
  ["a sum that rounds", (t) => t + 0.5, 0.75, {}, 0.25],
  ["a target just below a short number", (t) => t, 0.25 - 2 ** -55, {}, 0.25 - 2 ** -55],
  ["a plateau", (t) => Math.min(t, 0.3), 0.3, {}, 0.3],
  ["steps", Math.floor, 2.5, { high: 10 }, 3],
  ["a range below 0", (t) => t, -2.5, { low: -7, high: -1 }, -2.5],
  ["a root at 0", Math.sign, 0, { low: -3, high: 5 }, 0],
  ["the widest range", (t) => t, 1e-300, { low: -MOST, high: MOST }, 1e-300],
  ["a step in the widest range", (t) => +(t >= -1e300), 1, { low: -MOST, high: MOST }, -1e300],
  ["an infinite value", Math.log, -Number.MAX_VALUE, {}, Number.MIN_VALUE],
  ["a target that low meets", (t) => t, -1, {}, 0],
  ["a target that only high meets", (t) => t, 1, {}, 1],
  ["a range of one point", (t) => t, 2, { low: 2, high: 2 }, 2],
  ["a target out of reach", (t) => t, 1 + 2 ** -52, {}, undefined],
])("it finds the least t for %s", (_, f, target, options, least) => {
  const t = bisect(f, target, options);
  expect(t === least).toBe(true);
});

test.each([1, -1])("a smooth root of sign %d takes few evaluations, and the float below it fails", (sign) => {
  let calls = 0;
  const cube = (t) => ++calls && t ** 3;
  const t = bisect(cube, 2 * sign, { low: -2, high: 2 });
  expect(calls).toBeLessThan(30);
  expect([cube(t) >= 2 * sign, cube(t - 2 ** -52) >= 2 * sign]).toEqual([true, false]);
});

test("it works in a backend's own values, to a tolerance if that is exact", () => {
  const square = (t, ar) => ar.mul(t, t);
  expect(bisect(square, 2, { high: 2, backend: decimal(30) }).toFixed(30)).toBe("1.414213562373095048801688724210");
  const backend = exact({ precision: 20 });
  const root = bisect(square, "2", { high: 2, backend, tolerance: "1e-25" });
  expect([backend.toOutput(root), backend.compare(square(root, backend), backend.two)]).toEqual([
    "1.4142135623730950488",
    1,
  ]);
});

test.each([
  [[(t) => (t < 0.5 ? Number.NaN : t), 0.7], /^f\(0\): it returned NaN/],
  [[(t) => t, Number.NaN], /^target: expected a finite number, got NaN/],
  [[(t) => t, 0, { low: Number.NaN }], /^low: expected a finite number/],
  [[(t) => t, 0, { high: Number.POSITIVE_INFINITY }], /^high: expected a finite number/],
  [[(t) => t, 0, { low: 2 }], /^low: the range from 2 to 1 is empty/],
  [[(t) => t, 0.3, { backend: exact() }], /^tolerance: .*on an exact backend/],
  [[(t) => t * 2, 0.3, { backend: decimal() }], /it returned 0; compute with the operations of decimal/],
  [[0.5, 0.3], /^f: expected a function/],
  [[(t) => t, 0.3, { hi: 2 }], /unknown key "hi"/],
])("bad call %# is refused", (call, message) => {
  expect(() => bisect(...call)).toThrow(message);
  expect(() => bisect(...call)).toThrow(MinmaxError);
});
