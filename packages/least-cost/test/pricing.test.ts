import { seededRandom } from "@overlap-minmax/arithmetic";
import {
  einstein,
  fromFormula,
  hamacher,
  lukasiewicz,
  min,
  minShifted,
  rootProductMin,
  sine,
} from "@overlap-minmax/overlap";
import { createKernel } from "@overlap-minmax/problem";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { Presolved } from "../src/presolved.js";
import { Pricing } from "../src/pricing.js";
import { finish } from "./helpers.js";

test.each([minShifted, rootProductMin, min, hamacher, einstein, sine, lukasiewicz])(
  "under $name, no value of a variable is below its bound, even with kinks a rounding apart or a tiny demand",
  (overlap) => {
    const random = seededRandom(5);
    let checked = 0;
    for (let round = 0; round < sized(200, 3000); round++) {
      const percent = 1 + Math.floor(98 * random());
      const A = [[percent / 100], [(100 - percent) / 100], [1 - (100 - percent) / 100], [random()]];
      const kernel = createKernel({ A, b: [1, 1, 1, round % 2 ? 1e-6 : 1], overlap });
      const [low, high, costs] = [0, 0.5 + random() / 2, 1].map((value) => Float64Array.of(value));
      const presolved = new Presolved(kernel, low, high, costs);
      finish(presolved.add(presolved.live));
      const multipliers = Float64Array.from(presolved.rows, () => random() ** 2);
      const { bound } = finish(new Pricing(presolved, round % 3 === 0).run(multipliers, 1e-6));
      const [variable] = presolved.variables;
      const valueAt = (t) => {
        let value = multipliers.reduce((sum, multiplier) => sum + multiplier, t);
        for (let k = variable.start; k < variable.end; k++)
          value -= multipliers[presolved.entries.slots[k]] * presolved.gain(variable, k, t);
        return value;
      };
      const least = Math.min(...Array.from({ length: 101 }, (_, k) => valueAt((k / 100) * high[0])));
      expect(bound, `round ${round}`).toBeLessThanOrEqual(least + 1e-12 * (1 + Math.abs(least)));
      checked += +(least < valueAt(0));
    }
    expect(checked).toBeGreaterThan(sized(20, 300));
  },
);

test.each([1, 40])("a bound allows for a bend whose sign is not proved, in a term of the size 0.01^%i", (power) => {
  // This term turns from convex to concave at 1/3, and its tangent is best just beyond, in the same stretch.
  const size = 0.01 ** power;
  const kernel = createKernel({ A: [[0.01]], b: [size], overlap: fromFormula(`a^${power}*(x + x*x - x*x*x)`) });
  const [low, high, costs] = [0.33, 0.34, 1].map((value) => Float64Array.of(value));
  const presolved = new Presolved(kernel, low, high, costs);
  finish(presolved.add(presolved.live));
  const [variable] = presolved.variables;
  const t = 0.34 - 1e-4;
  const multiplier = presolved.scales[0] / (size * (1 + 2 * t - 3 * t * t));
  const { bound } = finish(new Pricing(presolved).run(Float64Array.of(multiplier), 1e-12));
  expect(bound).toBeLessThanOrEqual(multiplier * (1 - presolved.gain(variable, 0, t)) + (t - 0.33) + 1e-14);
});
