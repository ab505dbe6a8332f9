// Puts the problem's schema into the dist folder of the package that is being built, which exports it.
import { copyFileSync } from "node:fs";

copyFileSync(new URL("../packages/formats/problem.schema.json", import.meta.url), "dist/problem.schema.json");
