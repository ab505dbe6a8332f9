import { seededRandom } from "@overlap-minmax/arithmetic";
import { optimalLevel } from "@overlap-minmax/bisection";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { demandCurve, enumerate, flows, generate, sensitivity, solve, steps, verify } from "../src/index.js";
import { costCurve, leastCost } from "../src/least-cost.js";
import { expectNear, isNear, loadCases } from "./helpers.js";

test.each(loadCases("faults"))("$name holds on float64 and exact", async ({ problem, expected }) => {
  for (const [backend, tolerance] of [
    ["float64", 1e-12],
    ["exact", 1e-38],
  ]) {
    const result = solve(problem, { backend });
    expect(result.status).toBe(expected.status);
    if (result.status === "infeasible") {
      expect(result.violated.map(({ constraint }) => constraint)).toEqual(expected.violated);
      continue;
    }
    expectNear(
      [result.objective, ...result.x, ...result.slack],
      [expected.objective, ...expected.x, ...expected.slack],
      tolerance,
    );
    expect([result.critical, result.binding]).toEqual([expected.critical, expected.binding]);
    expectNear(solve(problem, { backend, select: "leximax" }).x, expected.leximax, tolerance);
  }
  if (expected.cost !== undefined) expect((await leastCost(problem)).cost).toBeCloseTo(expected.cost, 7);
});

const random = seededRandom(23);
const pick = (items) => items[Math.floor(random() * items.length)];
const times = (length, item) => Array.from({ length }, (_, k) => item(k));

/** The same problem with a row for every loss, and for each of those rows its constraint. */
function writtenOut({ A, b, faults, groups = {}, ...rest }) {
  const grouped = Object.values(groups);
  const units = [...grouped, ...times(A[0].length, (j) => [j]).filter(([j]) => !grouped.flat().includes(j))];
  const losses = (from, count) =>
    count === 0
      ? [[]]
      : units.slice(from).flatMap((unit, k) => losses(from + k + 1, count - 1).map((tail) => [...unit, ...tail]));
  const rows = A.flatMap((row, i) =>
    losses(0, faults).map((lost) => ({ i, row: row.map((a, j) => (lost.includes(j) ? 0 : a)) })),
  );
  return {
    plain: { ...rest, A: rows.map(({ row }) => row), b: rows.map(({ i }) => b[i]) },
    owners: rows.map(({ i }) => i),
  };
}

const GROUPINGS = [{ p: [0, 3] }, { p: [4, 1], q: [2, 3] }, { p: [0, 1, 2] }, { p: [2], q: [3, 4] }];

/** Only the entries that are not 0, in no order. */
const asSparse = ({ A, ...rest }) => ({
  ...rest,
  A: {
    rows: A.length,
    columns: A[0].length,
    entries: A.flatMap((row, i) => row.flatMap((a, j) => (a > 0 ? [[i, j, a]] : []))).reverse(),
  },
});

function randomProblem(run, hasGroups) {
  const list = (choices) => times(5, () => pick(choices));
  const overlap = pick(["min", "min-shifted", "product"]);
  return {
    A: times(3, () => list([0, 0.2, 0.3, 0.5, 0.5, 0.8, 0.9, 1])),
    b: times(3, () => pick([0, 0.1, 0.2, 0.3, 0.4, 0.6, 1])),
    faults: pick([1, 1, 2]),
    ...(hasGroups && { groups: pick(GROUPINGS) }),
    overlap,
    cost: list([1, 2, 3, 5]),
    ...(run % 3 === 0 && overlap !== "min-shifted" && { weights: list([1, 1.25, 2]) }),
    ...(run % 4 === 0 && { lower: list([0, 0, 0.1]), upper: list([1, 1, 0.6]) }),
  };
}

test.each(["variables", "groups"])("every question gets the answer with all losses of %s written out", async (unit) => {
  let compared = 0;
  for (let run = 0; run < sized(30, 150); run++) {
    const problem = randomProblem(run, unit === "groups");
    const { plain, owners } = writtenOut(problem);
    const options = { backend: pick(["float64", "float64", "float64-scalar", "decimal", "exact"]) };
    const where = JSON.stringify([problem, options]);
    const same = (ours, theirs) => expect(isNear(ours, theirs, 1e-9), `${where}\n${ours}\n${theirs}`).toBe(true);
    const worst = (values) => problem.b.map((_, i) => Math.min(...values.filter((_, r) => owners[r] === i)));
    const constraints = (rows) => [...new Set(rows.map((r) => owners[r]))];
    const [ours, theirs] = [problem, plain].map((one) => solve(one, { ...options, bestEffort: true }));
    if (theirs.status === "infeasible") {
      expect(
        ours.violated.map(({ constraint }) => constraint),
        where,
      ).toEqual(constraints(theirs.violated.map(({ constraint }) => constraint)));
      const cut = {
        ...problem,
        b: problem.b.map((b, i) => ours.violated.find((row) => row.constraint === i)?.reachable ?? b),
      };
      same(ours.bestEffort.x, solve(writtenOut({ ...cut, b: cut.b.map(Number) }).plain).x);
      continue;
    }
    compared++;
    same([ours.objective, ...ours.x, ...ours.slack], [theirs.objective, ...theirs.x, ...worst(theirs.slack)]);
    expect([ours.critical, ours.binding], where).toEqual([constraints(theirs.critical), theirs.binding]);
    same(
      [...steps(problem, options)].map(({ to }) => to),
      theirs.x,
    );
    expect(verify(problem, ours.exact?.x ?? ours.x, options), where).toMatchObject({ optimal: true, minimal: true });
    const both = (ask) => [run % 2 === 0 ? problem : asSparse(problem), plain].map(ask);
    for (const select of ["order", "leximax"]) same(...both((one) => solve(one, { select, backend: "exact" }).x));
    same(...both((one) => solve(one, { order: [3, 1], level: 2 }).x));
    same(...both((one) => solve(one, { select: "leximax" }).x));
    same(
      ...both((one) =>
        verify(
          one,
          times(5, (j) => problem.upper?.[j] ?? 1),
        ).canDrop.flatMap(({ variable, to }) => [variable, to]),
      ),
    );
    same(...both((one) => sensitivity(one).ranges.flatMap(({ min, max }) => [min, max])));
    same(
      ...both((one) => [...enumerate(one)].map((x) => x.reduce((key, value) => 3 * key + value)).sort((p, q) => p - q)),
    );
    if (run % 5 > 0) continue;
    expect((await leastCost(problem)).cost).toBeCloseTo((await leastCost(plain)).cost, 4);
    for (const { demand, from } of demandCurve(problem, 0, options).jumps)
      same([from], [solve({ ...problem, b: problem.b.with(0, Number(demand)) }).objective]);
  }
  expect(compared).toBeGreaterThan(sized(10, 60));
});

test("a result names the worst loss, in the problem's units", () => {
  const problem = { A: [[900, 400, 100]], b: [400], faults: 1, scale: 1000, overlap: "min", id: "net" };
  expect(solve(problem)).toMatchObject({
    x: [300, 300, 100],
    slack: [0],
    worstLosses: [{ constraint: 0, variables: [0] }],
    faults: 1,
    id: "net",
  });
  expect(solve({ ...problem, b: [5000] }).violated).toEqual([
    { constraint: 0, required: 5000, reachable: 500, shortfall: 4500, lost: [0] },
  ]);
  expect(verify(problem, [300, 100, 0]).violated).toMatchObject([{ reachable: 100, lost: [0] }]);
  expect(solve({ ...problem, faults: 7 }).violated).toMatchObject([{ reachable: 0 }]);
});

test("a result names the groups that are lost, and their variables", () => {
  const problem = {
    A: [[500, 400, 300, 200, 0]],
    b: [400],
    variables: ["fibre", "cable", "dsl", "radio", "spare"],
    groups: { north: [0, "cable", 4], south: ["dsl"] },
    faults: 1,
    scale: 1000,
    overlap: "min",
  };
  expect(solve(problem)).toMatchObject({
    objective: 200,
    x: [0, 200, 200, 200, 0],
    worstLosses: [{ constraint: 0, variables: [0, 1], groups: ["north"] }],
  });
  expect(solve({ ...problem, faults: 2 }).violated).toEqual([
    { constraint: 0, required: 400, reachable: 200, shortfall: 200, lost: [0, 1, 2], lostGroups: ["north", "south"] },
  ]);
  expect(verify(problem, [10, 10, 10, 200, 0]).violated).toMatchObject([{ reachable: 30, lost: [3], lostGroups: [] }]);
  expect(solve({ ...problem, faults: 0 }).objective).toBe(100);
});

test.each([
  [{ p: [0], q: [1, 0] }, /^groups\["q"\]\[1\]: "x1" is in both "p" and "q"/],
  [{ p: [0, "x1"] }, /"x1" comes twice/],
  [{ p: ["x9"] }, /^groups\["p"\]\[0\]: unknown name "x9"/],
  [{ p: [2] }, /index from 0 to 1, got 2/],
  [{ p: [] }, /has no variables/],
  [{ p: "x1" }, /expected a list/],
  [[[0, 1]], /^groups: expected names with lists/],
])("the groups %j are refused", (groups, message) => {
  expect(() => solve({ A: [[1, 1]], b: [0], faults: 1, groups })).toThrow(message);
});

test("long rows, which are screened by their whole sums, get the answer with every loss written out", () => {
  for (const [overlap, groups] of [["min"], ["min-shifted"], ["min", { p: [0, 9], q: [30, 31, 5] }]]) {
    const A = times(4, () => times(60, () => pick([0, 0.2, 0.3, 0.5, 0.8, 0.9, 1])));
    const problem = { A: [...A, times(60, (j) => +(j % 20 === 0))], b: [1, 4, 7, 10, 1.5], faults: 1, groups, overlap };
    const order = times(60, (j) => (7 * j) % 60);
    const [ours, theirs] = [problem, writtenOut(problem).plain].map((one) => solve(one, { order }));
    expectNear(ours.x, theirs.x, 1e-12);
    expect([ours.uncertain, verify(problem, ours.x).minimal]).toEqual([[], true]);
  }
});

test("a demand that is small beside the terms keeps its digits", async () => {
  const problem = { A: [[1, 1]], b: [8e-5], faults: 1, overlap: "min" };
  expect((await leastCost(problem, { level: 1 })).x).toEqual([8e-5, 8e-5]);
  expect([...enumerate(problem, { level: 1 })]).toEqual([[8e-5, 8e-5]]);
  const steep = {
    A: [
      [1, 1, 0, 0],
      [0, 0, 1, 1],
    ],
    b: [1e-20, 0.5],
    faults: 1,
    overlap: "power-product(20)",
  };
  const [first] = steps(steep);
  expectNear([first.to, first.rows[0].least, sensitivity(steep).ranges[1].min], [0.1, 0.1, 0.1], 1e-15);
});

const large = (options) => {
  const problem = generate(options);
  return { ...problem, b: problem.b.map((b) => 0.6 * b), faults: 1 };
};

test("large problems survive under every selection, also when the search is cut short", async () => {
  // With this many rows, the losses are too many to write out at once.
  const rows = sized(210, 400);
  const problem = large({ rows, columns: rows, family: "sparse", overlap: "min" });
  const searches = [{}, { stopSignal: AbortSignal.abort() }].map((options) => leastCost(problem, options));
  const [full, cutShort] = await Promise.all(searches);
  for (const { x } of [solve(problem), solve(problem, { select: "leximax" }), full, cutShort])
    expect(verify(problem, x)).toMatchObject({ optimal: true, minimal: true });
  expect([full.stopped, cutShort.stopped, full.cost <= cutShort.cost, full.prices.length]).toEqual([
    "gap",
    "interrupted",
    true,
    rows,
  ]);
});

test("the cost curve writes out every loss, or refuses at once", async () => {
  const problem = { A: [[1, 1, 1]], b: [1], cost: [1, 1, 3], faults: 1, overlap: "min" };
  expect((await costCurve(problem)).points.map(({ level, cost }) => [level, cost])).toEqual([
    [0.5, 2.5],
    ...times(10, () => expect.anything()),
  ]);
  await expect(costCurve({ ...large({ rows: 200, columns: 200 }), faults: 3 })).rejects.toThrow(/every loss of 3/);
});

test.each([-1, 1.5, "one", null])("faults of %j are refused", (faults) => {
  expect(() => solve({ A: [[1]], b: [0], faults: faults ?? [] })).toThrow(/^faults: expected how many/);
});

test("a piece on its own refuses faults, and does not ignore them", () => {
  expect(() => optimalLevel({ A: [[1, 1]], b: [0.5], faults: 1 })).toThrow(/takes no faults.*withFaults/);
});

test("flows are in the problem's units, and a total can pass the variable's value", () => {
  const problem = {
    A: [
      [900, 100],
      [700, 0],
    ],
    b: [400, 300],
    scale: 1000,
    overlap: "min",
  };
  expect(flows(problem, solve(problem).x)).toEqual({
    flows: [
      { variable: 0, constraint: 0, entry: 900, flow: 300 },
      { variable: 0, constraint: 1, entry: 700, flow: 300 },
      { variable: 1, constraint: 0, entry: 100, flow: 100 },
    ],
    totals: [600, 100],
    scale: 1000,
  });
  expect(flows(problem, ["1/3", 0], { backend: "exact", precision: 5, totalsOnly: true })).toMatchObject({
    flows: [],
    totals: ["0.66667", "0"],
  });
  expect(() => flows(problem, [0, 1001])).toThrow(/x\[1\]: expected a number from 0 to 1000/);
});

test.each(["float64", "exact"])("on %s a demand curve finds a flat stretch that starts at no corner", (backend) => {
  const curveOf = (problem) => demandCurve({ ...problem, b: [0.1], faults: 1 }, 0, { backend });
  const ends = ({ jumps }) => jumps.flatMap(({ from, to }) => [from, to]);
  expectNear(ends(curveOf({ A: [[0.3, 1]], weights: [1, 2.9] })).slice(0, 2), [(2.9 * 3) / 13, 0.7], 1e-9);
  expectNear(
    ends(curveOf({ A: [[1, 0.7, 0.36]], upper: [0.31, 1, 1], overlap: "lukasiewicz" })).slice(-2),
    [0.61, 0.64],
    1e-9,
  );
  expectNear([curveOf({ A: [[1, 0.5]], upper: [0.48, 1], overlap: "product" }).points.at(-1).objective], [0.96], 1e-9);
});
