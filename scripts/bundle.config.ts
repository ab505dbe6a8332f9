import { defineConfig } from "tsup";

const facade = (name: string): string => `packages/overlap-minmax/src/${name}.ts`;
const library = { index: facade("index"), "least-cost": facade("least-cost"), formats: facade("formats") };

/** An install from a git URL gets the root package alone, so this bundles the workspace's sources into it. */
export default defineConfig([
  { entry: { ...library, main: "apps/cli/src/main.ts" }, format: "esm", dts: { entry: library }, target: "node20" },
  { entry: library, format: "cjs", splitting: true, dts: true, target: "node20" },
]);
