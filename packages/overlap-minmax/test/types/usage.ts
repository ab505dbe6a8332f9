// Compiled, never run. Each `satisfies` and each expected error is an assertion.
import { optimalLevel } from "@overlap-minmax/bisection";
import { minimalBelow } from "@overlap-minmax/minimal-optimal";
import { Matrix } from "ml-matrix";
import {
  decimal,
  demandCurve,
  enumerate,
  type Problem,
  type Result,
  type SolveOptions,
  solve,
  steps,
  verify,
} from "overlap-minmax";
import { leastCost } from "overlap-minmax/least-cost";

const problem = { A: [[0.25, 1]], b: [0.95] };
solve(problem).x satisfies number[] | undefined;
solve(problem, { overlap: (a, x) => a * x }).objective satisfies number | undefined;
solve({ ...problem, overlap: (a, x) => a * x });
solve(problem, { overlap: { evaluate: (a, x, ar) => ar.mul(a, x) } });
solve(problem, { backend: "decimal", onProgress: ({ fraction }) => fraction.toFixed() }).x satisfies
  | string[]
  | undefined;
verify(problem, [1, 1], { overlap: (a, x) => a * x, tolerance: 1e-4 }).objective satisfies number;
// @ts-expect-error the parameters are numbers, and not any
solve(problem, { overlap: (a, x) => a.length * x });

const exact = solve(problem, { backend: "exact" });
if (exact.status === "optimal") exact.exact.objective satisfies string;
else exact.violated[0].shortfall satisfies string;

const options: SolveOptions = { select: "leximax" };
solve(problem satisfies Problem, options) satisfies Result;
solve<{ backend: "exact" }>(problem, { backend: "exact" }) satisfies Result<string>;

// @ts-expect-error a misspelt option
solve(problem, { bakend: "exact" });
// @ts-expect-error a misspelt option beside a right one
solve(problem, { backend: "exact", precison: 5 });
// @ts-expect-error a misspelt value
solve(problem, { backend: "exakt" });
// @ts-expect-error another function's option
enumerate(problem, { limit: 2, order: [0] });
// @ts-expect-error a misspelt option
leastCost(problem, { gaps: 0.1 });
// @ts-expect-error a misspelt key
solve({ A: [[1]], b: [1], wieghts: [1] });

solve({ A: [new Float32Array(2)], b: new Uint8Array(1), cost: new Int32Array(2) }, { order: new Uint16Array(1) });
solve({
  A: {
    rows: 1,
    columns: 1,
    rowStart: new BigInt64Array(2),
    columnIndex: new BigInt64Array(1),
    values: new Float32Array(1),
  },
  b: [1n],
});
solve({ A: new Matrix(1, 1), b: [1] });
const entries = [[0, 0, 0.5]];
steps({ A: { rows: 1, columns: 1, entries }, b: [1] }, { order: ["x1"] });
demandCurve(problem, "g1");

optimalLevel(problem, { overlap: (a, x) => a * x }).objective satisfies number | undefined;
minimalBelow(problem, [1, 1], { backend: decimal() }).x satisfies string[];
