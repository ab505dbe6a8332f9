// Checks that a single package installs and works without the facade, and stays small in a bundle.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

const MOST_PIECE_BYTES = { optimalLevel: 49_000, minimalBelow: 55_000 };

/** The minified size of a program that uses one export, with all that it needs. */
export function bundledBytes(folder, name, from) {
  const stdin = { contents: `import { ${name} } from "${from}"; console.log(${name});`, resolveDir: folder };
  return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].contents.length;
}

function checkPiece({ tarballs, install, run }, piece, name, args) {
  const needed = new RegExp(`minmax-(arithmetic|expression|overlap|problem|${piece})-\\d[^/]*$`);
  const folder = install(
    piece,
    tarballs.filter((path) => needed.test(path)),
  );
  const call = `require("@overlap-minmax/${piece}").${name}({ A: [[0.25, 1]], b: [0.95] }${args})`;
  assert.match(run("node", ["-p", call], folder), /0\.75/);
  for (const heavy of ["decimal.js", "highs", "overlap-minmax"])
    assert(!existsSync(join(folder, "node_modules", heavy)), heavy);
  const bytes = bundledBytes(folder, name, `@overlap-minmax/${piece}`);
  console.log(`${name} works without the facade, decimal.js or HiGHS, and bundles to ${bytes} bytes`);
  assert(bytes <= MOST_PIECE_BYTES[name], `${name} is above ${MOST_PIECE_BYTES[name]} bytes`);
}

/** `install(name, specs)` makes a project and returns its folder; `run(command, args, folder)` returns what it prints. */
export function checkPieces(tools) {
  checkPiece(tools, "bisection", "optimalLevel", "");
  checkPiece(tools, "minimal-optimal", "minimalBelow", ", [0.75, 0.75]");
}
