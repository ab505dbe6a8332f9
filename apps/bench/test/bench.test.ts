import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { isLongRun } from "../../../scripts/test-size.js";

const folder = mkdtempSync(join(tmpdir(), "bench-"));
afterAll(() => rmSync(folder, { recursive: true }));

function bench(flag, source, problem = ["--problem", "examples/paper.json"]) {
  const path = join(folder, "module.mjs");
  writeFileSync(path, source);
  const flags = ["--json", ...problem, flag, path];
  return spawnSync("node", ["apps/bench/dist/main.js", ...flags], { encoding: "utf8" });
}

// A run that succeeds waits for real timings of every backend, so it is a long test.
test.runIf(isLongRun)("a plugin may export its parts by name, as on the command line", () => {
  const { stdout } = bench("--plugin", "export const evaluate = (a, x, ar) => ar.min(a, x);");
  const rows = Object.fromEntries(JSON.parse(stdout).sections.own.map((row) => [row.backend, row]));
  expect(rows.float64).toMatchObject({ kernel: "simd", against: "exact" });
  expect(rows.float64.error).toBeLessThan(1e-12);
  expect(rows.exact.error).toBeLessThan(1e-49);
});

test.each([
  ["--plugin", /--plugin .*module\.mjs: its default export is not an overlap function/],
  ["--backend", /--backend .*module\.mjs: its default export is not a backend/],
])("%s refuses a module that exports nothing of use", (flag, message) => {
  const { status, stderr } = bench(flag, "export const other = 1;");
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test.runIf(isLongRun)("the manual's own backend is timed as it says, from a folder that has no node_modules", () => {
  const [, example] = /## Write a backend.*?```js\n([^`]*)```/s.exec(readFileSync("docs/numerics.md", "utf8"));
  const { stdout, stderr } = bench("--backend", example, []);
  expect(stderr).toBe("");
  const row = JSON.parse(stdout).sections.own.at(-1);
  expect(row).toMatchObject({ backend: "float32", kernel: "portable" });
  expect(row.error).toBeLessThan(1e-3);
});
