import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { defineConfig } from "tsup";
import { commandBuild } from "../apps/cli/tsup.config.js";

const facade = (name: string): string => `packages/overlap-minmax/src/${name}.ts`;
const entry = { index: facade("index"), "least-cost": facade("least-cost"), formats: facade("formats") };

/** An install from a git URL gets the root package alone, so this bundles the workspace's sources into it. */
export default defineConfig([
  // With `treeshake`, Rollup writes the CommonJS. The default, Sucrase, cannot parse a bare `yield` before a bracket.
  {
    entry,
    format: ["esm", "cjs"],
    splitting: true,
    treeshake: { moduleSideEffects: false },
    dts: true,
    target: "node20",
    // The reference is written while the type declarations are.
    async onSuccess() {
      await promisify(execFile)(process.execPath, ["apps/reference/build.mjs", "docs/reference"]);
    },
  },
  commandBuild("apps/cli/src/main.ts", "dist/cli"),
]);
