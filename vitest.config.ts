import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@overlap-minmax\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@overlap-minmax\/([\w-]+)\/internal$/, replacement: `${packages}/$1/src/internal.ts` },
      { find: /^overlap-minmax$/, replacement: `${packages}/overlap-minmax/src/index.ts` },
      { find: /^overlap-minmax\/([\w-]+)$/, replacement: `${packages}/overlap-minmax/src/$1.ts` },
    ],
  },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // By default one core is left free, which on a machine with two is half of them.
    maxWorkers: "100%",
    // The test files of one worker share the library, so that it is loaded and optimised once.
    isolate: false,
    // Node parses these certificates at every start, and no test reaches the network.
    env: { NODE_EXTRA_CA_CERTS: "" },
  },
});
