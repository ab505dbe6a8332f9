import { seededRandom } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { decimal, enumerate, exact, leastLevel, minimalPoint, minimalPoints, solve } from "../src/index.js";
import { expectNear, loadCases } from "./helpers.js";

const TERMS = {
  min: Math.min,
  product: (a, x) => a * x,
  "min-shifted": (a, x) => Math.min(a, x) / (Math.min(a, x) + 1 - Math.max(0, a + x - 1)),
};
const sorted = (points) => [...points].map((x) => x.map((value) => Number(value).toFixed(10)).join()).sort();
const random = seededRandom(28);
const times = (length, item) => Array.from({ length }, (_, k) => item(k));
const whole = (most) => Math.floor(random() * (most + 1));
const ordersOf = (items) =>
  items.length === 0 ? [[]] : items.flatMap((j) => ordersOf(items.filter((k) => k !== j)).map((rest) => [j, ...rest]));

test.each(loadCases("systems"))("$name have their published solutions", ({ A, b, overlap, upper, minimal }) => {
  const row = (i, x) => Math.max(...A[i].map((a, j) => TERMS[overlap](a, x[j])));
  const points = [...minimalPoints({ columns: A[0].length, b, row, upper }, upper ?? 1)];
  expect(points.sort()).toEqual(minimal.sort());
});

test.each(["min", "min-shifted"])("sums under %s, as row functions, get the exact backend's answers", (overlap) => {
  let [solved, tied] = [0, 0];
  for (let run = 0; run < sized(150, 1500); run++) {
    const columns = 2 + whole(4);
    const A = times(1 + whole(3), () => times(columns, () => whole(10) / 10));
    const problem = { A, b: A.map(() => whole(3 * columns) / 10), overlap };
    const system = {
      columns,
      b: problem.b,
      row: (i, x) => A[i].reduce((sum, a, j) => sum + TERMS[overlap](a, x[j]), 0),
    };
    const order = [whole(columns - 1)];
    const truth = solve(problem, { backend: "exact", order });
    const level = leastLevel(system);
    expect(level === undefined, JSON.stringify(problem)).toBe(truth.status === "infeasible");
    if (level === undefined) continue;
    const x = minimalPoint(system, level, { order });
    expectNear([level, ...x], [truth.objective, ...truth.x], 1e-12);
    if (run % 10 === 0)
      expect(sorted(minimalPoints(system, level))).toEqual(sorted(enumerate(problem, { backend: "exact" })));
    solved++;
    tied += +x.some((value, j) => value > 0 && value < level && A.some((row) => row[j] === value));
  }
  expect([solved, tied].map((count) => count > sized(25, 250))).toEqual([true, true]);
});

test("the points of every order are listed once, for rows with steps and bounds of either sign", () => {
  const shapes = [
    (x, w) => Math.min(Math.max(x[0], x[1]), Math.max(x[2], w[3] * x[3])),
    (x, w) => x.reduce((sum, value, j) => sum + w[j] * Math.floor(value), 0),
    (x) => x.sort((p, q) => p - q)[2],
  ];
  let several = 0;
  for (let run = 0; run < sized(15, 100); run++) {
    const rows = times(2, () => [shapes[whole(2)], times(4, () => 1 + whole(2))]);
    const system = {
      columns: 4,
      b: rows.map(() => whole(4) - 2),
      row: (i, x) => rows[i][0](x, rows[i][1]),
      lower: -4,
      upper: 3,
    };
    const reached = new Set(sorted(ordersOf([0, 1, 2, 3]).map((order) => minimalPoint(system, 3, { order }))));
    expect(sorted(minimalPoints(system, 3))).toEqual([...reached]);
    several += +(reached.size > 2);
  }
  expect(several).toBeGreaterThan(sized(7, 50));
});

test.each([1e-20, 1, 1e20])("values of size %d are told apart, and are clean", (size) => {
  const system = { columns: 2, b: [size], row: (_, x) => x[0] + x[1], lower: -size, upper: 4 * size };
  const points = [[leastLevel(system)], ...minimalPoints(system, size)];
  expect(points).toEqual([[size / 2], [0, size], [size, 0]]);
});

test.each([
  ["a tiny demand", { b: [1e-12], row: (_, x) => x[0] + x[1] }, 1, {}],
  ["a step just above 0", { b: [1], row: (_, x) => (x[0] > 0) + (x[1] > 0) }, 1, {}],
  [
    "large values",
    { b: [1], row: (_, x) => Math.floor(x[0] - 1e12) + Math.floor(x[1] - 1e12), lower: 1e12, upper: 2e12 },
    1e12 + 1,
    {},
  ],
  ["a wide tolerance", { columns: 10, b: [0.1], row: (_, x) => Math.max(x[0], x[1]) }, 1, { tolerance: 0.01 }],
])("points that lie near each other are both listed, under %s", (_, given, start, options) => {
  const system = { columns: 2, ...given };
  const points = [[0], [1]].map((order) => minimalPoint(system, start, { order, ...options }));
  expect([...minimalPoints(system, start, options)]).toEqual(points);
});

test("so are those of a problem", () => {
  expect([...enumerate({ A: [[1, 1]], b: [1e-12], overlap: "product" }, { level: 1 })]).toEqual([
    [0, 1e-12],
    [1e-12, 0],
  ]);
});

test("a root at 0 is 0, and a plateau through 0 still has its left end", () => {
  const levelOf = (f, demand = 0) => leastLevel({ columns: 1, b: [demand], lower: -1, row: (_, [x]) => f(x) });
  expect([(x) => 0.2 * x, (x) => x ** 3, (x) => Math.exp(x) - 1].map((f) => levelOf(f))).toEqual([0, 0, 0]);
  expect([levelOf((x) => x + 0.3, 0.3), levelOf((x) => Math.min(0, x + 0.5)), levelOf((x) => x, -1e-20)]).toEqual([
    0, -0.5, -1e-20,
  ]);
});

test("a long plain sum keeps its tie", () => {
  const row = (_, x) => x.reduce((sum, value) => sum + Math.min(0.3, value), 0);
  expect(leastLevel({ columns: 199, b: [59.7], row })).toBe(0.3);
});

test("the level is never below a lower bound, and a system may have no rows", () => {
  expect(leastLevel({ columns: 2, b: [-9], row: (_, x) => x[0] + x[1], lower: [-5, -3], upper: -1 })).toBe(-3);
  expect(minimalPoint({ columns: 2, b: [], row: () => 0 }, 1)).toEqual([0, 0]);
});

test("other backends give their own values", () => {
  const system = { columns: 3, b: [1], row: (_, x, ar) => x.reduce(ar.add) };
  expect(leastLevel(system, { backend: decimal(30) }).toFixed(30)).toBe(`0.${"3".repeat(30)}`);
  const options = { backend: exact({ precision: 10 }), tolerance: "1e-20" };
  const points = [...minimalPoints(system, "0.4", options)].map((x) => x.map(options.backend.toOutput).join());
  expect(points).toEqual(["0.2,0.4,0.4", "0.4,0.2,0.4", "0.4,0.4,0.2"]);
});

const sum = { columns: 2, b: [1], row: (_, x) => x[0] + x[1] };

test.each([
  [[0.5, 0.25], /^start: it is not feasible: row 0 is 0.25 short of 1/],
  [0.25, /^start: it is not feasible/],
  [[1, 2], /^start\[1\]: expected a number from 0 to 1, got 2/],
  [[1], /^start: expected 2 values/],
  [undefined, /^start: expected a finite number, got undefined/],
])("the start %j is refused at once", (start, message) => {
  for (const call of [minimalPoint, minimalPoints]) expect(() => call(sum, start)).toThrow(message);
});

test("a row that falls is found out", () => {
  const row = (i, [, x2]) => (i === 0 ? x2 : +(x2 < 0.2 || x2 > 0.9));
  const system = (k) => ({ columns: 2, b: k ? [1, 0.5] : [0.5, 1], row: (i, x) => row((i + k) % 2, x) });
  // Whether the dip is met on the way depends on which row is tried first. No answer is ever inside it.
  const outcomes = [0, 1].map((k) => {
    try {
      return row(1, minimalPoint(system(k), 1)) === 1 ? "holds" : "fails";
    } catch (error) {
      return error.place;
    }
  });
  expect(outcomes.sort()).toEqual(["holds", "system.row"]);
});

test("the list is lazy, reports progress, and keeps its time limit", () => {
  const wide = { columns: 40, b: [20], row: (_, x) => x.reduce((p, q) => p + q) };
  const stages = new Set();
  const points = minimalPoints(wide, 1, { onProgress: ({ stage }) => stages.add(stage) });
  expect([points.next().value, points.next().value].map((x) => wide.row(0, x))).toEqual([20, 20]);
  expect(stages).toContain("enumeration");
  expect(() => [...minimalPoints(wide, 1, { timeLimit: 0.01 })]).toThrow(/time limit/);
});
