// Checks that single packages install and work without the facade, and stay small in a bundle.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

/** What any of the pieces below needs beside it. */
const BENEATH = ["arithmetic", "system", "expression", "overlap", "problem"];

const SYSTEM = "{ columns: 2, b: [0.95], row: (i, x) => Math.min(0.25, x[0]) + x[1] }";
const PROBLEM = "{ A: [[0.25, 1]], b: [0.95] }";

/** For each install: calls, and what they give. */
const INSTALLS = [
  {
    pieces: ["bisection"],
    calls: {
      "bisect((t) => 2 * t, 1.5)": 0.75,
      [`leastLevel(${SYSTEM})`]: 0.7,
      [`optimalLevel(${PROBLEM}).objective`]: 0.75,
    },
  },
  {
    pieces: ["minimal-optimal"],
    calls: {
      [`minimalPoint(${SYSTEM}, 0.7)`]: [0.25, 0.7],
      [`[...minimalPoints(${SYSTEM}, 0.7)]`]: [[0.25, 0.7]],
      [`minimalBelow(${PROBLEM}, [0.75, 0.75]).x`]: [0.25, 0.75],
    },
  },
  {
    pieces: ["bisection", "minimal-optimal", "faults"],
    calls: { "leastLevel(withFaults({ A: [[1, 1]], b: [0.5], faults: 1 }))": 0.5 },
  },
];

/** The most bytes for the exports that a program uses. The last two validate whole problems. */
const LIMITS = [
  [8_000, { bisection: "bisect" }],
  [20_000, { bisection: "bisect, leastLevel", "minimal-optimal": "minimalPoint, minimalPoints" }],
  [60_000, { bisection: "optimalLevel" }],
  [60_000, { "minimal-optimal": "minimalBelow" }],
];

/** The minified size of a program that uses some exports of some packages, with all that it needs. */
function sizeOf(folder, imports) {
  const contents = imports
    .map(([from, names]) => `import { ${names} } from "${from}"; console.log(${names});`)
    .join("");
  const options = { stdin: { contents, resolveDir: folder }, bundle: true, minify: true, format: "esm", write: false };
  return buildSync(options).outputFiles[0].contents.length;
}

export const bundledBytes = (folder, name, from) => sizeOf(folder, [[from, name]]);

function checkInstall({ tarballs, install, run }, { pieces, calls }) {
  const needed = new RegExp(`minmax-(${[...BENEATH, ...pieces].join("|")})-\\d[^/]*$`);
  const folder = install(
    pieces.join("+"),
    tarballs.filter((path) => needed.test(path)),
  );
  for (const load of ["require", "await import"]) {
    const loads = pieces.map((piece) => `Object.assign(globalThis, ${load}("@overlap-minmax/${piece}"));`);
    const program = `(async () => { ${loads.join("")} console.log(JSON.stringify([${Object.keys(calls)}])); })()`;
    assert.deepEqual(JSON.parse(run("node", ["-e", program], folder)), Object.values(calls));
  }
  for (const heavy of ["decimal.js", "highs", "overlap-minmax"])
    assert(!existsSync(join(folder, "node_modules", heavy)), heavy);
  console.log(`${pieces.join(" with ")} works without the facade, decimal.js or HiGHS`);
  return folder;
}

/** `install(name, specs)` makes a project and returns its folder; `run(command, args, folder)` returns what it prints. */
export function checkPieces(tools) {
  const withAll = INSTALLS.map((one) => checkInstall(tools, one)).at(-1);
  for (const [most, used] of LIMITS) {
    const names = Object.values(used).join(", ");
    const bytes = sizeOf(
      withAll,
      Object.entries(used).map(([piece, some]) => [`@overlap-minmax/${piece}`, some]),
    );
    console.log(`${names}: ${bytes} bytes in a bundle`);
    assert(bytes <= most, `${names} take more than ${most} bytes`);
  }
}
