import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

function run(code) {
  const { stdout, stderr } = spawnSync("node", ["--input-type=module"], {
    cwd: "packages/overlap-minmax",
    input: code,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("the ESM and CJS builds know each other's errors, functions, backends and problems", () => {
  const found = run(`
    import { createRequire } from "node:module";
    import * as esm from "overlap-minmax";
    const cjs = createRequire(process.cwd() + "/")("overlap-minmax");
    const problem = cjs.validateProblem(cjs.generate({ rows: 200, columns: 200 }));
    let thrown;
    try { cjs.solve({}); } catch (error) { thrown = error; }
    const { kernel } = esm.solve(problem, { overlap: cjs.minShifted, backend: cjs.float64 });
    console.log(JSON.stringify([esm.solve === cjs.solve, thrown instanceof esm.MinmaxError, kernel]));`);
  expect(found).toEqual([false, true, "simd"]);
});

test("an error from a worker keeps its code, whether it is posted or thrown", () => {
  const found = run(`
    import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    const worker = new Worker(\`try { require("overlap-minmax").solve({}); }
      catch (error) { require("node:worker_threads").parentPort.postMessage(error); setTimeout(() => { throw error; }, 50); }\`, { eval: true, execArgv: [] });
    const thrown = new Promise((resolve) => worker.on("error", resolve));
    const [posted] = await once(worker, "message");
    console.log(JSON.stringify([posted.code, (await thrown).code, (await thrown) instanceof Error]));`);
  expect(found).toEqual(["invalid-shape", "invalid-shape", true]);
});

test("the root package, which a git URL installs, has the facade's version", () => {
  const [root, facade] = [".", "packages/overlap-minmax"].map(
    (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).version,
  );
  expect(root, "use npm run release, not changeset version alone").toBe(facade);
});
