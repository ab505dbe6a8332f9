// Checks what users install: every package through publint and attw, then real installs outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { bundledBytes, checkPieces } from "./check-pieces.mjs";
import { checkBundling, checkUses } from "./check-uses.mjs";

const scratch = mkdtempSync(join(tmpdir(), "overlap-minmax-"));
const example = resolve("examples/paper.json");
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^(npm_|NODE_PATH$)/.test(key)));
const run = (command, args, cwd) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const expectOptimum = (text) => assert.match(text, /0\.643873628959/);

function install(name, specs) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...specs], folder);
  return folder;
}

function checkFullInstall(name, specs) {
  const folder = install(name, specs);
  const problem = `JSON.parse(fs.readFileSync(${JSON.stringify(example)}, "utf8"))`;
  expectOptimum(run(join(folder, "node_modules/.bin/overlap-minmax"), ["solve", example, "--json"], folder));
  for (const load of ["require", "await import"]) {
    const print = (code) => run("node", ["-e", `(async () => console.log(${code}))()`], folder);
    expectOptimum(print(`(${load}("overlap-minmax")).solve(${problem}).objective`));
    expectOptimum(print(`(await (${load}("overlap-minmax/least-cost")).leastCost(${problem})).objective`));
    assert.match(print(`(await (${load}("overlap-minmax/formats")).readProblem("0.5,0.25")).description`), /CSV/);
  }
  assert.match(
    run(join(folder, "node_modules/.bin/overlap-minmax"), ["solve", example, "--format", "svg"], folder),
    /^<svg/,
  );
  assert.match(run("node", ["-p", 'require("overlap-minmax/problem.schema.json").title'], folder), /problem/);
  console.log(`installed from ${name}: the command, import and require solve the example`);
  return folder;
}

try {
  const packs = join(scratch, "packs");
  run("npm", ["run", "pack", "--", packs]);
  const tarballs = readdirSync(packs).map((name) => join(packs, name));
  for (const tarball of tarballs) {
    const inherit = { stdio: "inherit" };
    execFileSync("publint", ["run", tarball, "--strict"], inherit);
    if (!/-cli-\d[^/]*$/.test(tarball))
      execFileSync("attw", [tarball, "--quiet", "--exclude-entrypoints", "problem.schema.json"], inherit);
  }
  const full = checkFullInstall("tarballs", tarballs);
  console.log(`solve bundles to ${bundledBytes(full, "solve", "overlap-minmax")} bytes`);
  checkBundling(full, run);
  checkUses(checkFullInstall("git", [`git+${pathToFileURL(resolve("."))}`]), run);
  checkPieces({ tarballs, install, run });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
