import { seededRandom } from "@overlap-minmax/arithmetic";
import { minimalBelow } from "@overlap-minmax/minimal-optimal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findFault, REFERENCE } from "../../../apps/bench/src/checker.js";
import { sized } from "../../../scripts/test-size.js";
import { enumerate, generate, min, solve, verify } from "../src/index.js";
import { expectNear, isNear } from "./helpers.js";

const twentieths = (min, max) => fc.integer({ min, max }).map((k) => k / 20);

/** Coarse entries, and demands that are row sums at a breakpoint, so that ties are the rule. */
const problems = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 5 })).chain(([m, n]) => {
  const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  return fc
    .record({
      A: list(list(twentieths(0, 20), n), m),
      levels: list(twentieths(0, 20), m),
      overlap: fc.constantFrom(...Object.keys(REFERENCE)),
    })
    .map(({ A, levels, overlap }) => {
      const sums = A.map((row, i) => row.reduce((sum, a) => sum + REFERENCE[overlap](a, levels[i]), 0));
      return { A, overlap, b: sums.map((sum) => Math.floor(sum * 1e4 + 1e-6) / 1e4) };
    });
});

function holds(check) {
  fc.assert(
    fc.property(problems, (problem) => check(problem, solve(problem))),
    { seed: 7, numRuns: sized(100, 400) },
  );
}

test("solutions are feasible, optimal and minimal", () =>
  holds((problem, result) => {
    const flat = { A: { columns: problem.A[0].length, values: problem.A.flat() }, b: problem.b };
    for (const { x } of [result, solve(problem, { select: "leximax" })]) {
      expect(findFault(flat, REFERENCE[problem.overlap], result.objective, x)).toBeUndefined();
    }
  }));

test("a point that is a few roundoffs above a solution, as an LP's is, is lowered to one that verify calls minimal", () => {
  const random = seededRandom(3);
  for (let seed = 0; seed < sized(40, 400); seed++) {
    const problem = generate({ rows: 30, columns: 30, family: "sparse", overlap: "min", seed });
    const noisy = solve(problem).x.map((value) => value + (value > 0 && random() < 0.3 ? 3e-14 * random() : 0));
    const { x } = minimalBelow({ ...problem, overlap: min }, noisy);
    expect(verify(problem, x).canDrop, `seed ${seed}`).toEqual([]);
  }
});

test("a slack at the very edge of the tie margin is no room to drop, but one well beyond it is", () => {
  const problem = { A: [[1, 0.5]], b: [0.75], lower: [0, 0.6], overlap: "min" };
  const drops = (slack) => verify(problem, [0.25 + slack, 0.6]).canDrop;
  expect(drops(33 * 2 ** -53)).toEqual([]);
  expect(drops(1e-13)).toMatchObject([{ variable: 0, to: 0.25 }]);
});

test("permuting or repeating rows, or storing them sparsely, changes nothing", () =>
  holds((problem, { x }) => {
    const twice = (list) => [...list, ...list].reverse();
    expectNear(solve({ ...problem, A: twice(problem.A), b: twice(problem.b) }).x, x, 1e-9);
    const entries = problem.A.flatMap((row, i) => row.flatMap((a, j) => (a ? [[i, j, a]] : [])));
    expectNear(solve({ ...problem, A: { rows: problem.b.length, columns: x.length, entries } }).x, x, 1e-9);
  }));

test("backends and plain functions agree", () =>
  holds((problem, result) => {
    for (const options of [
      { backend: "exact" },
      { backend: "decimal" },
      { backend: "float64-scalar" },
      { overlap: REFERENCE[problem.overlap] },
    ]) {
      const other = solve(problem, options);
      expectNear(other.x, result.x, 1e-9);
      expect([other.critical, other.binding]).toEqual([result.critical, result.binding]);
    }
  }));

test("enumeration finds what every order finds", () => {
  const orders = (rest) =>
    rest.length < 2 ? [rest] : rest.flatMap((j) => orders(rest.filter((k) => k !== j)).map((tail) => [j, ...tail]));
  let several = 0;
  holds((problem, { x, binding }) => {
    const found = [...enumerate(problem)];
    const reached = orders([...x.keys()].filter((j) => !binding.includes(j))).map(
      (order) => solve(problem, { order }).x,
    );
    expect(reached.every((one) => found.some((other) => isNear(one, other, 1e-9)))).toBe(true);
    expect(found.every((one) => reached.some((other) => isNear(one, other, 1e-9)))).toBe(true);
    several += +(found.length > 1);
  });
  expect(several).toBeGreaterThan(sized(0, 5));
});

test.each([
  [301, 203, "uniform", 2],
  [3, 4099, "crowded", 2],
  [2051, 7, "sorted", undefined],
  [257, 255, "crowded", undefined],
])("SIMD and scalar agree on %i x %i, %s", (rows, columns, family, digits) => {
  for (const overlap of Object.keys(REFERENCE)) {
    const problem = generate({ rows, columns, family, digits, overlap });
    const [simd, scalar] = [solve(problem), solve(problem, { backend: "float64-scalar" })];
    expect([simd.kernel, scalar.kernel]).toEqual(["simd", "scalar"]);
    expectNear(simd.x, scalar.x, 1e-9);
    expect(findFault(problem, REFERENCE[overlap], simd.objective, simd.x)).toBeUndefined();
    expect(verify(problem, simd.x)).toMatchObject({ optimal: true, minimal: true });
  }
});
