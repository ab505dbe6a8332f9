// Everything that is derived from a function's one definition, against its own evaluate.
import { seededRandom, valueAt } from "@overlap-minmax/arithmetic";
import { evaluator, rationalPieces, slopesOf, stretchesOf } from "@overlap-minmax/expression";
import { simdKernel } from "@overlap-minmax/kernel-simd";
import { createKernel } from "@overlap-minmax/problem";
import { describe, expect, test } from "vitest";
import { catalogue, decimal, exact, float64, generate, resolveOverlap, solve, verify } from "../src/index.js";
import { expectNear } from "./helpers.js";
import { ROUNDED, randomFormula } from "./random-formulas.js";

const random = seededRandom(13);
const pick = (items) => items[Math.floor(random() * items.length)];

const choices = [
  ...catalogue.map(({ name }) => name),
  "power-product(3)",
  "power-min(0.5)",
  ...ROUNDED,
  ...Array.from({ length: 40 }, (_, k) => randomFormula(pick, 1 + (k % 2))),
];

/** Twentieths put points on the kinks at a and 1 − a. */
const GRID = [...Array.from({ length: 21 }, (_, k) => k / 20), 1e-9, 0.123456789, 0.987654321];
const close = (p, q, tolerance) => Math.abs(p - q) <= tolerance;
let exactOnes = 0;

describe.each(choices)("%s", (choice) => {
  const overlap = resolveOverlap(choice);
  const O = (a, x) => (a === 0 ? 0 : overlap.evaluate(a, x, float64));
  const scalar = createKernel({ A: GRID.map((a) => [a, ...GRID]), b: GRID.map(() => 0), overlap });
  const { expression } = scalar.model.overlap;

  test("the portable, scalar and SIMD evaluators", () => {
    const wide = decimal(20);
    const portable = evaluator(expression, wide);
    for (const a of [0.3, 0.75]) expect(portable(wide.from(a), wide.from(0.4)).toNumber()).toBeCloseTo(O(a, 0.4), 13);
    const simd = simdKernel(scalar.model);
    expect([scalar.name, simd.name]).toEqual(["scalar", "simd"]);
    const [entries, out] = [Float64Array.from(GRID), new Float64Array(GRID.length)];
    for (const kernel of [scalar, simd]) {
      for (const x of GRID) {
        kernel.terms(entries, 0, entries.length, Float64Array.of(x), 0, out);
        expect(GRID.filter((a, k) => !close(out[k], O(a, x), 2e-15))).toEqual([]);
      }
      // A column that is lowered leaves the sums that a fresh pass gives, or ties would break.
      const ledger = kernel.ledger(new Float64Array(GRID.length + 1).fill(0.85));
      for (const [j, x] of GRID.entries()) ledger.lower(j, 0.85 * x);
      const fresh = kernel.ledger(ledger.x.slice());
      expect(GRID.filter((_, i) => !close(ledger.balance(i), fresh.balance(i), 2e-15))).toEqual([]);
    }
  });

  test("whole solves, dense and sparse, with ties", () => {
    for (const density of [1, 0.4]) {
      const problem = generate({ rows: 31, columns: 23, density, digits: 1, overlap });
      const [simd, plain] = [solve(problem), solve(problem, { backend: "float64-scalar" })];
      expectNear(simd.x, plain.x, 1e-7);
      expect(verify(problem, simd.x)).toMatchObject({ optimal: true, minimal: true });
    }
  });

  test("the slopes and the curvature", () => {
    const [slopes, stretches] = [slopesOf(expression), stretchesOf(expression)];
    for (const a of [0.15, 0.5, 0.8, 1]) {
      let start = 0;
      for (const { end, curvature, bend = Number.POSITIVE_INFINITY } of stretches(a)) {
        // Just inside the ends, since at the foot of a root one last place of x is worth half the digits of the value.
        const [x, step] = [(start + end) / 2, ((end - start) / 2) * (1 - 1e-12)];
        const { value, first } = slopes(a, x);
        const bulge = O(a, x) - (O(a, x - step) + O(a, x + step)) / 2;
        expect(value).toBeCloseTo(O(a, x), 14);
        if (step > 2e-3) expect(first).toBeCloseTo((O(a, x + 1e-7) - O(a, x - 1e-7)) / 2e-7, 5);
        const padded = step === 0 || bulge <= (bend * step * step) / 2 + 1e-12;
        expect(
          { linear: close(bulge, 0, 1e-12), concave: bulge >= -1e-12, convex: bulge <= 1e-12 }[curvature] ?? padded,
          `${a} ${end} ${curvature}`,
        ).toBe(true);
        start = end;
      }
      expect(start).toBe(1);
    }
  });

  test("the rational pieces, if it has them", () => {
    const ar = exact();
    for (const a of ["0.15", "0.5", "0.8", "1"].map(ar.from)) {
      let pieces = [];
      try {
        pieces = rationalPieces(expression, ar, a);
      } catch (error) {
        expect(error.code).toBe("not-exact");
        continue;
      }
      exactOnes++;
      for (const x of [...GRID.slice(1).map(ar.from), ...pieces.map(({ end }) => end)]) {
        const piece = pieces.find(({ end }) => ar.compare(x, end) <= 0);
        expect(ar.closedForm(valueAt(ar, piece, x))).toBe(ar.closedForm(overlap.evaluate(a, x, ar)));
      }
    }
  });
});

test("most of those had pieces to compare", () => expect(exactOnes).toBeGreaterThan(150));
