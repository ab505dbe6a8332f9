// Writes the reference as web pages. Its argument is the folder for them.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Application } from "typedoc";

const [folder] = process.argv.slice(2);
const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url)).replaceAll("\\", "/");

// Each entry point of the facade is a module of the reference, under the name by which it is imported.
const { name, exports } = JSON.parse(readFileSync(inCheckout("packages/overlap-minmax/package.json"), "utf8"));
const entries = Object.keys(exports).filter((path) => exports[path].import);
const fileOf = (path) => path.slice("./".length) || "index";

const typedoc = await Application.bootstrap({
  name: `${name}: API reference`,
  entryPoints: entries.map((path) => inCheckout(`packages/overlap-minmax/src/${fileOf(path)}.ts`)),
  tsconfig: inCheckout("tsconfig.json"),
  // The build checks the types, and an installed package has no sources to link to.
  skipErrorChecking: true,
  disableSources: true,
  readme: "none",
  excludeInternal: true,
  excludePrivate: true,
  excludeExternals: true,
  githubPages: false,
  hideGenerator: true,
  validation: { notExported: false },
  logLevel: "Warn",
});
const project = await typedoc.convert();
if (!project) process.exit(1);
for (const path of entries) project.getChildByName(fileOf(path)).name = name + path.slice(".".length);
await typedoc.generateDocs(project, folder);
if (typedoc.logger.hasErrors()) process.exit(1);
