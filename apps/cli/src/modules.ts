// The one place where an app runs anyone's code. The benchmark uses it too.
import { existsSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type Arithmetic,
  BACKENDS,
  type Backend,
  catalogue,
  describeValue,
  MinmaxError,
  messageOf,
  type Overlap,
  pluginOf,
  suggest,
} from "overlap-minmax";
import { checkOutput } from "./output.js";

/** A module that cannot find this library, as one in or beside a checkout cannot, gets the app's own. */
const LEND_LIBRARY = `export async function resolve(specifier, context, next) {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!/^overlap-minmax($|\\/)/.test(specifier)) throw error;
    return next(specifier, { ...context, parentURL: ${JSON.stringify(import.meta.url)} });
  }
}`;
let isLent = false;

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

const NO_ENTRY = "its package.json leads to no file, by `exports` or by `main`; has the package been built?";

/** The file that a module in this folder would get by that name: by `import`, or else by `require`. */
async function findFrom(folder: string, name: string): Promise<string | undefined> {
  const parent = pathToFileURL(join(folder, "package.json")).href;
  const [imports, { createRequire }] = [await import("import-meta-resolve"), await import("node:module")];
  let fault: string | undefined;
  try {
    const url = imports.resolve(name, parent);
    if (!url.startsWith("file:")) return undefined;
    const path = fileURLToPath(url);
    if (isFile(path)) return path;
    fault = existsSync(path) ? NO_ENTRY : `its file ${path} is missing; has the package been built?`;
  } catch (error) {
    // Any other error is from a package that is there, but broken.
    const [message] = messageOf(error).split(" imported from");
    const missing = /^Cannot find package '(.*)'$/.exec(message)?.[1];
    if (missing === undefined) fault = message;
    else if (isAbsolute(missing)) fault = NO_ENTRY;
  }
  try {
    const path = createRequire(parent).resolve(name);
    if (isFile(path)) return path;
  } catch {
    // What `import` found wrong says more.
  }
  if (fault) throw new Error(fault);
  return undefined;
}

function readManifest(path: string): { name?: string; exports?: unknown } {
  try {
    return JSON.parse(readFileSync(path, "utf8")) ?? {};
  } catch (cause) {
    throw new Error(`its package.json cannot be read: ${messageOf(cause)}`, { cause });
  }
}

/** A module's file. The text is its path, or the name of a package of the user's project, or a package's folder. */
async function findModule(text: string): Promise<string | undefined> {
  const path = resolve(text);
  if (isFile(path)) return path;
  if (text === "") return undefined;
  const installed = text.startsWith(".") || isAbsolute(text) ? undefined : await findFrom(process.cwd(), text);
  const manifest = join(path, "package.json");
  if (installed || !isFile(manifest)) return installed;
  // A package that has `exports` can import itself by its name.
  const { name, exports } = readManifest(manifest);
  return findFrom(path, exports && name ? name : "./");
}

/** Imports a file. Node would end in silence if the module awaited something that never comes. */
async function importFile(path: string): Promise<{ default?: unknown }> {
  if (!isLent) (await import("node:module")).register(`data:text/javascript,${encodeURIComponent(LEND_LIBRARY)}`);
  isLent = true;
  let giveUp = (): void => {};
  try {
    const module = await new Promise<{ default?: { __esModule?: boolean } }>((done, fail) => {
      giveUp = () => fail(new Error("it awaits something that never comes"));
      process.once("beforeExit", giveUp);
      import(pathToFileURL(path).href).then(done, fail);
    });
    // A module that was compiled to CommonJS has its exports one level down.
    return module.default?.__esModule ? (module.default as object) : module;
  } catch (cause) {
    throw new Error(`it failed to load: ${messageOf(cause)}`, { cause });
  } finally {
    process.off("beforeExit", giveUp);
  }
}

interface Kind<Export> {
  readonly flag: string;
  readonly code: MinmaxError["code"];
  /** What is wanted of a module. It throws if that is not there. */
  pick(module: { default?: unknown }): Export;
  /** What to add if there is no such module. */
  hint(text: string): string;
}

async function load<Export>({ flag, code, pick, hint }: Kind<Export>, text: string, output?: string): Promise<Export> {
  const refuse = (cause: unknown, advice = ""): never => {
    const reason = cause instanceof MinmaxError && cause.place === "plugin" ? cause.reason : messageOf(cause);
    throw new MinmaxError(code, `${flag} ${text}`, reason + advice, { cause });
  };
  const missing = `there is no such file, and no such package is installed here${hint(text)}`;
  const path = (await findModule(text).catch(refuse)) ?? refuse(new Error(missing));
  checkOutput(output, [path]);
  const module = await importFile(path).catch(refuse);
  try {
    return pick(module);
  } catch (cause) {
    const names = module.default === undefined ? Object.keys(module) : [];
    return refuse(cause, names.length > 0 ? `. It has only named exports: ${names.join(", ")}` : "");
  }
}

const PLUGIN: Kind<Overlap> = {
  flag: "--plugin",
  code: "invalid-overlap",
  pick: pluginOf,
  hint: (text) => (catalogue.some(({ name }) => name === text) ? `. For the catalogue's, use --overlap ${text}` : ""),
};

/** What `defineArithmetic` is given, and one operation that it derives. */
const OPERATIONS = ["is", "from", "toNumber", "toOutput", "add", "sub", "mul", "div", "compare", "midpoint"] as const;

/** What keeps a value from being a backend, if anything. Whether it computes well is for `checkArithmetic` to say. */
function faultOfBackend(given: unknown): string | undefined {
  if (typeof given !== "object" || given === null)
    return `expected what defineArithmetic returns, got ${describeValue(given)}`;
  const ar = given as Arithmetic<unknown>;
  const lacking = OPERATIONS.filter((name) => typeof ar[name] !== "function");
  if (lacking.length > 0) return `it has no ${lacking.join(", ")}; expected what defineArithmetic returns`;
  if (typeof ar.name !== "string") return `expected a string for its name, got ${describeValue(ar.name)}`;
  if (!ar.is(ar.roundoff))
    return `expected a value of its own type for its roundoff, got ${describeValue(ar.roundoff)}`;
  const one = ar.toOutput(ar.one);
  if (typeof one !== "number" && typeof one !== "string")
    return `expected a number or a string from its toOutput, got ${describeValue(one)}`;
  return undefined;
}

const BACKEND: Kind<Backend> = {
  flag: "--backend",
  code: "invalid-option",
  pick({ default: given }) {
    const fault = faultOfBackend(given);
    if (fault) throw new Error(`its default export is not a backend; ${fault}`);
    return given as Backend;
  },
  hint: (text) => (/[./\\]/.test(text) ? "" : `. Nor is it among the built-in choices; ${suggest(text, BACKENDS)}`),
};

/** The function of the module that --plugin names. That module may not be the command's `output`. */
export const loadPlugin = (text: string, output?: string): Promise<Overlap> => load(PLUGIN, text, output);

/** The backend that --backend names: a built-in one, or a module's. */
export const loadBackend = async (text: string, output?: string): Promise<Backend> =>
  BACKENDS.find((name) => name === text) ?? load(BACKEND, text, output);
