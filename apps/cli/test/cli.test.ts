import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command } from "./in-process.js";
import { cli, MAIN } from "./run.js";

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
  [`solve ${PAPER} --b 3`, 1, /Infeasible[\s\S]*--best-effort/],
  [`solve ${PAPER} --b 3 --best-effort`, 1, /Best effort.* 1\.\n/],
  [`solve ${PAPER} --level 0.5`, 1, /level 0.5, since y\* = 0.6438/],
  [`solve ${PAPER} --level high`, 2, /--level: expected a number/],
  [`solve ${PAPER} --level 1 --select least-cost --time-limit Infinity`, 0, /at the level 1, /],
  [`what-if ${PAPER} --cost-curve --format csv`, 0, /^level,cost,lower bound/],
  [
    `solve ${PAPER} --b 2.5200000000004,1,1,1 --overlap min`,
    1,
    /last digits: g1. That is likely rounding.*Round the demand down/,
  ],
  [
    `solve ${PAPER} --b 0.18000000000000002,0.1,0.1,0.1 --overlap min --upper 1,0,0,0,0,0 --backend adaptive`,
    0,
    /adaptive, simd/,
  ],
  [`solve ${PAPER} --b 2.5200000000000005,1,1,1 --overlap min`, 0, /^(?![\s\S]*Warning)/],
  [`solve ${PAPER} --b 2.52,1,1,1 --overlap yager(5)`, 0, /Warning: .*x1, x2.*--backend adaptive/],
  [`solve ${PAPER} --b 2.52,1,1,1 --overlap yager(9) --backend adaptive --precision 20`, 0, /20 digits, the most/],
  [`solve ${PAPER} --time-limit 0`, 2, /--time-limit: expected a positive/],
  ["solve examples/peers.json --select least-cost --level 0.6", 0, /dearest demands[\s\S]*constraint +demand +price/],
  [`enumerate ${PAPER} --level 1`, 0, /from the level 1: \d+/],
  [`enumerate ${PAPER} --level 0.5`, 1, /level 0.5, since y\* = 0.6438/],
  [`solve ${PAPER} --backend decimal --trace`, 0, /^(?![\s\S]*\d{12})[\s\S]*--json has them in full/],
  [`verify ${PAPER} --x 0.25,0.643873629,0.32,0.399114,0.643873629,0.643873629`, 1, /passes with --tolerance 1e-\d/],
  ["check-overlap a*x^2", 1, /O1 +symmetric +FAILS/],
  ["check-overlap hamacher", 0, /evidence, not proof/],
])("%s", async (line, status, output) => {
  const result = await command(line.split(" "));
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

test("wide letters are lined up, also when every stream is a pipe", () => {
  const { stdout, stderr } = cli("solve -", JSON.stringify({ A: [[1, 1]], b: [1], variables: ["東京", "oslo"] }));
  expect(stderr).toBe("");
  expect(stdout).toMatch(/^ {2}東京 {6}0\.5.*\n {2}oslo {6}0\.5/m);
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

test("Ctrl-C prints the cheapest solution so far", async () => {
  const problem = cli("generate --rows 200 --columns 300 --family crowded --digits 3").stdout;
  // The plugin says when the search is under way: it is then called with Ctrl-C handled.
  const folder = mkdtempSync(join(tmpdir(), "cli-"));
  const plugin = join(folder, "slow.mjs");
  writeFileSync(
    plugin,
    `let told; export default (a, x) => {
    if (process.listenerCount("SIGINT") > 0) told ??= setTimeout(() => console.error("searching"));
    return Math.min(a, x);
  };`,
  );
  const child = spawn("node", [MAIN, ...`solve - --select least-cost --gap 0 --plugin ${plugin} --json`.split(" ")]);
  child.stdin.end(problem);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  const [output, [status]] = await Promise.all([child.stdout.toArray(), once(child, "close")]);
  expect([status, JSON.parse(output.join(""))]).toMatchObject([130, { status: "optimal", stopped: "interrupted" }]);
  rmSync(folder, { recursive: true });
});

test("Ctrl-C ends the work that comes before a search", async () => {
  const folder = mkdtempSync(join(tmpdir(), "cli-"));
  const plugin = join(folder, "endless.mjs");
  // The axiom check never meets this entry, so the function hangs only once y* is being sought.
  writeFileSync(
    plugin,
    `import { writeSync } from "node:fs";
    export default (a, x) => { if (a === 0.123456) for (writeSync(2, "solving"); ; ); return a * x; };`,
  );
  const child = spawn("node", [MAIN, ...`solve - --select least-cost --plugin ${plugin}`.split(" ")]);
  child.stdin.end('{"A": [[0.123456]], "b": [0.1]}');
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  rmSync(folder, { recursive: true });
});
