import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { isIndex, MAX_DIMENSION } from "./shape.js";

/** How many variables may fail at once. */
export function readFaults(given: unknown): number {
  const faults = typeof given === "string" && /^\s*\d+\s*$/.test(given) ? Number(given) : (given ?? 0);
  if (isIndex(faults, MAX_DIMENSION + 1)) return faults;
  const reason = `expected how many variables may fail, as a whole number from 0, got ${describe(given)}`;
  throw new MinmaxError("out-of-range", "faults", reason, { location: { key: "faults" } });
}
