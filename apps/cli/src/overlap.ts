import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  findOverlap,
  MinmaxError,
  messageOf,
  type OverlapChoice,
  type OverlapLike,
  pluginOf,
  resolveOverlap,
  vetOverlap,
} from "overlap-minmax";
import { tell } from "./terminal.js";

/** The one place where the command line runs anyone's code. */
export async function loadPlugin(path: string): Promise<OverlapLike> {
  try {
    return pluginOf(await import(pathToFileURL(resolve(path)).href));
  } catch (cause) {
    const reason = cause instanceof MinmaxError && cause.place === "plugin" ? cause.reason : messageOf(cause);
    throw new MinmaxError("invalid-overlap", `--plugin ${path}`, reason, { cause });
  }
}

const vetted = new Map<OverlapChoice, OverlapLike>();

/** Checks a function that is not from the catalogue, once, and prints its warnings. */
export function checked(choice: OverlapChoice | undefined): OverlapChoice | undefined {
  if (choice === undefined || (typeof choice === "string" && findOverlap(choice))) return choice;
  if (!vetted.has(choice)) {
    const overlap = resolveOverlap(choice);
    for (const warning of vetOverlap(overlap)) tell("warning", `${warning}. The solver does not rely on this.`);
    vetted.set(choice, overlap);
  }
  return vetted.get(choice);
}
