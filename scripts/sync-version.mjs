// The root package is what a git URL installs. It is no member of the workspace, so changesets leaves it behind.
import { readFileSync, writeFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync("packages/overlap-minmax/package.json", "utf8"));
const root = JSON.parse(readFileSync("package.json", "utf8"));
writeFileSync("package.json", `${JSON.stringify({ ...root, version }, null, 2)}\n`);
