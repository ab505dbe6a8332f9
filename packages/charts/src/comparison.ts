import * as Plot from "@observablehq/plot";
import { variableName } from "@overlap-minmax/problem";
import { type Chart, type Key, type Names, seriesStyle, type Value } from "./chart.js";
import { AXIS_HEIGHT, type Body, byRank, MOST_ROWS } from "./rows.js";
import { cut, shortNumber, widthOf } from "./text.js";

/** A problem's solution under one function. An infeasible one has neither value. */
export interface Compared {
  readonly overlap: string;
  readonly objective?: Value;
  /** y*, if a level lets the objective rise above it. */
  readonly optimum?: Value;
  readonly x?: readonly Value[];
}

/** In pixels. */
const BAR_PITCH = 9;

/** For each variable, a bar under each function. A bar's height of empty space parts the groups. */
function groupedBars(problem: Names, solutions: readonly Compared[], count: number): Body {
  const feasible = solutions.flatMap(({ overlap, x }, k) => (x ? [{ overlap, x, ...seriesStyle(k) }] : []));
  const slots = feasible.length + 1;
  const names = Array.from({ length: count }, (_, j) => variableName(problem, j));
  const readings = names.flatMap((name, j) =>
    feasible.map(({ overlap, x, colour }, k) => {
      const text = `${name} under ${overlap}: ${shortNumber(x[j])}`;
      return { x: Number(x[j]), y: j * slots + k + 1, colour, text };
    }),
  );
  const options = (width: number): Plot.PlotOptions => {
    const labels = names.map((name) => cut(name, width / 3));
    return {
      height: BAR_PITCH * (slots * count + 1) + AXIS_HEIGHT,
      marginTop: BAR_PITCH,
      marginBottom: AXIS_HEIGHT,
      marginLeft: 12 + Math.max(0, ...labels.map((label) => widthOf(label))),
      x: { label: "x", zero: true, nice: true },
      y: { domain: [slots * count, 0], axis: null, grid: false, nice: false },
      marks: [
        Plot.rect(readings, { x1: 0, x2: "x", y1: ({ y }) => y - 0.45, y2: ({ y }) => y + 0.45, fill: "colour" }),
        Plot.ruleX([0]),
        Plot.text(labels, { x: 0, y: (_, j) => (j + 0.5) * slots, text: (name) => name, textAnchor: "end", dx: -6 }),
      ],
    };
  };
  return { options, readings, byRow: true };
}

/** For each function, its solution's values from the largest to the least. */
function rankedLines(solutions: readonly Compared[]): Body {
  const lines = solutions.map(({ overlap, x = [] }) =>
    byRank(x.map(Number)).map(({ rank, index }) => ({
      x: rank,
      y: Number(x[index]),
      text: `Under ${overlap}, value ${rank} is ${shortNumber(x[index])}`,
    })),
  );
  const marks = lines.map((line, k) => {
    const { colour, dashes } = seriesStyle(k);
    return Plot.line(line, { x: "x", y: "y", stroke: colour, strokeDasharray: dashes, strokeWidth: 2 });
  });
  return {
    options: () => ({ x: { label: "variables, largest first" }, y: { label: "x", zero: true }, marks }),
    readings: lines.flat(),
  };
}

/** One problem's solutions under several functions, in the colours that `functionsChart` gives those. */
export function solutionsChart(problem: Names, solutions: readonly Compared[]): Chart {
  const count = Math.max(0, ...solutions.map(({ x }) => x?.length ?? 0));
  const isRanked = count > MOST_ROWS;
  const legend = solutions.map(
    ({ overlap, objective, optimum }, k): Key => ({
      text: `${overlap}: ${objective === undefined ? "infeasible" : `y* = ${shortNumber(optimum ?? objective)}`}`,
      ...(isRanked ? seriesStyle(k) : { colour: seriesStyle(k).colour, shape: "bar" }),
    }),
  );
  return {
    name: "solutions",
    heading: "The solution under each function",
    legend,
    ...(isRanked ? rankedLines(solutions) : groupedBars(problem, solutions, count)),
  };
}
