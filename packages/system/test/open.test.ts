import { exact } from "@overlap-minmax/arithmetic-exact";
import { expect, test } from "vitest";
import { LOOSE, openSystem, TIGHT } from "../src/internal.js";

const sum = { columns: 2, b: [0.8, 0.1], row: (i, x) => (i === 0 ? Math.min(0.1, x[0]) + x[1] : x[1]) };

test("a row function answers the three questions of the seam", () => {
  const { levels: system } = openSystem(sum, {});
  expect(system.residual(1, 0.6)).toBe(0.5);
  const point = system.atLevel(0.7);
  // 0.1 + 0.7 is a rounding below 0.8.
  expect([point.standing(0), point.standing(1)]).toEqual([TIGHT, LOOSE]);
  expect([point.floor(0), point.floor(1)]).toEqual([
    { value: 0.1, row: 0 },
    { value: 0.7, row: 0 },
  ]);
  const copy = point.clone();
  copy.lower(0, 0.1);
  expect([copy.x, point.x]).toEqual([
    [0.1, 0.7],
    [0.7, 0.7],
  ]);
});

test.each([
  [undefined, {}, /^system: expected an object/],
  [{ ...sum, uper: 2 }, {}, /did you mean "upper"/],
  [{ ...sum, columns: 0 }, {}, /^columns: expected a whole number/],
  [{ ...sum, row: [1] }, {}, /^row: expected a function/],
  [{ ...sum, b: undefined }, {}, /^b: expected a list/],
  [{ ...sum, b: [1, Number.NaN] }, {}, /^b\[1\]: expected a finite number, got NaN/],
  [{ ...sum, upper: [1] }, {}, /^upper: expected 2 values/],
  [{ ...sum, upper: Number.POSITIVE_INFINITY }, {}, /^upper: expected a finite number/],
  [{ ...sum, lower: [0, 2] }, {}, /^lower\[1\]: the lower bound 2 is above the upper bound 1/],
  [sum, { backend: "exact" }, /^backend: .*import the value/],
  [sum, { backend: exact() }, /^tolerance: .*on an exact backend/],
  [sum, { tolerance: 0 }, /^tolerance: expected a number above 0/],
  [sum, { timelimit: 1 }, /did you mean "timeLimit"/],
])("bad call %# is refused", (system, options, message) => expect(() => openSystem(system, options)).toThrow(message));

test.each([
  [() => Number.NaN, /^row\(0, \[1, 1\]\): it returned NaN/],
  [() => undefined, /it returned undefined/],
  [() => true, /it returned true/],
  [() => [][0].a, /^row\(0, \[1, 1\]\): it threw: /],
])("a row that gives no number is named with its point, %#", (row, message) => {
  expect(() => openSystem({ ...sum, row }, {}).levels.residual(0, 1)).toThrow(message);
});
