// The function and the backend that a command works with.
import {
  type Backend,
  type BackendOptions,
  checkArithmetic,
  findOverlap,
  type OverlapChoice,
  type OverlapLike,
  resolveOverlap,
  vetOverlap,
} from "overlap-minmax";
import type { Flags } from "./flags.js";
import { loadBackend, loadPlugin } from "./modules.js";
import { tell } from "./terminal.js";

const vetted = new Map<OverlapChoice, OverlapLike>();

/** Checks a function that is not from the catalogue, once, and prints its warnings. */
export function checked(choice: OverlapChoice | undefined, options: BackendOptions): OverlapChoice | undefined {
  if (choice === undefined || (typeof choice === "string" && findOverlap(choice))) return choice;
  if (!vetted.has(choice)) {
    const overlap = resolveOverlap(choice);
    for (const warning of vetOverlap(overlap, options))
      tell("warning", `${warning}. The solver does not rely on this.`);
    vetted.set(choice, overlap).set(overlap, overlap);
  }
  return vetted.get(choice);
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
  return { backend, overlap: checked(overlap, { backend, precision }) };
}
