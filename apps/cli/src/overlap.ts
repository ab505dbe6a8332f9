import {
  type BackendOptions,
  findOverlap,
  type OverlapChoice,
  type OverlapLike,
  resolveOverlap,
  vetOverlap,
} from "overlap-minmax";
import { tell } from "./terminal.js";

const vetted = new Map<OverlapChoice, OverlapLike>();

/** Checks a function that is not from the catalogue, once, and prints its warnings. */
export function checked(choice: OverlapChoice | undefined, options: BackendOptions): OverlapChoice | undefined {
  if (choice === undefined || (typeof choice === "string" && findOverlap(choice))) return choice;
  if (!vetted.has(choice)) {
    const overlap = resolveOverlap(choice);
    for (const warning of vetOverlap(overlap, options))
      tell("warning", `${warning}. The solver does not rely on this.`);
    vetted.set(choice, overlap);
  }
  return vetted.get(choice);
}
