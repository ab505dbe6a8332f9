import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  findOverlap,
  MinmaxError,
  messageOf,
  type OverlapChoice,
  type OverlapLike,
  resolveOverlap,
  vetOverlap,
} from "overlap-minmax";
import { tell } from "./terminal.js";

/** The one place where the command line runs anyone's code. */
export async function loadPlugin(path: string): Promise<OverlapLike> {
  try {
    const module: { default?: OverlapLike; evaluate?: unknown } = await import(pathToFileURL(resolve(path)).href);
    const plugin = module.evaluate ? (module as OverlapLike) : module.default;
    if (plugin === undefined || typeof plugin === "string")
      throw new Error("its default export is not an overlap function");
    return resolveOverlap(plugin);
  } catch (cause) {
    throw new MinmaxError("invalid-overlap", `--plugin ${path}`, messageOf(cause), { cause });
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
