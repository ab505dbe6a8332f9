import type { PackagedSystem, SearchOptions, System } from "@overlap-minmax/system";
import { openSystem } from "@overlap-minmax/system/internal";
import { findOptimum } from "./uniform.js";

/** y*: the least that the largest variable can be with every row met. It is undefined if no x within the bounds does that. */
export function leastLevel<T = number>(
  system: System<T> | PackagedSystem,
  options: SearchOptions<T> = {},
): T | undefined {
  const opened = openSystem(system, options);
  const optimum = findOptimum(opened.levels);
  return optimum && opened.out(optimum.level);
}
