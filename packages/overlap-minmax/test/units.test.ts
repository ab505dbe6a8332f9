import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { catalogue, demandCurve, enumerate, sensitivity, solve, trace, verify } from "../src/index.js";
import { leastCost } from "../src/least-cost.js";
import { expectNear, loadCases } from "./helpers.js";

const Wide = Decimal.clone({ precision: 200 });
const cases = [...loadCases("solve"), ...loadCases("weights-and-bounds")].filter(({ expected }) => expected.x);

test.each([
  ["float64", "977.3", 1e-9],
  ["float64", "1.5e11", 1e-9],
  ["float64-scalar", "3e-7", 1e-9],
  ["decimal", "977.3", 1e-35],
])("on %s, the reference cases in units of %s have their answers in those units", (backend, scale, tolerance) => {
  const times = (values) => values?.map((value) => new Wide(value).times(scale).toString());
  for (const { problem, expected } of cases.filter((_, k) => backend !== "decimal" || k % 4 === 0)) {
    const { A, b, lower, upper } = problem;
    const scaled = { ...problem, A: A.map(times), b: times(b), lower: times(lower), upper: times(upper), scale };
    const result = solve(scaled, { backend });
    expectNear([result.objective, ...result.x], times([expected.objective, ...expected.x]), tolerance * scale);
    expect([result.scale, result.critical, result.binding]).toEqual([
      Number(scale),
      expected.critical,
      expected.binding,
    ]);
    expect(verify(scaled, result.x, { backend })).toMatchObject({ optimal: true, minimal: true });
  }
});

const problem = {
  A: [
    [900, 700, 200, 100, 0],
    [400, 0, 800, 500, 300],
  ],
  b: [950, 750],
  overlap: "min",
};

test.each(["max", 1000, 977.3, 12345.678])("with the scale %s, every result is clean", async (scale) => {
  const scaled = { ...problem, scale };
  expect(solve(scaled)).toMatchObject({ objective: 325, x: [325, 325, 200, 100, 125], slack: [0, 0] });
  expect(solve(scaled, { backend: "exact" }).exact).toEqual({
    objective: "325",
    x: ["325", "325", "200", "100", "125"],
  });
  expect(solve(scaled, { backend: "decimal" }).x).toEqual(["325", "325", "200", "100", "125"]);
  expect(sensitivity(scaled).headroom).toEqual([0, 525]);
  expect(trace(scaled)).toMatchObject({ reachable: [1900, 2000], atUniform: [950, 1275] });
  expect(trace(scaled).steps[2].rows[1]).toEqual({ constraint: 1, needed: -200, least: 0, slack: 400 });
  expect(enumerate(scaled).collect().objective).toBe(325);
  expect(demandCurve(scaled, 0).points.at(-1).demand).toBe(1900);
  expect(solve({ ...scaled, b: [1950, 0] }).violated).toEqual([
    { constraint: 0, required: 1950, reachable: 1900, shortfall: 50 },
  ]);
  expect(verify(scaled, [325, 325, 200, 100, 126]).canDrop).toEqual([{ variable: 4, from: 126, to: 125 }]);
  expect(verify(scaled, [325, 325, 200, 100, 126], { tolerance: 2 }).minimal).toBe(true);
  expect(await leastCost({ ...scaled, cost: [1, 1, 1, 1, 2] })).toMatchObject({
    cost: 1075,
    lowerBound: expect.closeTo(1075, 3),
  });
});

test.each([
  [{}, /A\[0\]\[0\]: .*give a scale/],
  [{ scale: 800 }, /A\[0\]\[0\]: .*the scale, 800/],
  [{ scale: 0 }, /^scale: /],
  [{ scale: "most" }, /^scale: /],
  [{ scale: "max", lower: [0, 901, 0, 0, 0] }, /lower\[1\]/],
  [{ scale: 1e100, b: [1e-300, 0] }, /^b: .*range of float64/],
])("%j is refused", (change, message) => expect(() => solve({ ...problem, ...change })).toThrow(message));

test.each([...catalogue.map(({ name }) => name), "power-min(1)", "(a*x)^0.5", "(min(a,x) + sqrt(a*x)) / 2"])(
  "a result says that the scale cancels out of %s just when it does",
  (overlap) => {
    const [one, other] = [100, 130].map((scale) => solve({ A: [[90, 70, 80]], b: [60], scale, overlap }));
    expect(one.scaleCancels === true).toBe(Math.abs(one.objective - other.objective) < 1e-9);
  },
);
