import * as Plot from "@observablehq/plot";
import { type Chart, seriesStyle } from "./chart.js";
import { shortNumber } from "./text.js";

/** O(a, x) as `samples[i][k]`, where a and x go from 0 to 1 in even steps. It is not finite where O has no value. */
export type Samples = readonly (readonly number[])[];

/** Evaluates a function on the unit square, with this many steps along each side. */
export function sampleFunction(evaluate: (a: number, x: number) => number, steps = 100): number[][] {
  const grid = Array.from({ length: steps + 1 }, (_, k) => k / steps);
  const valueAt = (a: number, x: number): number => {
    try {
      return Number(evaluate(a, x));
    } catch {
      return Number.NaN;
    }
  };
  return grid.map((a) => grid.map((x) => valueAt(a, x)));
}

/** O(a, x) against x for several functions, at the sampled entry that is nearest to `a`. */
export function functionsChart(
  functions: readonly { readonly overlap: string; readonly samples?: Samples }[],
  a: number,
): Chart {
  const lines = functions.map(({ overlap, samples = [] }) => {
    const steps = samples.length - 1;
    return (samples[Math.round(a * steps)] ?? []).map((y, k) => ({
      x: k / steps,
      y,
      text: `${overlap}: O(${a}, ${k / steps}) = ${shortNumber(y)}`,
    }));
  });
  const marks = lines.map((line, k) => {
    const { colour, dashes } = seriesStyle(k);
    return Plot.line(line, { x: "x", y: "y", stroke: colour, strokeDasharray: dashes, strokeWidth: 2.5 });
  });
  return {
    name: "overlap functions",
    options: () => ({
      marginLeft: 40,
      marginRight: 14,
      x: { label: "x", domain: [0, 1] },
      y: { label: `O(${a}, x)`, zero: true },
      marks,
    }),
    legend: functions.map(({ overlap }, k) => ({ text: overlap, ...seriesStyle(k) })),
    readings: lines.flat().filter(({ y }) => Number.isFinite(y)),
  };
}
