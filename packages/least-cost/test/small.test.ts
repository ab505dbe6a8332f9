import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { faultOf } from "./small-problems.js";

// For a still longer run: SMALL_PROBLEMS=30000 npm test -- least-cost/test/small
const COUNT = Number(process.env.SMALL_PROBLEMS ?? sized(100, 2000));

test(`${COUNT} small curved problems all close their gap, and agree with a brute-force search`, {
  timeout: 0,
}, async () => {
  const faults = [];
  for (let seed = 0; seed < COUNT; seed++) {
    const fault = await faultOf(seed);
    if (fault) faults.push(`seed ${seed}: ${fault}`);
  }
  expect(faults).toEqual([]);
});

test.each([8049, 10891, 16733, 17017, 27541, 27693, 29271])(
  "problem %i closes its gap, though a demand is met only where its term has no slope",
  async (seed) => expect(await faultOf(seed)).toBeUndefined(),
);

test("problem 25529 has a true bound, though two kinks are a rounding apart", async () =>
  expect(await faultOf(25529)).toBeUndefined());
