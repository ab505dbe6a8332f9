// Charts of one quantity against another.
import * as Plot from "@observablehq/plot";
import { type CostCurve, constraintName, type DemandCurve } from "@overlap-minmax/problem";
import { ACCENT, type Chart, INK, type Key, MARKED, MUTED, type Names, type Reading, type Value } from "./chart.js";
import { cut, shortNumber } from "./text.js";

const line = (readings: readonly Reading[]): Plot.Line =>
  Plot.line(readings, { x: "x", y: "y", stroke: ACCENT, strokeWidth: 2 });

const dot = (x: Value, y: Value): Plot.Dot => Plot.dot([[Number(x), Number(y)]], { fill: INK, r: 4.5 });

/** Marks between two axes, whose labels may hold users' names. */
const between =
  (across: string, up: string, marks: Plot.Markish[]): Chart["options"] =>
  (width) => ({ x: { label: cut(across, width) }, y: { label: cut(up, width) }, marks });

/** y* against one constraint's demand. A dot marks the `present` demand and its y*. */
export function demandChart(
  problem: Names,
  { constraint, points, jumps }: Pick<DemandCurve, "constraint" | "points" | "jumps">,
  present?: { readonly demand: Value; readonly objective: Value },
): Chart {
  const readings = points.map(({ demand, objective }) => ({
    x: Number(demand),
    y: Number(objective),
    text: `At a demand of ${shortNumber(demand)}, y* is ${shortNumber(objective)}`,
  }));
  const ends = jumps.map(({ demand, to }) => [Number(demand), Number(to)]);
  const legend: Key[] = [{ text: "y*, up to the most that can be met", colour: ACCENT }];
  if (present) legend.push({ text: "the present demand", colour: INK, shape: "dot" });
  if (jumps.length > 0) legend.push({ text: "the end of a jump", colour: MARKED, shape: "ring" });
  return {
    name: "demand curve",
    columns: ["demand", "y*"],
    options: between(`demand of ${constraintName(problem, constraint)}`, "y*", [
      line(readings),
      Plot.dot(ends, { stroke: MARKED, r: 4 }),
      present && dot(present.demand, present.objective),
    ]),
    legend,
    readings,
  };
}

/** The least cost against the level. A dot marks the point with the index `chosen`, which by default is y*. */
export function costChart(points: CostCurve["points"], chosen = 0): Chart {
  const readings = points.map(({ level, cost }) => ({
    x: level,
    y: cost,
    text: `At level ${shortNumber(level)}, the cost is ${shortNumber(cost)}`,
  }));
  const { level, cost } = points[chosen];
  const legend: Key[] = [
    { text: "the least cost found", colour: ACCENT },
    { text: `${chosen === 0 ? "y*" : "level"} = ${shortNumber(level)}`, colour: INK, shape: "dot" },
  ];
  // A bound that no eye could tell from the cost is left out.
  const hasGap = points.some((point) => point.cost - point.lowerBound > point.cost / 1000);
  if (hasGap) legend.push({ text: "its lower bound", colour: MUTED, dashes: "4 3" });
  return {
    name: "cost curve",
    columns: ["level", "cost"],
    options: between("level", "least cost", [
      hasGap ? Plot.line(points, { x: "level", y: "lowerBound", stroke: MUTED, strokeDasharray: "4 3" }) : null,
      line(readings),
      dot(level, cost),
    ]),
    legend,
    readings,
  };
}

/** The least value y of the variable named `up`, for each value x of the one named `across`. */
export function tradeOffChart(
  across: string,
  up: string,
  points: readonly { readonly x: number; readonly y: number }[],
): Chart {
  const readings = points.map(({ x, y }) => ({
    x,
    y,
    text: `With ${across} at ${shortNumber(x)}, ${up} needs ${shortNumber(y)}`,
  }));
  const options = between(across, `least ${up}`, [line(readings)]);
  return { name: "trade-off", columns: [across, up], options, legend: [], readings };
}

/** Each row's sum less its demand, its `balance`, as all variables rise to one level y. */
export function balanceChart(
  problem: Names,
  balances: readonly { readonly row: number; readonly y: number; readonly balance: number }[],
  result: { readonly objective: Value; readonly critical: readonly number[] },
): Chart {
  const critical = balances.filter(({ row }) => result.critical.includes(row));
  const others = balances.filter(({ row }) => !result.critical.includes(row));
  const along = { x: "y", y: "balance", z: "row" };
  return {
    name: "rows against the level",
    options: between("level", "sum − demand", [
      Plot.ruleY([0]),
      Plot.line(others, { ...along, stroke: MUTED, strokeWidth: 1 }),
      Plot.line(critical, { ...along, stroke: MARKED, strokeWidth: 3 }),
      Plot.ruleX([Number(result.objective)], { strokeDasharray: "4 3" }),
    ]),
    legend: [
      { text: "critical constraints", colour: MARKED },
      { text: "other constraints", colour: MUTED },
      { text: "y*", colour: INK, dashes: "4 3" },
    ],
    readings: [...critical, ...others].map(({ row, y, balance }) => {
      const amount = `${shortNumber(Math.abs(balance))} ${balance < 0 ? "short" : "to spare"}`;
      return { x: y, y: balance, text: `${constraintName(problem, row)} at level ${shortNumber(y)}: ${amount}` };
    }),
  };
}
