import * as charts from "@overlap-minmax/charts";
import { seriesStyle, siNumber } from "@overlap-minmax/charts/internal";
import { DOMParser, parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { cut, widthOf, wrap } from "../src/text.js";

const { document } = parseHTML("<html></html>");
const svgOf = (chart, width = 640) => charts.pictureSvg({ title: "Title", rows: [[chart]] }, { width, document });
const textsOf = (svg) =>
  [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((one) => one.textContent);

test.each([
  [0, "0"],
  [0.25, "0.25"],
  [0.1 + 0.2, "0.3"],
  [0.001, "0.001"],
  [999, "999"],
  [1500, "1.5k"],
  [999_999.99, "1M"],
  [2.5e9, "2.5G"],
  [-3e12, "−3T"],
  [2.5e-4, "250µ"],
  [1e-9, "1n"],
  [2e30, "2e30"],
  [5e-40, "5e-40"],
])("%s is %s on an axis", (value, text) => expect(siNumber(value)).toBe(text));

test("long text is cut in its middle, or wrapped whole", () => {
  const name = `eu-${"west".repeat(20)}-17`;
  expect(cut(name, 120)).toMatch(/^eu-.*….*-17$/);
  expect(widthOf(cut(name, 120))).toBeLessThanOrEqual(120);
  const lines = wrap(`the region ${name} is short`, 120);
  expect(lines.join("").replaceAll(" ", "")).toBe(`theregion${name}isshort`);
  expect(Math.max(...lines.map((line) => widthOf(line)))).toBeLessThanOrEqual(120);
});

const NAME = '<b a="1">&lt;';
const names = { variables: [NAME, "red"], constraints: [NAME, "2020"] };
const samples = charts.sampleFunction(Math.min, 10);
const points = [0, 1e9, 2.5e9].map((demand) => ({ demand, objective: demand }));
const many = Array.from({ length: 1000 }, (_, j) => j * 1e6);

const NAMED = {
  solution: charts.solutionChart(names, { x: ["0.25", "1"], uniform: [1, 1], binding: [1] }),
  ranges: charts.rangesChart(names, { ranges: [{ min: 0, max: 1 }] }),
  headroom: charts.headroomChart(names, { headroom: [0, 0] }),
  shortfall: charts.shortfallChart(names, [{ constraint: 0, required: 2, reachable: 1, shortfall: 1 }]),
  solutions: charts.solutionsChart(names, [{ overlap: "min", objective: 1, x: [1, 0] }, { overlap: "product" }]),
  "many solutions": charts.solutionsChart({}, [{ overlap: NAME, objective: 1, x: many }]),
  functions: charts.functionsChart([{ overlap: NAME, samples }, { overlap: "refused" }], 0.3),
  map: charts.functionMap(samples, [{ axiom: "O1", message: NAME, counterexample: [{ a: 0.5, x: 1 }] }]),
  demand: charts.demandChart(names, { constraint: 0, points, jumps: [{ demand: 1e9, from: 0, to: 1e9 }] }, points[1]),
  "trade-off": charts.tradeOffChart(NAME, "dsl", []),
  backends: charts.backendsChart([
    { backend: NAME, milliseconds: 0, spread: [0, 0.1], error: 1e-16 },
    { backend: "exact", milliseconds: null, spread: null, error: null },
  ]),
};

test.each(Object.entries(NAMED))("the chart of %s keeps a name as text, at any width", (_, chart) => {
  for (const width of [320, 1200]) {
    const svg = svgOf(chart, width);
    expect(svg).not.toMatch(/<b |NaN|undefined|Infinity|⚠/);
    expect(textsOf(svg).join("\n")).toContain(NAME);
  }
});

test("characters that XML cannot hold are spelt out", () => {
  const svg = svgOf(charts.solutionChart({ variables: ["\x1b[2J\ud800"] }, { x: [1] }));
  expect(textsOf(svg)).toContain("\\u001b[2J\\ud800");
});

test("axes have SI prefixes", () => expect(textsOf(svgOf(NAMED.demand))).toContain("2.5G"));

test("a legend has a key for each colour in use, and no other", () => {
  const keys = (point) => charts.solutionChart({}, point).legend.map(({ text }) => text);
  expect(keys({ x: [1, 1] })).toEqual(["x"]);
  expect(keys({ x: [1], uniform: [1], binding: [0] })).toEqual([
    "binding: it cannot be lower",
    "the most that y* allows",
  ]);
});

test("a chart on a page has its legend within it, and takes the colour of the page's text", () => {
  const svg = charts.drawChart(NAMED.solutions, { width: 320, document });
  expect([svg.getAttribute("fill"), svg.scale("x").apply(0) > 0]).toEqual(["currentColor", true]);
  const key = [...svg.querySelectorAll("text")].find((text) => text.textContent === "product: infeasible");
  expect(Number(key.getAttribute("y"))).toBeLessThan(Number(svg.getAttribute("height")));
});

test("many variables are drawn by rank, from the largest to the least", () => {
  const { readings } = charts.solutionChart({}, { x: many });
  expect([readings.length, readings[0].text, readings.at(-1).text]).toEqual([300, "x1000: 999,000,000", "x1: 0"]);
});

test("the map marks where a function has no value", () => {
  const partial = charts.sampleFunction((a, x) => (a > 0.5 ? JSON.parse("{") : a * x), 10);
  expect(charts.functionMap(partial).legend.map(({ text }) => text)).toEqual(["no value, or one outside [0, 1]"]);
  expect(charts.functionMap(samples).legend).toEqual([]);
});

test("the map shades the whole region in which O2 fails", () => {
  const lukasiewicz = charts.sampleFunction((a, x) => Math.max(0, a + x - 1), 10);
  const map = charts.functionMap(lukasiewicz, [{ axiom: "O2", message: "it is 0", counterexample: [] }]);
  const { text, colour } = map.legend.at(-1);
  expect(text).toBe("O2 fails throughout, since O is 0");
  // One stretch for each a strictly between 0 and 1, and the key.
  expect(svgOf(map).split(colour).length - 1).toBe(10);
});

test("among equal values, the binding ones are ranked first", () => {
  const { readings } = charts.solutionChart({}, { x: Array(40).fill(1), binding: [7, 30] });
  expect(readings.slice(0, 3).map(({ text }) => text)).toEqual(["x8: 1, binding", "x31: 1, binding", "x1: 1"]);
});

test("among many variables, the legend counts the binding ones", () =>
  expect(charts.solutionChart({}, { x: many, binding: [999] }).legend[1].text).toMatch(/\(1 of 1000\)$/));

test("a comparison at a level gives y*, and not the largest value", () => {
  const { legend } = charts.solutionsChart({}, [{ overlap: "min", objective: 0.9, optimum: 0.5, x: [0.9, 0.1] }]);
  expect(legend[0].text).toBe("min: y* = 0.5");
});

test("ten functions have ten colours", () =>
  expect(new Set(Array.from({ length: 10 }, (_, k) => seriesStyle(k).colour)).size).toBe(10));

test("a short axis of times has ticks between its ends", () => {
  const chart = charts.backendsChart([{ backend: "one", milliseconds: 0.3, spread: null, error: null }]);
  expect(textsOf(svgOf(chart))).toEqual(expect.arrayContaining(["0.1", "0.2", "0.5", "1"]));
});

// The widths, in ems, are those of DejaVu Sans, which is among the widest fonts that stand in for Helvetica.
test.each([
  ["%", 0.95],
  ["@", 1],
  ["&", 0.78],
  ["ш", 0.92],
  ["Д", 0.78],
])("%s is given room", (letter, ems) => expect(widthOf(letter, 1)).toBeGreaterThanOrEqual(ems));
