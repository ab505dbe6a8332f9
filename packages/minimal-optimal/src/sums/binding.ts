import type { SumPoint, SumSystem } from "@overlap-minmax/problem/internal";
import type { UniformPoint } from "@overlap-minmax/system/internal";
import { bindingAt } from "../binding.js";

/** The binding variables of a system of sums. A critical row holds those whose terms would fall at once. */
export function findBinding<T>(system: SumSystem<T>, uniform: UniformPoint<T, SumPoint<T>>): number[] {
  const { ar, model, plateaus } = system;
  const { point } = uniform;
  const { x } = point;
  return bindingAt(system, uniform, (i, held) => {
    let seen = 0;
    let last: { a: T; value: T; isHeld: boolean } | undefined;
    model.forRow(i, (j, a) => {
      seen++;
      if (held[j] || !point.needsWholeTerm(i, j)) return;
      if (!last || last.a !== a || last.value !== x[j])
        last = { a, value: x[j], isHeld: ar.compare(plateaus.floorInTightRow(i, a, j, x[j]), x[j]) === 0 };
      held[j] = +last.isHeld;
    });
    return seen;
  });
}
