import { readFileSync } from "node:fs";
import { Decimal } from "decimal.js";
import { expect } from "vitest";

const Wide = Decimal.clone({ precision: 200 });

export const loadCases = (file) =>
  readFileSync(new URL(`cases/${file}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const paper = loadCases("solve")[0].problem;

export const isNear = (actual, expected, tolerance) =>
  actual.length === expected.length &&
  actual.every((value, k) => new Wide(value).minus(expected[k]).abs().lte(tolerance));

export function expectNear(actual, expected, tolerance) {
  expect(isNear(actual, expected, tolerance), `${actual}\nshould be\n${expected}`).toBe(true);
}
