import { solveUniform, uniformAt } from "@overlap-minmax/bisection";
import { verifyPoint } from "@overlap-minmax/minimal-optimal";
import { createKernel } from "@overlap-minmax/problem";
import loadHighs from "highs";
import { generate } from "overlap-minmax";
import { expect } from "vitest";
import { cheapest } from "../src/index.js";

/** The cheapest solution at a level, or at y*. Every answer must be minimal-optimal. */
export async function solved(problem, { level, ...options } = {}) {
  const kernel = createKernel(problem);
  const uniform = level === undefined ? solveUniform(kernel) : uniformAt(kernel, level);
  const found = await cheapest(kernel, uniform, options);
  expect(verifyPoint(kernel, found.x, uniform.level, 0)).toMatchObject({ optimal: true, minimal: true });
  expect(found.lowerBound).toBeLessThanOrEqual(found.cost);
  return found;
}

export const crowded = (rows, columns, overlap, seed, more) => ({
  ...generate({ rows, columns, family: "crowded", overlap, seed, ...more }),
  cost: Array.from({ length: columns }, (_, j) => 1 + ((7 * j) % 5)),
});

export const sparse = (rows, columns, overlap, seed) => crowded(rows, columns, overlap, seed, { family: "sparse" });

/** The least cost of A·x ≥ b with x up to a level, from HiGHS alone. A is in compressed rows. */
export async function plainLpCost({ A, b, cost }, level) {
  const size = { numRows: A.rows, numCols: A.columns };
  const lp = {
    ...size,
    colCost: cost,
    colLower: cost.map(() => 0),
    colUpper: cost.map(() => level),
    rowLower: b,
    rowUpper: b.map(() => Number.POSITIVE_INFINITY),
    matrix: { format: "csr", ...size, starts: A.rowStart, indices: A.columnIndex, values: A.values },
  };
  return (await loadHighs()).withModel(lp, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.getObjectiveValue();
  });
}

/** Runs work that waits for no promise to its end. */
export function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
