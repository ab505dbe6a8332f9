import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { MAIN } from "./run.js";

const MIN = "{ name: 'mine', evaluate: (a, x, ar) => ar.min(a, x) }";
const [, FLOAT32] = /## Write a backend.*?```js\n([^`]*)```/s.exec(readFileSync("docs/numerics.md", "utf8"));
/** The manual's backend with one change, and without the calls that would show a fault as it loads. */
const float32With = (text, other) => FLOAT32.replace(text, other).replace(/^(solve|checkArithmetic)\(.*/gm, "");
const withPrivateField = (operation) =>
  `export default new (class { #one = 1; name = "min"; evaluate(a, x, ar) { return ar.mul(ar.from(this.#one), ar.${operation}(a, x)); } })();`;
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
  "work/named.mjs": `export const mine = ${MIN};`,
  "work/family.mjs": 'export { frank as default } from "overlap-minmax";',
  "work/private-min.mjs": withPrivateField("min"),
  "work/private-product.mjs": withPrivateField("mul"),
  "work/garbled/package.json": "{",
  "node_modules/empty/package.json": "{}",
  "work/lopsided.mjs": float32With("round(a + b)", "round(a + b * 0.999)"),
  "work/half.mjs": "export default { name: 'half', add() {}, midpoint() {} };",
  "work/no-roundoff.mjs": float32With("2 ** -24", "undefined"),
  "work/boxed.mjs": float32With("toOutput: (value) => value", "toOutput: (value) => ({ value })"),
  "work/fussy.mjs": float32With("from: (value) =>", "from: (value) => value == 0.95 ? JSON.parse('{') :"),
  "work/coarse.mjs": float32With("2 ** -24", "2 ** -20"),
  "work/batch.jsonl": [0.95, 0.5].map((b) => manifest({ A: [[0.25, 1]], b: [b] })).join("\n"),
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
  ["solve problem.json --plugin named.mjs", /--plugin named\.mjs: .*only named exports: mine/],
  ["solve problem.json --plugin min", /--plugin min: .*use --overlap min/],
  ["solve problem.json --plugin fs", /--plugin fs: there is no such file/],
  ["solve problem.json --plugin problem.json/o.js", /o\.js: there is no such file/],
  ["solve problem.json --plugin empty", /--plugin empty: its package\.json leads to no file/],
  ["solve problem.json --plugin ./garbled", /--plugin \.\/garbled: its package\.json cannot be read/],
  ["bench --plugin mean.mjs", /--plugin mean\.mjs, .*cannot use it: O2 fails/],
  ["solve problem.json --plugin mean.mjs --backend decimal", /--plugin mean\.mjs, .*cannot use it: O2 fails/],
  ["compare problem.json --overlap min --plugin mean.mjs", /--plugin mean\.mjs, .*cannot use it: O2 fails/],
  ["check-overlap --plugin family.mjs", /--plugin family\.mjs, overlap frank: expected p/],
  ["solve problem.json --backend half.mjs", /--backend half\.mjs: .*it has no is, from,/],
  ["solve problem.json --backend no-roundoff.mjs", /--backend no-roundoff\.mjs: .*own type for its roundoff/],
  ["bench --backend boxed.mjs", /--backend boxed\.mjs: .*from its toOutput, got an object/],
  ["solve problem.json --backend fussy.mjs", /backend float32: it threw: .*JSON/],
  ["bench --backend decimel", /--backend decimel: .*did you mean "decimal"/],
  ["solve problem.json --backend single -o ../node_modules/single/index.js", /it is an input/],
])("%s is refused", (line, message) => {
  const { status, stdout, stderr } = cli(line);
  expect(stderr).toMatch(message);
  expect([status, stdout, stderr.trim().split("\n").length]).toEqual([2, "", 1]);
});

test("plugins and backends that share a name are called by their modules", () => {
  const plugins = "--plugin private-min.mjs --plugin only-esm --plugin only-esm --plugin private-product.mjs";
  expect(JSON.parse(cli(`compare problem.json --json --overlap min ${plugins}`).stdout)).toMatchObject([
    { overlap: "min" },
    { overlap: "private-min.mjs", objective: 0.7 },
    { overlap: "mine" },
    { overlap: "private-product.mjs", objective: 0.76 },
  ]);
  const list = JSON.parse(cli("bench problem.json --json --backend single --backend coarse.mjs").stdout);
  expect(list.map(({ backend }) => backend)).toEqual(["single", "coarse.mjs"]);
});

test("a backend that throws on one line of a batch loses no other", () => {
  const lines = cli("solve batch.jsonl --backend fussy.mjs").stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).status)).toEqual(["error", "optimal"]);
});

test("a backend that breaks a law gets a warning", () =>
  expect(cli("solve problem.json --backend lopsided.mjs").stderr).toMatch(
    /warning: --backend lopsided\.mjs breaks a law/,
  ));
