import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { MAIN } from "./run.js";

const MIN = "{ name: 'mine', evaluate: (a, x, ar) => ar.min(a, x) }";
const [, FLOAT32] = /## Write a backend.*?```js\n([^`]*)```/s.exec(readFileSync("docs/numerics.md", "utf8"));
const manifest = (fields) => JSON.stringify(fields);

const FILES = {
  "node_modules/only-esm/package.json": manifest({ type: "module", exports: { ".": { import: "./lib/o.js" } } }),
  "node_modules/only-esm/lib/o.js": `export default ${MIN};`,
  "node_modules/@lab/functions/package.json": manifest({ exports: { "./mine": "./mine.mjs" } }),
  "node_modules/@lab/functions/mine.mjs": `export default ${MIN};`,
  "node_modules/compiled/package.json": manifest({ exports: { require: "./o.js" } }),
  "node_modules/compiled/o.js": `Object.defineProperty(exports, "__esModule", { value: true }); exports.default = ${MIN};`,
  "node_modules/unbuilt/package.json": manifest({ type: "module", exports: "./dist/index.js" }),
  "node_modules/single/package.json": manifest({ type: "module", main: "index.js" }),
  "node_modules/single/index.js": FLOAT32,
  "work/problem.json": manifest({ A: [[0.25, 1]], b: [0.95] }),
  "work/folder/package.json": manifest({ name: "folder", type: "module", exports: "./o.js" }),
  "work/folder/o.js": `export default ${MIN};`,
  "work/product.mjs": "export default (a, x) => a * x;",
  "work/least.mjs": "export default (a, x) => Math.min(a, x);",
  "work/throws.mjs": 'throw new Error("no licence");',
  "work/needs.mjs": 'import "absent-library";',
  "work/waits.mjs": "await new Promise(() => {});",
  "work/mean.mjs": "export default (a, x) => (a + x) / 2;",
  "work/number.mjs": "export default 7;",
  "work/lopsided.mjs": FLOAT32.replace("round(a + b)", "round(a + b * 0.999)").replace(/^solve.*/m, ""),
};

// The commands run in a folder below the project's root, as Node's own search allows.
const project = mkdtempSync(join(tmpdir(), "modules-"));
afterAll(() => rmSync(project, { recursive: true }));
for (const [path, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), text);
}
const cli = (line) =>
  spawnSync("node", [resolve(MAIN), ...line.split(" ")], { cwd: join(project, "work"), encoding: "utf8" });

test("compare takes every plugin: packages of each kind, a folder and files", () => {
  const modules = ["only-esm", "@lab/functions/mine", "compiled", "./folder", "product.mjs", "./least.mjs"];
  const { stdout, stderr } = cli(`compare problem.json --json ${modules.map((one) => `--plugin ${one}`).join(" ")}`);
  expect(stderr).toBe("");
  const results = JSON.parse(stdout);
  expect(results.map(({ overlap }) => overlap)).toEqual(modules);
  expect(results.map(({ objective }) => objective)).toEqual([0.7, 0.7, 0.7, 0.7, 0.76, 0.7]);
});

test.each([
  ["solve problem.json --backend single --plugin only-esm", /y\* = 0\.69999\d+ +\(mine; float32/],
  ["verify problem.json --backend single --x 0.25,0.75", /optimal/i],
  ["check-overlap min --backend single", /min, on float32/],
  ["bench problem.json --backend single --backend float64 --time-limit 60", /float32 .* exact +passed\n +float64 /],
])("%s", (line, output) =>
  expect(cli(line)).toMatchObject({ status: 0, stderr: "", stdout: expect.stringMatching(output) }),
);

test.each([
  [
    "compare problem.json --plugin absent --plugin only-esm",
    /--plugin absent: there is no such file, and no such package/,
  ],
  ["solve problem.json --plugin unbuilt", /--plugin unbuilt: .*dist.index\.js is missing/],
  ["solve problem.json --plugin @lab/functions/other", /--plugin @lab\/functions\/other: .*"exports"/],
  ["solve problem.json --plugin throws.mjs", /--plugin throws\.mjs: it failed to load: no licence/],
  ["solve problem.json --plugin needs.mjs", /--plugin needs\.mjs: it failed to load: .*absent-library/],
  ["solve problem.json --plugin waits.mjs", /--plugin waits\.mjs: .*awaits something that never comes/],
  ["solve problem.json --plugin number.mjs", /--plugin number\.mjs: .*expected a function.* got 7/],
  ["solve problem.json --backend only-esm", /--backend only-esm: its default export is not a backend/],
  ["bench --plugin mean.mjs", /cannot use it: O2 fails/],
  ["bench --backend decimel", /--backend decimel: .*did you mean "decimal"/],
  ["solve problem.json --backend single -o ../node_modules/single/index.js", /it is an input/],
])("%s is refused", (line, message) => {
  const { status, stdout, stderr } = cli(line);
  expect(stderr).toMatch(message);
  expect([status, stdout, stderr.trim().split("\n").length]).toEqual([2, "", 1]);
});

test("a backend that breaks a law gets a warning", () =>
  expect(cli("solve problem.json --backend lopsided.mjs").stderr).toMatch(
    /warning: --backend lopsided\.mjs breaks a law/,
  ));
