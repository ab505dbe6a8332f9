import { catalogue } from "overlap-minmax";
import { defineConfig } from "vite";
import { manual } from "./manual.js";

export default defineConfig({
  base: "./",
  plugins: [manual],
  // The catalogue itself would bring the parser and the exact backend into the page, which only the worker needs.
  define: {
    __FUNCTIONS__: JSON.stringify(catalogue.map(({ name, formula, parameters }) => ({ name, formula, parameters }))),
  },
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 800 },
  preview: { host: "127.0.0.1" },
});
