// Charts with a bar for each variable, or for each constraint.
import { constraintName, type Optimal, type Sensitivity, type Violation, variableName } from "@overlap-minmax/problem";
import { ACCENT, type Chart, type Key, MARKED, type Names } from "./chart.js";
import { type Bar, barsOf, FAINT, MOST_ROWS, type Wording } from "./rows.js";

const barKey = (text: string, colour = ACCENT): Key => ({ text, colour, shape: "bar" });

const ofVariables = (problem: Names): Omit<Wording, "labelOf"> => ({
  items: "variables",
  quantity: "x",
  nameOf: (j) => variableName(problem, j),
});

/** Each variable's value, in front of the uniform solution. */
export function solutionChart(
  problem: Names,
  point: Pick<Optimal, "x"> & Partial<Pick<Optimal, "uniform" | "level" | "binding" | "uncertain">>,
): Chart {
  const [binding, uncertain] = [new Set(point.binding), new Set(point.uncertain)];
  const bars = point.x.map(
    (value, j): Bar => ({
      value: Number(value),
      behind: Number(point.uniform?.[j] ?? 0),
      colour: binding.has(j) ? MARKED : ACCENT,
    }),
  );
  const labelOf: Wording["labelOf"] = (j, format) =>
    [format(point.x[j]), uncertain.has(j) && "uncertain", binding.has(j) && "binding"].filter(Boolean).join(", ");
  // Among many variables, a few binding ones are too thin to see.
  const count = bars.length > MOST_ROWS ? ` (${binding.size} of ${bars.length})` : "";
  const legend = [
    ...(binding.size < bars.length ? [barKey("x")] : []),
    ...(binding.size > 0 ? [barKey(`binding: it cannot be lower${count}`, MARKED)] : []),
    ...(point.uniform
      ? [{ ...FAINT, text: `the most that ${point.level === undefined ? "y*" : "the level"} allows` }]
      : []),
  ];
  return { name: "solution", legend, ...barsOf(bars, { ...ofVariables(problem), labelOf }) };
}

/** Each variable's least and greatest value over all optimal solutions. */
export function rangesChart(problem: Names, { ranges }: Pick<Sensitivity, "ranges">): Chart {
  const bars = ranges.map(({ min, max }): Bar => ({ value: Number(min), behind: Number(max) }));
  const labelOf: Wording["labelOf"] = (j, format) =>
    [...new Set([format(ranges[j].min), format(ranges[j].max)])].join(" to ");
  return {
    name: "ranges",
    heading: "Each variable's range over all optimal solutions",
    legend: [barKey("its least value"), { ...FAINT, text: "its greatest value" }],
    ...barsOf(bars, { ...ofVariables(problem), labelOf }),
  };
}

/** How far each demand can rise before y* does. */
export function headroomChart(problem: Names, { headroom }: Pick<Sensitivity, "headroom">): Chart {
  const bars = headroom.map((room): Bar => ({ value: Number(room) }));
  return {
    name: "headroom",
    heading: "How far each demand can rise before y* does",
    legend: [],
    ...barsOf(bars, {
      items: "constraints",
      quantity: "headroom",
      nameOf: (i) => constraintName(problem, i),
      labelOf: (i, format) => format(headroom[i]),
    }),
  };
}

/** What the constraints of an infeasible problem can reach, in front of their demands. */
export function shortfallChart(problem: Names, violated: readonly Violation[]): Chart {
  const bars = violated.map(
    ({ required, reachable }): Bar => ({ value: Number(reachable), behind: Number(required), colour: MARKED }),
  );
  return {
    name: "shortfalls",
    heading: "The demands that cannot be met",
    legend: [barKey("the most that it can get", MARKED), { ...FAINT, text: "its demand" }],
    ...barsOf(bars, {
      items: "constraints",
      quantity: "sum of the terms",
      nameOf: (k) => constraintName(problem, violated[k].constraint),
      labelOf: (k, format) => `${format(violated[k].reachable)} of ${format(violated[k].required)}`,
    }),
  };
}
