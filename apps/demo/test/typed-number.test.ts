import { expect, test } from "vitest";
import { commaDoubt, readTyped } from "../src/document/typed-number.js";

test.each([
  ["0,2", 0.2, false],
  ["0,200", 0.2, false],
  ["1.200", 1.2, false],
  ["95,000", 95, true],
  ["1234,567", 1234.567, false],
  ["3,000,000", 3e6, false],
  ["1,200.5", 1200.5, false],
  ["1.200,5", 1200.5, false],
  ["0,12345678901234567890123", "0.12345678901234567890123", false],
])("a typed %s is %s", (text, value, isInDoubt) => {
  expect([readTyped(text, "b"), commaDoubt(text) !== undefined]).toEqual([value, isInDoubt]);
});

test.each(["1,2,3", "1.2.3"])("a typed %s is refused", (text) => {
  expect(() => readTyped(text, "b")).toThrow("no marks between its thousands");
});
