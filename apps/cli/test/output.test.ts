import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  watch,
  writeFileSync,
} from "node:fs";
import { expect, test } from "vitest";
import { cli, MAIN, scratch } from "./run.js";

const SOLVE = "solve examples/paper.json";

test("an appending standard output keeps what it holds", () => {
  const log = `${scratch()}/log`;
  writeFileSync(log, "earlier\n");
  spawnSync("sh", ["-c", `node ${MAIN} ${SOLVE} -o /dev/stdout >> ${log}`]);
  expect(readFileSync(log, "utf8")).toMatch(/^earlier\nRead /);
});

test("a dangling link stays a link, and a file keeps its mode", () => {
  const folder = scratch();
  symlinkSync("target", `${folder}/link`);
  cli(`${SOLVE} -o ${folder}/link`);
  chmodSync(`${folder}/target`, 0o660);
  cli(`${SOLVE} -o ${folder}/link --json`);
  expect(lstatSync(`${folder}/link`).isSymbolicLink()).toBe(true);
  expect(statSync(`${folder}/target`).mode & 0o777).toBe(0o660);
  expect(JSON.parse(readFileSync(`${folder}/target`, "utf8")).status).toBe("optimal");
});

test("Ctrl-C while writing leaves no file behind", async () => {
  const folder = scratch();
  const watcher = watch(folder);
  const child = spawn("node", [MAIN, ...`generate --rows 2000 --columns 2000 -o ${folder}/big.json`.split(" ")]);
  await once(watcher, "change");
  watcher.close();
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  [`${SOLVE} --overlap lukasiewicz --b 0.1`, 0],
  ["solve missing.json", 2],
  [`${SOLVE} --backend quick`, 2],
])("a closed stderr leaves the status of %s", async (line, status) => {
  const child = spawn("node", [MAIN, ...line.split(" ")]);
  child.stderr.destroy();
  expect(await once(child, "close")).toEqual([status, null]);
});

test("a name that promises another format gets a warning", () => {
  const folder = scratch();
  expect(cli(`${SOLVE} -o ${folder}/out.xlsx`).stderr).toMatch(/out.xlsx: it will hold text/);
  expect(cli(`${SOLVE} -o ${folder}/out.txt`).stderr).toBe("");
});

test("no path to an input replaces it", () => {
  const folder = scratch();
  const problem = '{"A":[[1]],"b":[0.5]}';
  mkdirSync(`${folder}/deep/inner`, { recursive: true });
  symlinkSync("deep/inner", `${folder}/link`);
  symlinkSync(".", `${folder}/here`);
  symlinkSync("none/../p.json", `${folder}/dangling`);
  for (const input of ["p.json", "deep/q.json"]) writeFileSync(`${folder}/${input}`, problem);
  const solve = (input, output) => cli(`solve ${folder}/${input} -o ${folder}/${output}`);
  for (const [input, output] of [
    ["p.json", "none/../p.json"],
    ["p.json", "here/p.json"],
    ["p.json", "dangling"],
    ["deep/q.json", "link/../q.json"],
    ["deep/q.json", "link/none/../../q.json"],
    ["deep/q.json", "none/../link/../q.json"],
  ])
    expect(solve(input, output)).toMatchObject({ status: 2, stderr: expect.stringContaining("it is an input") });
  // As for the shell, this is deep/p.json.
  expect(solve("p.json", "link/../p.json").status).toBe(0);
  expect(JSON.parse(readFileSync(`${folder}/deep/p.json`, "utf8")).status).toBe("optimal");
  for (const input of ["p.json", "deep/q.json"]) expect(readFileSync(`${folder}/${input}`, "utf8")).toBe(problem);
});
