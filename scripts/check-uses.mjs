// Does what the manual tells a researcher to do, in a project that has installed the package. Each recipe is taken from
// its page. `run(command, args, folder)` returns what a command prints, and throws if it fails.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

const page = (name) => readFileSync(`docs/${name}.md`, "utf8");

/** Builds, tests and packs the package of "Publish a function", and installs it in the project. */
function installPlugin(project, run) {
  const folder = join(project, "plugin-source");
  const files = [...page("publish-a-function").matchAll(/^`(\S+)`:\n\n```\w+\n([^`]*)```/gm)];
  assert.equal(files.length, 4);
  for (const [, name, text] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  // The checkout's compiler stands in for a download. The library is the project's, one folder up.
  for (const [name, from] of [
    [".bin/tsc", "typescript/bin/tsc"],
    ["@types/node", "@types/node"],
  ]) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(resolve("node_modules", from), join(folder, "node_modules", name));
  }
  assert.match(run("npm", ["pack", "--loglevel=error"], folder), /pass 3\b/);
  // With the plugin in a project of its own, npm has no reason to build the library again.
  const user = join(project, "user");
  mkdirSync(user);
  writeFileSync(join(user, "package.json"), "{}");
  run("npm", ["install", "--offline", "--no-audit", "--no-fund", join(folder, "overlap-mine-1.0.0.tgz")], user);
  return user;
}

function checkFunctions(command, example) {
  writeFileSync(command.inFolder("second.mjs"), "export default function second(a, x) { return a * x; }");
  const plugins = ["--plugin", "overlap-mine", "--plugin", "second.mjs"];
  const results = JSON.parse(command("compare", example, "--overlap", "min", ...plugins, "--json"));
  assert.deepEqual(
    results.map(({ overlap }) => overlap),
    ["min", "mine", "second"],
  );
  assert.match(command.refusal("compare", example, "--plugin", "absent", ...plugins), /--plugin absent: there is no/);
  console.log("a plugin package builds as the manual says, and compare finds it by its name");
}

function checkBackends(command, example) {
  const [, backend] = /## Write a backend.*?```js\n([^`]*)```/s.exec(page("numerics"));
  writeFileSync(command.inFolder("float32.mjs"), backend);
  assert.match(command("solve", example, "--backend", "float32.mjs"), /y\* = 0\.64387.*float32/);
  const flags = ["--backend", "float32.mjs", "--backend", "exact", "--plugin", "overlap-mine", "--json"];
  const [own, exact] = JSON.parse(command("bench", ...flags));
  assert.deepEqual([own.backend, own.check, own.reference, exact.error], ["float32", "passed", "exact", 0]);
  assert(own.milliseconds > 0 && own.error > 0 && own.error < 1e-3);
  const call =
    'require("overlap-minmax").benchmarkBackends({ A: [[1]], b: [0.5] }, { backends: ["decimal"] })[0].check';
  assert.equal(command.node("-p", call).trim(), "passed");
  console.log("bench and benchmarkBackends time and check the backends, one's own among them");
}

function checkPictures(command, example) {
  for (const [text, ...words] of [
    ["binding", "solve", example],
    ["mine: y* =", "compare", example, "--plugin", "overlap-mine", "--overlap", "min"],
    ["demand of g3", "what-if", example, "--demand", "g3"],
    ["milliseconds", "bench", "--backend", "float64"],
    ["O(a, x)", "check-overlap", "--plugin", "overlap-mine"],
  ]) {
    const svg = command(...words, "--format", "svg");
    assert(svg.startsWith("<svg") && svg.includes(text), `the picture of ${words[0]} lacks "${text}"`);
  }
  console.log("five commands draw their pictures");
}

function checkPython(project, run) {
  const [, program] = /```python\n([^`]*)```/.exec(page("other-programs"));
  assert.deepEqual(run("python3", ["-c", program], project).trim().split("\n"), program.match(/(?<=# => ).*/g));
  console.log("the Python recipe finds the command, and its options are used");
}

function checkManual(installed) {
  const pages = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
  for (const path of pages.map((name) => join(installed, name))) {
    for (const [, link] of readFileSync(path, "utf8").matchAll(/\]\(([^)#]+)/g))
      assert(existsSync(join(dirname(path), link)), `${path} links to ${link}, which is not installed`);
  }
  const reference = join(installed, "docs/reference");
  assert(existsSync(join(reference, "index.html")));
  const entry = readFileSync(join(reference, "functions/overlap-minmax.benchmarkBackends.html"), "utf8");
  assert.match(entry, /Solves one problem on each backend/);
  console.log("the manual is installed with the reference, and its links lead somewhere");
}

/** Runs the manual's esbuild command, which must not warn, and then the bundle in a folder that has no node_modules. */
export function checkBundling(project, run) {
  const recipes = page("other-programs");
  const [, program] = /```ts\n(import .*least-cost[^`]*)```/.exec(recipes);
  const [line] = recipes.match(/^npx esbuild .*/m);
  // Least cost does without HiGHS where it can, so a problem that needs LPs shows that the bundle finds it.
  const curved = '{ A: [[0.9, 0.8, 0.7], [0.6, 0.9, 0.8]], b: [0.9, 1], cost: [1, 2, 3], overlap: "power-product(2)" }';
  const additions = [
    `console.log((await leastCost(${curved}, { level: 1, locateFile })).stopped);`,
    // The other entry points are bundled for their warnings.
    'export * from "overlap-minmax";',
    'export * from "overlap-minmax/formats";',
  ];
  writeFileSync(join(project, "app.js"), program + additions.join("\n"));
  const esbuild = line.replace("npx esbuild", resolve("node_modules/.bin/esbuild"));
  assert.equal(run("sh", ["-c", `${esbuild} --log-level=warning 2>&1`], project), "");
  const alone = mkdtempSync(join(tmpdir(), "bundled-"));
  try {
    renameSync(join(project, "out"), join(alone, "out"));
    writeFileSync(join(alone, "package.json"), '{"type": "module"}');
    assert.equal(run("node", ["out/app.js"], alone), "2.5\ngap\n");
  } finally {
    rmSync(alone, { recursive: true });
  }
  console.log("least cost bundles as the manual says, with no warning");
}

export function checkUses(project, run) {
  const installed = join(project, "node_modules/overlap-minmax");
  const [bin, example] = [join(project, "node_modules/.bin/overlap-minmax"), join(installed, "examples/paper.json")];
  const folder = installPlugin(project, run);
  const command = Object.assign((...words) => run(bin, words, folder), {
    refusal: (...words) => spawnSync(bin, words, { cwd: folder, encoding: "utf8" }).stderr,
    node: (...words) => run("node", words, folder),
    inFolder: (name) => join(folder, name),
  });
  checkFunctions(command, example);
  checkBackends(command, example);
  checkPictures(command, example);
  checkPython(project, run);
  checkManual(installed);
  checkBundling(project, run);
}
