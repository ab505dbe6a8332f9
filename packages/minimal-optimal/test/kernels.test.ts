// Kernels of a user's own, written against the released interfaces.
import { optimalLevel, solveUniform } from "@overlap-minmax/bisection";
import { schweizerSklar } from "@overlap-minmax/overlap";
import { createKernel, kernelFor, violationOf } from "@overlap-minmax/problem";
import { expect, test } from "vitest";
import { bindingVariables, Doubts, enumerateSolutions, floorOf, minimalBelow, sweep } from "../src/index.js";

/** Only the members that every release has asked of a ledger. */
const bareLedger = (inner, extra) => ({
  x: inner.x,
  balance: (i) => inner.balance(i),
  standing: (i) => inner.standing(i),
  rowsThatAre: (standing) => inner.rowsThatAre(standing),
  slacks: () => inner.slacks(),
  blockers(j) {
    const blockers = inner.blockers(j);
    return { next: (trial) => blockers.next(trial) };
  },
  lower: (j, to) => inner.lower(j, to),
  clone: () => bareLedger(inner.clone(), extra),
  ...extra,
});

function bareKernel(model, extra = {}) {
  const inner = kernelFor(model);
  return {
    name: "mine",
    model,
    // A name that a kernel may use for its own ends.
    terms: new Map(),
    rowBalance: (i, level, box) => inner.rowBalance(i, level, box),
    ledger: (x, flat) => bareLedger(inner.ledger(x, flat), extra),
  };
}

const problem = {
  A: [
    [1, 0, 0],
    [0, 0.25, 1],
    [0, 1, 1],
  ],
  b: [0.6, 0.3, 0.7],
};

test("a kernel with only the required members gets the built-in one's answers", () => {
  expect(optimalLevel(problem, { kernel: bareKernel })).toEqual(optimalLevel(problem));
  const answers = [createKernel(problem), bareKernel(createKernel(problem).model)].map((kernel) => {
    const top = solveUniform(kernel);
    return [...enumerateSolutions(kernel, top, bindingVariables(kernel, top))].map((x) => [...x]);
  });
  expect([answers[1], answers[1].length]).toEqual([answers[0], 2]);
});

test("a row is tight in fact on such a kernel too", () => {
  const steep = { A: [[0.5, 1]], b: [1.01], overlap: schweizerSklar(10) };
  expect(minimalBelow(steep, [1, 1], { kernel: bareKernel })).toEqual({
    x: [expect.closeTo(0.9999023, 7), 1],
    slack: [0],
  });
});

test("the error estimate takes its quick way on such a kernel", () => {
  const n = 200;
  const A = Array.from({ length: n + 1 }, (_, i) => Array.from({ length: n + 1 }, (_, j) => +(i === j)));
  const kernel = bareKernel(createKernel({ A, b: A.map((_, i) => (i < n ? 0.1 + i / 1000 : 0.9)) }).model);
  const top = solveUniform(kernel);
  const doubts = new Doubts(kernel, top, true);
  sweep(kernel, top.ledger, { doubts });
  let evaluated = 0;
  const { evaluate } = kernel.model.overlap;
  kernel.model.overlap.evaluate = (a, x) => ++evaluated && evaluate(a, x);
  expect(doubts.list()).toEqual([]);
  // The full rule evaluates each stopped term several times.
  expect(evaluated).toBeLessThan(n);
});

test("what a ledger declares of its rows is still heeded", () => {
  const { model } = createKernel({ A: [[1, 1]], b: [1.5] });
  const ledgerOf = (kernel, x) => kernel.ledger(Float64Array.from(x));
  const sparing = bareKernel(model, { spareOf: () => 0, lost: () => [1] });
  expect(floorOf(sparing, ledgerOf(sparing, [1, 1]), 0).value).toBe(1);
  expect(violationOf(sparing, ledgerOf(sparing, [0.25, 0.25]), 0)).toMatchObject({ reachable: 0.25, lost: [1] });
});
