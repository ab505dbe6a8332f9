import type { PointSystem, UniformPoint } from "@overlap-minmax/system/internal";
import { canDrop } from "./drop.js";

/** Marks the variables that row i, which is tight, holds where they are. It returns how many it has looked at. */
export type MarkHeld = (i: number, held: Uint8Array) => number;

/** Past this many looks at critical rows' variables for each variable, the rest are cheaper to test by their floors. */
const LOOKS_PER_VARIABLE = 2;

/**
 * The variables that cannot drop from a uniform point, and so have that value in every solution below it: those on
 * their lower bound, and those that a critical row holds.
 */
export function bindingAt<T>(
  system: PointSystem<T>,
  { point, critical }: UniformPoint<T>,
  markHeld: MarkHeld,
): number[] {
  const { ar, columns, monitor } = system;
  const { x } = point;
  const held = new Uint8Array(columns);
  let done = 0;
  for (let looks = 0; done < critical.length && looks <= LOOKS_PER_VARIABLE * columns; done++) {
    monitor.advance("binding set", done, critical.length);
    looks += markHeld(critical[done], held);
  }
  const binding: number[] = [];
  for (let j = 0; j < columns; j++) {
    if (held[j] || ar.compare(x[j], system.lowerBound(j)) === 0) binding.push(j);
    else if (done < critical.length) {
      monitor.advance("binding set", j, columns);
      if (!canDrop(ar, point, j, point.floor(j))) binding.push(j);
    }
  }
  return binding;
}
