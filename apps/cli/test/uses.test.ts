import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { command } from "./in-process.js";
import { cli, MAIN, scratch } from "./run.js";

const PAPER = "examples/paper.json";
/** The product, but for overflow: on float64 it has no value. */
const OVERFLOWING = "a*x*1e200*1e200/1e200/1e200";
const run = (line) => command(line.split(" "));

describe("bench", () => {
  test("with no file it generates a problem, and its JSON is a list", async () => {
    const { stdout, status } = await run("bench --backend float64 --backend exact --overlap min --json");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      [
        { backend: "float64", milliseconds: expect.any(Number), error: expect.closeTo(0, 12), check: "passed" },
        { backend: "exact", milliseconds: expect.any(Number), error: 0, check: "passed" },
      ],
    ]);
  });

  test.each([
    [`bench ${PAPER} --backend exact --overlap sqrt(a*x)`, 1, /exact gave no answer: .*no exact form/],
    [`bench ${PAPER} --backend exact --overlap sqrt(a*x) --format csv`, 1, /^backend,.*,reason\nexact,,,,0,,,,"/],
    [`bench ${PAPER} --backend float64 --b 3`, 1, /The problem is infeasible/],
    [`bench ${PAPER} --backend decimal --time-limit 1e-9`, 1, /decimal gave no answer: .*time limit/],
    [`bench ${PAPER} --backend decimal --overlap ${OVERFLOWING} --time-limit 1e-9`, 1, /decimal gave no answer/],
    ["bench --faults 1", 2, /--faults: it goes with a file/],
    ["bench --time-limit 0", 2, /--time-limit: expected a positive/],
  ])("%s", async (line, status, output) => {
    const result = await run(line);
    expect(result.stdout + result.stderr).toMatch(output);
    expect(result.status).toBe(status);
  });
});

test.each([
  ["--overlap min --overlap product", "warning: --overlap takes one value, so product is used, and not min\n"],
  ["--sheet a --sheet b", /^warning: --sheet takes one value, so b is used, and not a\n/],
  ["--overlap min --overlap min --time-limit 10 --time-limit 1e1 --b g1=1 --b g2=1", ""],
])("repeating flags as in %s", async (flags, warning) => {
  const { stderr } = await run(`solve ${PAPER} ${flags}`);
  expect(stderr).toEqual(typeof warning === "string" ? warning : expect.stringMatching(warning));
});

test("verify reads its values in the encoding of the problem", async () => {
  const [table, values] = ["table.csv", "x.csv"].map((name) => join(scratch(), name));
  // In windows-1251 these bytes are the names Ом and Тв.
  writeFileSync(table, "site,\xce\xec,\xd2\xe2,b\nn,0.25,1,0.95\n", "latin1");
  writeFileSync(values, "variable,x\n\xd2\xe2,0.75\n\xce\xec,0.25\n", "latin1");
  expect(await run(`verify ${table} --encoding windows-1251 --x ${values}`)).toMatchObject({ status: 0, stderr: "" });
});

test("compare needs a function", async () =>
  expect(await run(`compare ${PAPER}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--overlap or --plugin/),
  }));

describe("--format svg", () => {
  test.each([
    [`solve ${PAPER}`, 0, ["y* = 0.6438736", "0.6438736, binding", "the most that y* allows"]],
    [`solve ${PAPER} --backend exact --level 1`, 0, ["at the level 1, with y* = 0.6438736"]],
    [`solve ${PAPER} --b 3 --best-effort`, 1, ["Infeasible", "its demand", "The best effort"]],
    [
      `compare ${PAPER} --overlap min --overlap power-product(9)`,
      1,
      ["O(0.5, x)", "min: y* = 0.3766667", "(9): infeasible"],
    ],
    [`compare ${PAPER} --overlap power-product(9)`, 1, ["power-product(9)", "infeasible under each function"]],
    [
      `compare ${PAPER} --overlap min --level 0.9 --select leximax`,
      0,
      ["The fairest solution at the level 0.9 under each function"],
    ],
    [`compare ${PAPER} --overlap min --level 0.9`, 0, ["min: y* = 0.3766667"]],
    [`compare ${PAPER} --overlap min --level 0.1`, 1, ["infeasible at the level 0.1 under each function"]],
    ["compare examples/peers.json --overlap min --select least-cost", 0, ["Under min, it costs 3.25."]],
    [`compare ${PAPER} --overlap min --b 0.5 --faults 2`, 0, ["after the loss of any 2 variables"]],
    [`solve ${PAPER} --b 0.5 --faults 1 --group pair=x1,x2`, 0, ["after the loss of any one group"]],
    [`bench ${PAPER} --backend float64 --b 0.5 --faults 1`, 0, ["after the loss of any one variable"]],
    [`what-if ${PAPER} --weights 1,2,1,1,1,1`, 0, ["the largest of weight × x"]],
    [`what-if ${PAPER}`, 0, ["its least value", "headroom"]],
    [`what-if ${PAPER} --demand g3`, 0, ["demand of g3", "the present demand"]],
    [`what-if ${PAPER} --demand g3 --b 3`, 1, ["Infeasible"]],
    ["what-if examples/peers.json --cost-curve", 0, ["least cost", "y* = 0.55"]],
    [`bench ${PAPER} --backend float64`, 0, ["float64", "milliseconds", "the median"]],
    ["check-overlap a*x^2", 1, ["O(a, x)", "O1 fails: it is not symmetric"]],
    ["check-overlap log(a*x)", 1, ["range fails", "no value, or one outside [0, 1]"]],
  ])("%s", async (line, status, texts) => {
    const { stdout, ...rest } = await run(`${line} --format svg`);
    expect(rest).toMatchObject({ status, stderr: "" });
    expect(stdout).toMatch(/^<svg [^>]*xmlns="http:\/\/www\.w3\.org\/2000\/svg".*<\/svg>\n$/);
    expect(stdout).not.toMatch(/="[^"]*(NaN|undefined)|⚠/);
    for (const text of texts) expect(stdout).toContain(text);
  });

  test.each([
    [`solve ${PAPER} --table flows`, /--table: a picture has no place/],
    [`enumerate ${PAPER}`, /choices/],
    [`solve ${PAPER} --json-lines`, /one JSON result a line/],
  ])("%s is refused", async (line, message) =>
    expect(await run(`${line} --format svg`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
  );

  test("the name of the output implies it, and names stay text", () => {
    const output = join(scratch(), "figure.svg");
    const problem = { A: [[1, 1]], b: [1], variables: ["<script>", "R&D"] };
    expect(cli(`solve - -o ${output}`, JSON.stringify(problem))).toMatchObject({ status: 0, stderr: "" });
    expect(readFileSync(output, "utf8")).toMatch(/>&lt;script&gt;<.*>R&amp;D</);
  });

  test("a run that draws nothing loads no chart and no package", () => {
    const spy = join(scratch(), "spy.cjs");
    writeFileSync(spy, 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));');
    const { stderr } = spawnSync("node", ["--require", spy, MAIN, "solve", PAPER], { encoding: "utf8" });
    expect(stderr).toMatch(/main\.js/);
    expect(stderr).not.toMatch(/pictures|node_modules/);
  });
});

describe("a line's options", () => {
  const problem = { A: [[1, 1, 1]], b: [1.5], cost: [3, 2, 1], overlap: "min" };
  function answers(line, list) {
    const input = list.map((options) => `${JSON.stringify({ ...problem, options })}\n`).join("");
    const { stdout } = cli(`${line} - --json-lines`, input);
    return stdout
      .trim()
      .split("\n")
      .map((one) => JSON.parse(one));
  }

  test("hold for that line alone, in place of the flags", () => {
    const list = [
      { select: "least-cost", gap: 1e-9 },
      { select: "leximax" },
      { order: [2, "x1"] },
      { backend: "exact", level: null },
      { overlap: "product", level: 0.6 },
      undefined,
    ];
    expect(answers("solve --level 1 --order x2", list)).toMatchObject([
      { select: "least-cost", x: [0, 0.5, 1], cost: 2 },
      { select: "leximax", x: [0.5, 0.5, 0.5] },
      { x: [0.5, 1, 0] },
      { backend: "exact", exact: { x: ["1/2", "0", "1"] } },
      { overlap: "product", level: 0.6 },
      { backend: "float64", overlap: "min", x: [0.5, 0, 1] },
    ]);
  });

  test("a bad one is named, loses no other line, and never loads a module", () => {
    const bad = [
      [{ selct: "leximax" }, /options: unknown key "selct"; did you mean "select"/],
      [{ select: "cheapest" }, /options\.select: unknown selection/],
      [{ gap: 0.1 }, /options\.gap: it goes with/],
      [{ order: [7] }, /options\.order/],
      [{ order: 7 }, /options\.order/],
      [{ backend: "./examples/blend-plugin.mjs" }, /options\.backend: unknown backend/],
      [{ overlap: {} }, /options\.overlap: expected a name or a formula/],
      [{ overlap: "a+" }, /line 8, formula: expected a value/],
      [{ timeLimit: "soon" }, /options\.timeLimit: expected a positive/],
      [{ backend: "exact", select: "least-cost" }, /options\.backend: least-cost runs on float64/],
      [{ backend: { toString: 1 } }, /options\.backend: unknown backend an object/],
      [{ select: [{ toString: 1 }], order: [0] }, /options\.select: unknown selection a list/],
      [{ select: "least-cost", level: { toString: 1 } }, /options\.level: expected a number/],
      ["leximax", /options: expected an object/],
    ];
    const list = answers("solve", [...bad.map(([options]) => options), {}]);
    expect(list.map(({ error, status }) => error?.message ?? status)).toEqual([
      ...bad.map(([, message]) => expect.stringMatching(message)),
      "optimal",
    ]);
  });

  test("a function that passed on one line's backend is checked again on another's", () =>
    expect(answers("solve", [{ overlap: OVERFLOWING, backend: "decimal" }, { overlap: OVERFLOWING }])).toMatchObject([
      { status: "optimal" },
      { error: { message: expect.stringMatching(/the solver cannot use it/) } },
    ]));

  test("another command takes those that it has flags for", () =>
    expect(answers("what-if", [{ backend: "decimal" }, { select: "leximax" }])).toMatchObject([
      { backend: "decimal" },
      { error: { code: "unknown-key" } },
    ]));
});
