import { expect, test } from "vitest";
import { faultOf } from "./small-problems.js";

// For the full run: SMALL_PROBLEMS=30000 npm test -- least-cost/test/small
const COUNT = Number(process.env.SMALL_PROBLEMS ?? 500);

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
