import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { command } from "./in-process.js";

const FILES = "apps/cli/test/files";
const cli = (words, input) =>
  spawnSync("node", [resolve("apps/cli/dist/main.js"), ...words], { cwd: FILES, input, encoding: "utf8" });
const casesIn = (folder) =>
  readFileSync(`${folder}/expected.jsonl`, "utf8")
    .trim()
    .split("\n")
    .map((line) => ({ ...JSON.parse(line), folder }));
const near = (values) => values.map((value) => expect.closeTo(value, 9));

/** The files that are read rightly, but on a guess. Every other one that must be read passes in silence. */
const GUESSED = {
  "g-comment-old.csv": /line 3.*--comments keep/,
  "g-comment-row.txt": /line 3.*--comments keep/,
  "e-konect.txt": /line 2.*--comments keep/,
  "peak-demand-row.csv": /"Peak demand" was taken for the demands/,
  "peak-demand-replaced.csv": /"Peak demand"\) was taken for demands, and replaced/,
  "ml-disp.txt": /last column.*--b last/,
};

test.each([FILES, `${FILES}/guesses`, `${FILES}/ordinary`].flatMap(casesIn))("$name: $must", async (one) => {
  const { name, arguments: words, must, expected, names, folder } = one;
  const { status, stdout, stderr } = await command([...words, "--json"], folder);
  if (must === "refuse" || (must !== "read" && status === 2)) {
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: [^\n]+: [^\n]+\n$/);
    expect(stderr).toMatch(new RegExp(names ?? "line \\d"));
    return;
  }
  if (must === "say" && stderr !== "") {
    expect(stderr).toMatch(new RegExp(`^warning: .*(?:${names})`, "m"));
    return;
  }
  expect(stderr).toMatch(GUESSED[name] ?? /^$/);
  const { objective, x, slack, variables } = JSON.parse(stdout);
  if (expected.variables) expect(variables).toEqual(expected.variables);
  expect([objective, ...x]).toEqual(near([expected.objective, ...expected.x]));
  if (expected.slack) expect([objective, x, slack]).toEqual([expected.objective, expected.x, near(expected.slack)]);
});

test.each(["json", "csv", "mtx"])("convert writes %s that is the same problem", (format) => {
  const flags = ["--scale", "max", "--overlap", "min"];
  const { stdout, stderr } = cli(["convert", "guesses/t-de.csv", "--decimal", ",", "--format", format, ...flags]);
  expect(stdout).toContain("1200");
  expect(stderr).toMatch(format === "mtx" ? /^warning: .*names.*scale, 1500/ : /^$/);
  const solved = cli(["solve", "-", "--json", ...(format === "mtx" ? flags : [])], stdout);
  expect([solved.stderr, JSON.parse(solved.stdout).x]).toEqual(["", [250, 250, 100]]);
});

test("convert keeps every digit, takes a batch, and never replaces its input", () => {
  const long = `0.${"3".repeat(30)}`;
  expect(JSON.parse(cli(["convert", "-"], `${long},1/3`).stdout)).toEqual({ A: [[long]], b: ["1/3"] });
  const batch = '{"A":[[0.5]],"b":[0.25]}\n{"A":[[1]],"b":[1],"overlap":"min"}\n';
  expect(cli(["convert", "-"], batch).stdout).toBe(batch);
  expect(cli(["convert", "clean.csv", "-o", "clean.csv"])).toMatchObject({ status: 2, stdout: "" });
});

test("the flags for a layout take several items, and none", () => {
  const table = 'zone,year,from,to,old,b\nn,2023,1,0,9,1\nn,2024,0,1,9,1\n"s, e",2024,1,1,9,1';
  const flags = ["--edges", "none", "--names", "zone,2", "--ignore", 'old,"s, e"', "--header", "yes"];
  const { stdout, stderr } = cli(["convert", "-", ...flags], table);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({ variables: ["from", "to"], constraints: ["n 2023", "n 2024"] });
});

test.each([
  ["--format csv", "float64"],
  ["--format csv --trace", "float64"],
  ["--json", "float64"],
  ["--format csv", "decimal"],
  ["--format csv", "exact"],
  ["--json", "exact"],
])("verify takes the output of solve %s on %s", (format, backend) => {
  const problem = ["units.csv", "--scale", "1000", "--b", "700", "--backend", backend];
  const { stdout } = cli(["solve", ...problem, ...format.split(" ")]);
  expect(cli(["verify", ...problem, "--x", "-"], stdout)).toMatchObject({ status: 0, stderr: "" });
  expect(cli(["verify", ...problem, "--b", "600", "--x", "-"], stdout).status).toBe(1);
});

test("lists come from flags: one number, a list, or names in any order", () => {
  const flags = [
    "--overlap",
    "min",
    "--scale",
    "max",
    "--lower",
    "150",
    "--weights",
    "1,1,1,1,1",
    "--upper",
    "-",
    "--json",
  ];
  const { stdout } = cli(["solve", "units.csv", ...flags], "mobile,900\ndsl,900\ncable,900\ncampus,900\nfibre,250");
  expect(JSON.parse(stdout)).toMatchObject({ scale: 900, objective: 400, x: [250, 400, 200, 150, 250] });
});

test("a last column that may be a variable's is taken with a warning, which --b last ends", () => {
  expect(cli(["solve", "matrix-alone.csv", "--json"]).stderr).toMatch(/^warning: .*"mobile".*--b last/);
  expect(cli(["solve", "matrix-alone.csv", "--json", "--b", "last"]).stderr).toBe("");
});

test("the report says what the scale does", () => {
  const report = (overlap) => cli(["solve", "units.csv", "--scale", "1000", "--overlap", overlap]).stdout;
  expect(report("min")).toMatch(/y\* = 325 [\s\S]*only the most that x may be/);
  expect(report("product")).toContain("shapes the answer");
});

test("a large answer is summed up, with its busiest variables and tightest rows", () => {
  const edges = Array.from({ length: 100 }, (_, k) => `v${k},c${k},1,${k < 10 ? 0 : k / 100}`);
  const { stdout } = cli(["solve", "-", "--overlap", "min", "--edges", "s,t,w"], `s,t,w,demand\n${edges.join("\n")}`);
  expect(stdout).toMatch(/1 at y\*, 89 between and 10 at 0. The 15 busiest:\n\n.*\n +v99 +0.99.*\n +v98/);
  expect(stdout).toMatch(/The 15 tightest:\n\n.*\n +c99 [\s\S]*--format csv/);
});
