import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";

const MAIN = "apps/cli/dist/main.js";
const cli = (line, input) => spawnSync("node", [MAIN, ...line.split(" ")], { input, encoding: "utf8" });
const PAPER = "examples/paper.json";

test.each([
  [`solve ${PAPER} --trace`, 0, /5\. The minimal-optimal[\s\S]*saving of 24\.9%/],
  [`solve ${PAPER} --order x4,x1 --format csv`, 0, /^x4,0\.3,/m],
  [`solve ${PAPER} --plugin examples/blend-plugin.mjs --backend exact`, 0, /y\* = \d+\/\d+/],
  [`solve ${PAPER} --overlap max(0,a+x-1)`, 0, /warning: .*O2/],
  [`solve ${PAPER} --overlap power-product(9)`, 1, /Infeasible/],
  [`solve ${PAPER} --overlap (a+x)/2`, 2, /cannot use it: O2/],
  [`solve ${PAPER} --order x9`, 2, /--order: unknown name "x9"/],
  [`solve ${PAPER} --backend quick`, 2, /choices/],
  ["solve missing.json", 2, /missing.json: there is no such file/],
  [`enumerate ${PAPER} --json`, 0, /"complete":true/],
  [`verify ${PAPER} --x 1,1,1,1,1,1`, 1, /can drop to/],
  [`what-if ${PAPER} --demand g3`, 0, /demand of g3/],
  ["check-overlap a*x^2", 1, /O1 +symmetric +FAILS/],
  ["check-overlap hamacher", 0, /evidence, not proof/],
])("%s", (line, status, output) => {
  const result = cli(line);
  expect(result.stdout + result.stderr).toMatch(output);
  expect(result.status).toBe(status);
});

test("a bad line in a batch loses no other", () => {
  const { stdout, status } = cli("solve -", '{"A":[[0.5]],"b":[0.25]}\n{"A":[[2]],"b":[1]}\n{\n{"A":[[0.5]],"b":[1]}');
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).status),
  ).toEqual(["optimal", "error", "error", "infeasible"]);
  expect(status).toBe(2);
});

test("names stay text", () => {
  const problem = JSON.stringify({ A: [[0.5, 0.5, 0.5]], b: [0.5], variables: ["=1+1", "\\input{x}", "\x1b[2J"] });
  expect(cli("solve - --format csv", problem).stdout).toContain("\n'=1+1,");
  expect(cli("solve - --format latex", problem).stdout).toContain("\\textbackslash{}input\\{x\\}");
  expect(cli("solve -", problem).stdout).toContain("\\u001b[2J");
});

test("output is never written over an input", () => {
  const folder = mkdtempSync(join(tmpdir(), "cli-"));
  const input = join(folder, "in.json");
  copyFileSync(PAPER, input);
  expect(cli(`solve ${input} --output ${folder}/./in.json`).status).toBe(2);
  expect(cli(`solve ${input} --backend exact --output ${folder}/out.json`).status).toBe(0);
  for (const backend of ["float64", "exact"]) {
    expect(cli(`verify ${input} --backend ${backend} --x ${folder}/out.json`).status).toBe(0);
  }
  expect([readdirSync(folder), readFileSync(input)]).toEqual([["in.json", "out.json"], readFileSync(PAPER)]);
  rmSync(folder, { recursive: true });
});

test("piping into head ends quietly", () => {
  const { stdout, stderr } = spawnSync(
    "sh",
    ["-c", `node ${MAIN} generate --rows 500 --columns 500 --format csv | head -c 10`],
    { encoding: "utf8" },
  );
  expect([stdout, stderr]).toEqual(["constraint", ""]);
});
