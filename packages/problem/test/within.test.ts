import { float64 } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { validateProblem } from "../src/index.js";
import { Units } from "../src/input/units.js";
import { allWithin } from "../src/input/within.js";

const LENGTH = 2 * 2048 + 7;
const PLACES = [0, 1, 2, 3, 2047, 2048, 4095, 4096, LENGTH - 1];

/** A view that does not start its buffer, between two values that are out of range. */
function listWith(changes) {
  const values = new Float64Array(LENGTH + 2).fill(-1).subarray(1, -1).fill(0.25);
  for (const [k, value] of changes) values[k] = value;
  return values;
}

test.each([1, 0.3, 1000, Number.MAX_VALUE])("a value beside the range from 0 to %d is found at any place", (most) => {
  const outside = [most * (1 + 2 ** -52), -Number.MIN_VALUE, -most, Number.NaN, 1 / 0, -1 / 0];
  const inside = [most, most * (1 - 2 ** -53), 0, -0, Number.MIN_VALUE];
  for (const k of PLACES)
    for (const earlier of [[], [[5, most]]]) {
      const passes = (value) => allWithin(listWith([...earlier, [k, value]]), 0, most);
      expect([outside.filter(passes), inside.filter(passes)]).toEqual([[], inside]);
    }
});

test("a range that starts above 0 refuses 0", () => {
  expect([0, 0.1].map((value) => allWithin(listWith([[9, value]]), 0.1, 1))).toEqual([false, true]);
});

test("a row is read on after a value that is no plain number, and its fault is named", () => {
  const read = (row) => validateProblem({ A: [[1, 1, 1], row], b: [0, 0] }).matrix.entries.values;
  expect([...read([-0, "1/4", 0.5])]).toEqual([1, 1, 1, 0, 0.25, 0.5]);
  expect(() => read([0.5, "1/4", 2])).toThrow(/^A\[1\]\[2\]: expected a number from 0 to 1, got 2/);
});

test("a scale is taken off a copy, and a value that it takes out of range is named", () => {
  const values = Float64Array.of(0, 3, 1e-300);
  expect([[...new Units(float64, 4).allOff(values, "A")], values[1]]).toEqual([[0, 0.75, 2.5e-301], 3]);
  expect(() => new Units(float64, 1e100).allOff(values, "A")).toThrow(/^A: 1e-300 divided by the scale/);
  expect(() => new Units(float64, 1e-100).allOff(Float64Array.of(1, 1e300), "b")).toThrow(/^b: 1e\+300 divided/);
});
