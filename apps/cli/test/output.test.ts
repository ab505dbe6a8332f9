import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, watch, writeFileSync } from "node:fs";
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
