// Behind `npm start`, `npm test` and the rest. It needs only Node and npm: it fetches pnpm, installs and builds when
// something changed, and sends all of that to stderr so that a command's stdout stays clean.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const [task, ...args] = process.argv.slice(2);
const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const { npm_config_loglevel: _silencesPnpm, ...inherited } = process.env;
const env = { ...inherited, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" };

function execute(command, words, stdio = ["ignore", 2, 2]) {
  const { status } = spawnSync(command, words, { cwd: root, env, stdio, shell: process.platform === "win32" });
  if (status !== 0) process.exit(status ?? 1);
}

function pnpm(words, stdio) {
  execute("npx", ["--yes", "--prefer-offline", packageManager, ...words], stdio);
}

const SOURCES = ["packages", "apps", "examples", "pnpm-lock.yaml", "tsup.config.ts", "tsconfig.base.json", "scripts"];

const NOT_SOURCE = new Set(["node_modules", "dist", "test", ".turbo", "README.md"]);

function fingerprint(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return `${path} ${stats.size} ${stats.mtimeMs}`;
  return readdirSync(path)
    .flatMap((name) => (NOT_SOURCE.has(name) ? [] : fingerprint(join(path, name))))
    .join();
}

/** Runs `action` unless it has run since `inputs` last changed, and its `outputs` are still there. */
function unlessFresh(name, inputs, outputs, action) {
  const stamp = join(root, "node_modules", `.stamp-${name}`);
  const hash = createHash("sha1")
    .update(inputs.map((input) => fingerprint(join(root, input))).join())
    .digest("hex");
  if (
    existsSync(stamp) &&
    readFileSync(stamp, "utf8") === hash &&
    outputs.every((path) => existsSync(join(root, path)))
  )
    return;
  action();
  writeFileSync(stamp, hash);
}

function install() {
  unlessFresh("install", ["pnpm-lock.yaml", "pnpm-workspace.yaml", "package.json"], [], () =>
    pnpm(["install", "--frozen-lockfile", "--ignore-scripts", "--prod=false", "--config.confirmModulesPurge=false"]),
  );
}

/** Builds one app and the packages under it, or with no name, everything. */
function build(app) {
  install();
  const folders = (parent) =>
    readdirSync(join(root, parent))
      .filter((name) => name[0] !== ".")
      .map((name) => `${parent}/${name}`);
  const outputs = [...folders("packages"), ...(app ? [`apps/${app}`] : folders("apps"))].map(
    (folder) => `${folder}/dist`,
  );
  unlessFresh(app ?? "all", [...SOURCES, "docs"], outputs, () =>
    pnpm([
      "exec",
      "turbo",
      "run",
      "build",
      "--output-logs=errors-only",
      ...(app ? [`--filter=@overlap-minmax/${app}...`] : []),
    ]),
  );
}

/** Runs an app in this process, and in the folder where the user typed the command. */
async function run(app, words) {
  build(app);
  const main = join(root, "apps", app, "dist", "main.js");
  process.chdir(process.env.INIT_CWD ?? process.cwd());
  process.argv = [process.execPath, main, ...words];
  await import(pathToFileURL(main).href);
}

const tasks = {
  start: () => run("cli", args.length > 0 ? args : ["solve", join(root, "examples", "paper.json")]),
  bench: () => run("bench", args),
  demo() {
    build("demo");
    pnpm(["--filter", "./apps/demo", "run", "serve", ...args], "inherit");
  },
  build: () => build(),
  // For an install from a git URL, in which npm runs this twice.
  prepare() {
    unlessFresh("bundle", SOURCES, ["dist"], () => {
      execute("tsup", ["--config", "scripts/bundle.config.ts"]);
      execute("node", ["scripts/copy-schema.mjs"]);
    });
  },
  test() {
    build();
    pnpm(["exec", "vitest", "run", ...args], "inherit");
  },
  package() {
    const folder = ["packages", "apps"]
      .map((parent) => `${parent}/${args[0]}`)
      .find((path) => existsSync(join(root, path)));
    if (!folder) {
      console.error("error: name a folder of packages/ or apps/, as in: npm run package -- bisection");
      process.exit(2);
    }
    install();
    pnpm(["exec", "turbo", "run", "typecheck", "test", `--filter=./${folder}`, "--output-logs=new-only"], "inherit");
  },
  pack() {
    build();
    const folder = resolve(process.env.INIT_CWD ?? ".", args[0] ?? "tarballs");
    pnpm(
      ["--filter", "./packages/*", "--filter", "./apps/cli", "pack", "--pack-destination", folder],
      ["ignore", "ignore", 2],
    );
    console.log(`The tarballs are in ${folder}`);
  },
  async release() {
    install();
    pnpm(["exec", "changeset", "version"], "inherit");
    await import("./sync-version.mjs");
  },
  check() {
    build();
    pnpm(["exec", "biome", "check", "--error-on-warnings"], "inherit");
    pnpm(["exec", "tsc", "--project", "."], "inherit");
    // The root's project reads every package from source. This checks each against the declarations that it ships with.
    pnpm(["exec", "turbo", "run", "typecheck", "--output-logs=errors-only"], "inherit");
    pnpm(["exec", "node", "scripts/check-packages.mjs"], "inherit");
    env.LONG_RUNS = "1";
    pnpm(["exec", "vitest", "related", "--run", "scripts/test-size.ts"], "inherit");
  },
};
await tasks[task]();
