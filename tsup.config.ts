import { defineConfig } from "tsup";

/** Shared by every package: tsup finds this file by searching upwards. */
export default defineConfig({
  format: ["esm", "cjs"],
  dts: true,
  clean: true,
  target: "es2022",
  platform: "neutral",
  // A package's entry points share one copy of its classes and caches. With `treeshake`, Rollup writes the CommonJS.
  splitting: true,
  // No module here has side effects. Rollup then drops the bare imports of chunks, about which bundlers would warn.
  treeshake: { moduleSideEffects: false },
});
