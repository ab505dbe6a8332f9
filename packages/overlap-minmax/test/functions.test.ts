// Whole solves under functions from the literature.
import { seededRandom } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { catalogue, enumerate, float64, resolveOverlap, solve, verify } from "../src/index.js";
import { leastCost } from "../src/least-cost.js";
import { loadCases } from "./helpers.js";
import { RATIONAL, ROUNDED, randomFormula } from "./random-formulas.js";

const KERNELS = ["float64", "float64-scalar"];
const unlisted = ({ x, uncertain }, truth) =>
  [...x.keys()].filter((j) => !(Math.abs(x[j] - truth[j]) <= 1e-9) && !uncertain.includes(j));

test("every reference value is right or listed, by formula and by name, and few are listed", () => {
  const counts = { solved: 0, named: 0, listed: 0 };
  for (const { name: label, problem, expected } of loadCases("functions")) {
    const name = label.replace(/-\d$/, "").replace("clayton(", "schweizer-sklar(-");
    const isNamed = catalogue.some((entry) => entry.name === name.split("(")[0]);
    for (const overlap of isNamed ? [problem.overlap, name] : [problem.overlap]) {
      for (const backend of KERNELS) {
        const result = solve(problem, { overlap, backend });
        expect(unlisted(result, expected.x), `${label}, ${overlap}, ${backend}`).toEqual([]);
        counts.solved++;
        counts.named += +(overlap === name);
        counts.listed += +(result.uncertain.length > 0);
      }
    }
  }
  expect([counts.named > 100, counts.listed <= counts.solved / 10]).toEqual([true, true]);
});

test("SIMD, scalar and decimal agree on random formulas and matrices with zeros", () => {
  const random = seededRandom(19);
  const pick = (items) => items[Math.floor(random() * items.length)];
  let compared = 0;
  for (let run = 0; run < sized(12, 80); run++) {
    const overlap = resolveOverlap(randomFormula(pick, run % 2, [...RATIONAL, ...ROUNDED]));
    const entry = () => pick([0, 0, 1, Math.ceil(100 * random()) / 100, Math.ceil(100 * random()) / 100]);
    const A = Array.from({ length: 3 }, () => Array.from({ length: 4 }, entry));
    const b = A.map((row) => {
      const level = 0.2 + 0.7 * random();
      return Math.floor(1e3 * row.reduce((sum, a) => sum + (a && overlap.evaluate(a, level, float64)), 0)) / 1e3;
    });
    const truth = solve({ A, b, overlap }, { backend: "decimal", precision: 15 });
    for (const backend of KERNELS) {
      const result = solve({ A, b, overlap }, { backend });
      expect(unlisted(result, truth.x), `${overlap.name} ${JSON.stringify({ A, b })}`).toEqual([]);
      compared += result.x.length - result.uncertain.length;
    }
  }
  expect(compared).toBeGreaterThan(sized(80, 600));
});

test.each(KERNELS)("on %s, a zero entry gives nothing, and a tiny one little", (backend) => {
  const joe = { A: [[0, 0.7]], b: [0.64], overlap: "1-((1-a)^2+(1-x)^2-(1-a)^2*(1-x)^2)^(1/2)" };
  const { x } = solve(joe, { backend });
  expect(x).toEqual([0, expect.closeTo(0.79139395139, 10)]);
  expect(verify(joe, [x[1], x[1]], { backend }).canDrop).toMatchObject([{ variable: 0, to: 0 }]);
  expect(solve({ A: [[1e-305, 0.1]], b: [0.9], overlap: "min(cbrt(x),cbrt(a))" }, { backend }).status).toBe(
    "infeasible",
  );
});

test("a bend between any samples does not give least cost a false bound", async () => {
  const A = [
    [1, 1, 1, 1, 0],
    [0, 0, 0, 0, 1],
  ];
  const problem = { A, b: [1.95, 0.99], overlap: "a*(0.5*x+0.25*(1+tanh(3000*(x-0.3))))" };
  expect(verify(problem, [0.303, 0.303, 0.303, 0, 0.98]).feasible).toBe(true);
  const { cost, lowerBound, stopped } = await leastCost(problem);
  expect([stopped, lowerBound <= cost, cost]).toEqual(["gap", true, expect.closeTo(1.883392, 5)]);
});

test("cases get SIMD and exact pieces, and the case that is passed over may be undefined", () => {
  const overlap = "if(a > 0.5 and x > 0.5, 1/2 + (2*a-1)^2*(2*x-1)/(4*a-2), min(a,x))";
  const problem = { A: [[0.5, 0.75]], b: [1.1], overlap };
  expect(solve(problem)).toMatchObject({ kernel: "simd", x: [0.5, 0.7] });
  expect(solve(problem, { backend: "exact" }).exact.x).toEqual(["1/2", "7/10"]);
  expect(() => solve(problem, { overlap: "if(x > 0.5, a*x, a*x/2)" })).toThrow(/jumps between two cases at x = 0.5/);
});

test("enumeration at level 1 lists minimal solutions of the system itself", () => {
  const problem = { A: [[1, 1]], b: [0.8], overlap: "min" };
  expect(enumerate(problem).collect().solutions).toEqual([[0.4, 0.4]]);
  expect(enumerate(problem, { level: 1 }).collect()).toMatchObject({
    solutions: [
      [0, 0.8],
      [0.8, 0],
    ],
    level: 1,
    optimum: 0.4,
    complete: true,
  });
  expect(enumerate(problem, { level: 0.3 }).collect()).toMatchObject({ status: "infeasible", optimum: 0.4 });
});
