import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { vi } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import * as output from "../src/output.js";
import { runCommand } from "../src/program.js";
import { MAIN } from "./run.js";

async function inProcess(words, cwd = ".") {
  const [home, written] = [process.cwd(), { stdout: "", stderr: "" }];
  const spies = [
    vi.spyOn(output, "write").mockImplementation(async (pieces) => {
      written.stdout += [...pieces].join("");
    }),
    vi.spyOn(process.stderr, "write").mockImplementation((text) => {
      written.stderr += text;
    }),
  ];
  process.chdir(cwd);
  try {
    await runCommand(words);
    return { ...written, status: process.exitCode ?? 0 };
  } finally {
    process.chdir(home);
    process.exitCode = 0;
    for (const spy of spies) spy.mockRestore();
  }
}

const spawned = (words, cwd) => spawnSync("node", [resolve(MAIN), ...words], { cwd, encoding: "utf8" });

/** Runs a command that reads and writes no stream of its own. Starting Node is most of its time, so a quick run does not. */
export const command = sized(inProcess, spawned);
