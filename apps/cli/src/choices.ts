// The function and the backend that a command works with.
import {
  type Backend,
  type BackendOptions,
  checkArithmetic,
  findOverlap,
  MinmaxError,
  messageOf,
  type OverlapChoice,
  type OverlapLike,
  resolveOverlap,
  vetOverlap,
} from "overlap-minmax";
import type { Flags } from "./flags.js";
import { loadBackend, loadPlugin } from "./modules.js";
import { tell } from "./terminal.js";

/** Each function that has been checked, with the backends on which it passed. */
const vetted = new Map<OverlapChoice, { overlap: OverlapLike; passes: Set<string> }>();

/** Checks a function that is not from the catalogue, once for each backend, and prints its warnings once. */
export function checked(choice: OverlapChoice | undefined, options: BackendOptions): OverlapChoice | undefined {
  if (choice === undefined || (typeof choice === "string" && findOverlap(choice))) return choice;
  const record = vetted.get(choice) ?? { overlap: resolveOverlap(choice), passes: new Set() };
  const { overlap, passes } = record;
  const { backend, precision } = options;
  const setting = `${typeof backend === "object" ? backend.name : backend} ${precision}`;
  if (passes.has(setting)) return overlap;
  const warnings = vetOverlap(overlap, options);
  if (passes.size === 0)
    for (const warning of warnings) tell("warning", `${warning}. The solver does not rely on this.`);
  passes.add(setting);
  vetted.set(choice, record).set(overlap, record);
  return overlap;
}

/** Runs a check of a module's function. If that refuses the function, the error names the module. */
export function ofPlugin<Value>(module: string | undefined, check: () => Value): Value {
  try {
    return check();
  } catch (error) {
    const isOwn = module !== undefined && error instanceof MinmaxError && error.place.startsWith("overlap");
    throw isOwn ? error.at(`--plugin ${module}, ${error.place}`, {}) : error;
  }
}

/** Runs a task on a backend. A module's may throw anything, and that becomes an error that names it. */
export async function onBackend<Value>(backend: Backend | undefined, task: () => Value): Promise<Awaited<Value>> {
  try {
    return await task();
  } catch (cause) {
    if (cause instanceof MinmaxError || typeof backend !== "object") throw cause;
    throw new MinmaxError("solver-failure", `backend ${backend.name}`, `it threw: ${messageOf(cause)}`, { cause });
  }
}

/** What to call each of several things: its own name, or its module if it has no name or shares it with another. */
export function distinctNames(
  names: readonly (string | undefined)[],
  modules: readonly string[],
  others: readonly string[] = [],
): string[] {
  const all = [...names, ...others];
  return names.map((name, k) => (name && all.indexOf(name) === all.lastIndexOf(name) ? name : modules[k]));
}

/** The backend that --backend names, with a warning for each law that a module's breaks. */
export async function chosenBackend({ backend: text, output }: Flags): Promise<Backend | undefined> {
  const backend = text === undefined ? undefined : await loadBackend(text, output);
  for (const law of typeof backend === "object" ? checkArithmetic(backend) : [])
    tell("warning", `--backend ${text} breaks a law that the solver relies on: ${law}`);
  return backend;
}

export interface Choices {
  readonly backend?: Backend;
  readonly overlap?: OverlapChoice;
}

export async function loadChoices(flags: Flags): Promise<Choices> {
  const { plugin, precision, output } = flags;
  const backend = await chosenBackend(flags);
  const overlap = plugin === undefined ? flags.overlap : await loadPlugin(plugin, output);
  return { backend, overlap: ofPlugin(plugin, () => checked(overlap, { backend, precision })) };
}
