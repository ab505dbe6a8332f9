import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig, type Options } from "tsup";

/** Libraries that every run needs. */
const INLINED = ["commander", "jsonc-parser"];

/** Modules that are imported at start-up but seldom used, each with a stand-in that loads it on first use. */
const ON_DEMAND: Record<string, string> = {
  "decimal.js": "export const Decimal = new Proxy({}, { get: (_, key) => load()[key] });",
  "string-width": "export default (text) => load()(text);",
  "node:child_process": "module.exports = new Proxy({}, { get: (_, key) => load()[key] });",
};

/**
 * If the last thing that it asked about was a pipe, Node 20 does not follow links when it finds a module. Under pnpm the
 * module then misses its own dependencies. Asking about a plain file first puts that right.
 */
const FORGET_PIPES = 'require("node:fs").statSync(process.execPath)';

function licenceOf(name: string): string {
  const folder = join("node_modules", name);
  const file = readdirSync(folder).find((one) => one.startsWith("LICENSE")) ?? "LICENSE";
  return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
}

/**
 * The command as a few CommonJS files. Node takes longer to find and link thirty ES modules than to solve a small
 * problem. Whatever the source imports dynamically is a file of its own.
 */
export function commandBuild(entry: string, outDir: string): Options {
  return {
    entry: { main: entry },
    outDir,
    format: "cjs",
    target: "node20",
    splitting: true,
    shims: true,
    // This route to CommonJS leaves import() as it is, which plugins need. It also drops the imports of chunks from
    // which nothing is taken, each of which would be a file to read at every start.
    treeshake: { moduleSideEffects: false },
    minify: true,
    removeNodeProtocol: false,
    noExternal: [/overlap-minmax/, ...INLINED, ...Object.keys(ON_DEMAND)],
    outExtension: () => ({ js: ".js" }),
    esbuildOptions(options) {
      options.mainFields = ["module", "main"];
    },
    // import() would start the loader of ES modules, which the command's own files do not need.
    plugins: [
      {
        name: "require",
        renderChunk: (code) => ({
          code: code.replace(/import\(("\.\/[^"]+")\)/g, `Promise.resolve((${FORGET_PIPES}, require($1)))`),
        }),
      },
    ],
    esbuildPlugins: [
      {
        name: "on-demand",
        setup(build) {
          build.onResolve({ filter: /./ }, ({ path, namespace }) =>
            namespace === "on-demand"
              ? { external: true }
              : path in ON_DEMAND
                ? { path, namespace: "on-demand" }
                : undefined,
          );
          build.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
            contents: `const load = () => (${FORGET_PIPES}, require("${path}")); ${ON_DEMAND[path]}`,
          }));
        },
      },
    ],
    async onSuccess() {
      writeFileSync(join(outDir, "package.json"), '{ "type": "commonjs" }\n');
      writeFileSync(join(outDir, "LICENCES.txt"), INLINED.map(licenceOf).join("\n"));
    },
  };
}

export default defineConfig({ ...commandBuild("src/main.ts", "dist"), clean: true });
