import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type GenerateOptions, generate, validateProblem } from "overlap-minmax";
import { problemMatrixMarket, problemTable, renderCsv } from "overlap-minmax/formats";
import type { Section } from "./measure.js";

/** Through a shell that forks, since a child of this process would inherit its peak memory. */
function isolated(job: string, argument: string): Record<string, number> {
  const command = [process.execPath, fileURLToPath(new URL("isolated.js", import.meta.url)), job, argument];
  const [file, ...args] = process.platform === "win32" ? command : ["sh", "-c", '"$@"; exit $?', "sh", ...command];
  return JSON.parse(execFileSync(file, args, { encoding: "utf8" }));
}

export const dense = (n: number): GenerateOptions => ({ rows: n, columns: n });
export const sparse = (n: number): GenerateOptions => ({ ...dense(n), family: "sparse" });
export const label = ({ rows, columns, family = "uniform" }: GenerateOptions): string => `${family} ${rows}x${columns}`;

export const memory: Section = {
  name: "memory",
  title: "Memory of one solve, in a fresh process",
  *run(full) {
    for (const size of [dense(2000), sparse(full ? 1e6 : 1e5)])
      yield { problem: label(size), ...isolated("solve", JSON.stringify(size)) };
  },
};

export const files: Section = {
  name: "files",
  title: "Reading and solving a file of full-precision entries, in a fresh process",
  *run(full) {
    const folder = mkdtempSync(join(tmpdir(), "overlap-minmax-"));
    try {
      for (const size of full ? [dense(632), dense(2000), sparse(1e5), sparse(1e6)] : [dense(632), sparse(1e4)]) {
        const problem = validateProblem(generate(size));
        const path = join(folder, "problem");
        const descriptor = openSync(path, "w");
        for (const piece of size.family ? problemMatrixMarket(problem) : renderCsv([problemTable(problem)]))
          writeFileSync(descriptor, piece);
        closeSync(descriptor);
        const [MB, { ms, "peak MB": peak }] = [statSync(path).size / 1e6, isolated("read", path)];
        yield {
          file: `${size.family ? "Matrix Market" : "CSV"}, ${label(size)}`,
          MB,
          ms,
          "MB/s": (1000 * MB) / ms,
          "peak MB": peak,
        };
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
