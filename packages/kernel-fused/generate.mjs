// Generates src/generated.ts from the workspace's source, as the first step of this package's build. The file is also
// committed, since the type checker, the tests and an install from a git URL read the source without building it.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const target = pathOf("src/generated.ts");

const { outputFiles } = buildSync({
  entryPoints: [pathOf("src/generator.ts")],
  tsconfig: pathOf("../../tsconfig.json"),
  bundle: true,
  format: "esm",
  write: false,
});
const generator = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
const source = generator.generatedSource();

// Git may have checked the file out with Windows line ends.
if (!existsSync(target) || readFileSync(target, "utf8").replaceAll("\r\n", "\n") !== source) {
  writeFileSync(target, source);
  console.error(`${target} was out of date, and has been written again. Commit it, and build once more.`);
  process.exitCode = 1;
}
