import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { middle, type Section, time } from "./measure.js";

const inCheckout = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const startUp: Section = {
  name: "start-up",
  title: "The command line on the paper's example, against Node running nothing",
  *run(full) {
    // Loading extra certificates would slow both sides alike, and flatter the ratio.
    const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
    const node = (...words: string[]): number => time(() => execFileSync(process.execPath, words, { env }));
    for (const file of ["examples/paper.json", "examples/paper.csv"]) {
      const pairs = Array.from({ length: full ? 41 : 11 }, () => [
        node("-e", "0"),
        node(inCheckout("apps/cli/dist/main.js"), "solve", inCheckout(file)),
      ]);
      yield {
        file,
        ms: middle(pairs.map(([, ms]) => ms)),
        "Node start-ups": middle(pairs.map(([floor, ms]) => ms / floor)),
      };
    }
  },
};
