import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";

const cwd = "apps/cli/test/files";
const cli = (words, input) =>
  spawnSync("node", [resolve("apps/cli/dist/main.js"), ...words], { cwd, input, encoding: "utf8" });
const cases = readFileSync(`${cwd}/expected.jsonl`, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const near = (values) => values.map((value) => expect.closeTo(value, 9));

test.each(cases)("$name: $must", ({ arguments: words, must, expected, names }) => {
  const { status, stdout, stderr } = cli([...words, "--json"]);
  if (must === "refuse" || (must === "read or refuse" && status !== 0)) {
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: [^\n]+: [^\n]+\n$/);
    expect(stderr).toMatch(new RegExp(names ?? "line \\d"));
    return;
  }
  expect(stderr).toBe("");
  const { objective, x, slack } = JSON.parse(stdout);
  expect([objective, x, slack]).toEqual([expected.objective, expected.x, near(expected.slack)]);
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
  expect(report("min")).toMatch(/y\* = 325 [\s\S]*only caps x/);
  expect(report("product")).toContain("shapes the answer");
});

test("a large answer is summed up, with its busiest variables and tightest rows", () => {
  const edges = Array.from({ length: 100 }, (_, k) => `v${k},c${k},1,${k < 10 ? 0 : k / 100}`);
  const { stdout } = cli(["solve", "-", "--overlap", "min", "--edges", "s,t,w"], `s,t,w,demand\n${edges.join("\n")}`);
  expect(stdout).toMatch(/1 at y\*, 89 between and 10 at 0. The 15 busiest:\n\n.*\n +v99 +0.99.*\n +v98/);
  expect(stdout).toMatch(/The 15 tightest:\n\n.*\n +c99 [\s\S]*--format csv/);
});
