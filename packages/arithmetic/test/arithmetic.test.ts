import { expect, test } from "vitest";
import { checkArithmetic, float64, MinmaxError, messageOf } from "../src/index.js";

test("float64 keeps the laws, and a broken backend is found out", () => {
  expect(checkArithmetic(float64)).toEqual([]);
  expect(checkArithmetic({ ...float64, sub: float64.add })).not.toEqual([]);
});

test("an error keeps its fields through postMessage and JSON", () => {
  const error = new MinmaxError("duplicate", "b", "it comes twice", { cause: () => "cannot be posted" });
  expect([error instanceof Error, String(error), error.stack]).toEqual([
    true,
    "MinmaxError: b: it comes twice",
    expect.stringContaining("arithmetic.test"),
  ]);
  for (const copy of [structuredClone(error), JSON.parse(JSON.stringify(error))]) {
    expect(copy).toMatchObject({ code: "duplicate", place: "b", reason: "it comes twice" });
    expect([copy instanceof MinmaxError, messageOf(copy), MinmaxError.prototype.at.call(copy, "c").place]).toEqual([
      true,
      "b: it comes twice",
      "c",
    ]);
  }
  expect([new Error("other"), null].map((value) => value instanceof MinmaxError)).toEqual([false, false]);
});
