// The one place where an app runs anyone's code. The benchmark uses it too.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { MinmaxError, messageOf, type Overlap, pluginOf } from "overlap-minmax";

/** A module that cannot find this library, as one in or beside a checkout cannot, gets the app's own. */
const LEND_LIBRARY = `export async function resolve(specifier, context, next) {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!/^overlap-minmax($|\\/)/.test(specifier)) throw error;
    return next(specifier, { ...context, parentURL: ${JSON.stringify(import.meta.url)} });
  }
}`;

/** What `pick` takes from the module that a flag names. */
export async function loadModule<Export>(
  flag: string,
  path: string,
  pick: (module: object) => Export,
): Promise<Export> {
  try {
    (await import("node:module")).register(`data:text/javascript,${encodeURIComponent(LEND_LIBRARY)}`);
    return pick(await import(pathToFileURL(resolve(path)).href));
  } catch (cause) {
    const reason = cause instanceof MinmaxError && cause.place === "plugin" ? cause.reason : messageOf(cause);
    throw new MinmaxError("invalid-overlap", `${flag} ${path}`, reason, { cause });
  }
}

export const loadPlugin = (path: string): Promise<Overlap> => loadModule("--plugin", path, pluginOf);
