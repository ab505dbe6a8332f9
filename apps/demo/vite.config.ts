import { fileURLToPath } from "node:url";
import { catalogue } from "overlap-minmax";
import { defineConfig } from "vite";
import { leanPlot } from "./lean-plot.js";
import { manual } from "./manual.js";

const FORMATS = fileURLToPath(new URL("../../packages/formats/src/index.ts", import.meta.url));

export default defineConfig({
  base: "./",
  plugins: [manual, leanPlot],
  // A built package is one module, which is loaded whole. From source, the readers and writers can wait until needed.
  resolve: { alias: { "overlap-minmax/formats": FORMATS } },
  // The catalogue itself would bring the parser and the exact backend into the page, which only the worker needs.
  define: {
    __FUNCTIONS__: JSON.stringify(catalogue.map(({ name, formula, parameters }) => ({ name, formula, parameters }))),
  },
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 800 },
  preview: { host: "127.0.0.1" },
});
