// Every row of the table, through every evaluator that reads it.
import { float64, seededRandom } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { enclose } from "../src/enclose.js";
import { Builder } from "../src/graph.js";
import { blockEvaluator, evaluator, parseFormula, stretchesOf } from "../src/index.js";
import { branchesOf, conditionOf, derivativeOf, OPERATIONS, roundingOf } from "../src/internal.js";

const random = seededRandom(2);
const portable = { ...float64, compare: (p, q) => p - q };

/** The operation on x and a, in a range where all are defined. */
function expressionOf(op) {
  const builder = new Builder();
  const [p, q, test] = ["0.9*x", "a+x/4", "x-a"].map((text) => builder.insert(parseFormula(text)));
  return builder.finish(builder.apply(op, ...[p, q, test].slice(0, OPERATIONS[op].arity)));
}

test.each(Object.keys(OPERATIONS))("%s has one value, and a derivative and an interval that fit it", (op) => {
  const expression = expressionOf(op);
  const [value, slope] = [expression, derivativeOf(expression)].map((one) => evaluator(one, float64));
  const blocks = blockEvaluator(expression);
  for (let run = 0; run < 200; run++) {
    const [a, x] = [0, 1].map(() => 0.05 + 0.9 * random());
    [blocks.a[0], blocks.x[0]] = [a, x];
    blocks.run(1);
    expect(blocks.result[0]).toBe(value(a, x));
    expect(evaluator(expression, portable)(a, x)).toBeCloseTo(value(a, x), 14);
    expect(slope(a, x)).toBeCloseTo((value(a, x + 1e-7) - value(a, x - 1e-7)) / 2e-7, 5);
    const [low, high] = enclose(expression, [a * random(), a], [x, x + (1 - x) * random()]);
    expect([low <= value(a, x), value(a, x) <= high]).toEqual([true, true]);
  }
});

test.each([
  ["min(a,x)", 0.3, 0.4, true],
  ["a*x/max(a,x,0.5)", 0.3, 0.7, true],
  ["(a+x-abs(a-x))/2", 0.3, 0.4, true],
  ["min(a,x,0.5)+max(0,2*a-1)^2*max(0,2*x-1)^2/2", 0.3, 0.8, true],
  ["min(a,x) + 1e-30*a*x", 0.3, 0.4, false],
  ["max(0,1-((1-a)^5+(1-x)^5)^(1/5))", 0.1, 1, false],
])("the structure of %s shows whether it is flat at (%d, %d)", (formula, a, x, flat) => {
  expect(branchesOf(parseFormula(formula)).leafAt(a, x, float64).isFlat).toBe(flat);
});

test.each([
  "a*(0.5*x+0.25*(1+tanh(3000*(x-0.3))))",
  "a*(x+max(0,1e-4-abs(x-0.4321))/2)",
  "a*(x+sin(200*x)/400)",
  "1/(1+(((1-a)/a)^2+((1-x)/x)^2)^(1/2))",
  "if(x < a^2, x/2, (a^2 + (x-a^2)^3)/2)",
])("every stretch of %s holds at any scale", (formula) => {
  const expression = parseFormula(formula);
  const O = evaluator(expression, float64);
  let checked = 0;
  for (const a of [0.07, 0.6, 1]) {
    const stretches = stretchesOf(expression)(a);
    for (let run = 0; run < 20_000; run++) {
      const [x, step] = [random(), 2 ** (-14 * random())];
      const k = stretches.findIndex(({ end }) => x <= end);
      const { end, curvature, bend } = stretches[k];
      if (x + step > end || x - step <= (stretches[k - 1]?.end ?? 0) || !(curvature || bend)) continue;
      const bulge = O(a, x) - (O(a, x - step) + O(a, x + step)) / 2;
      const most = curvature === "concave" ? 1 : ((bend ?? 0) * step * step) / 2;
      const least = curvature === "concave" || curvature === "linear" ? 0 : -1;
      if (!(bulge <= most + 1e-15 && bulge >= least - 1e-15)) expect.fail(`${a}, ${x} ± ${step}: ${bulge}`);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(20_000);
});

test("rounding is bounded for the whole function only where nothing cancels", () => {
  expect(conditionOf(parseFormula("sqrt(a*x)"))).toEqual({ roundoffs: 2.5, elasticity: 0.5 });
  const cancels = parseFormula("max(0,a+x-1)");
  expect(conditionOf(cancels)).toBeUndefined();
  expect([0.25, 0.75].map((x) => evaluator(roundingOf(cancels), float64)(0.5, x))).toEqual([0, 2.75]);
});
