import type { Kernel, Uniform } from "@overlap-minmax/problem";
import { floorInTightRow, floorOf, needsWholeTerm } from "./floor.js";

/** Past this many entries of critical rows for each variable, the rest are cheaper to test a column at a time. */
const ENTRIES_PER_VARIABLE = 2;

/**
 * The variables that cannot drop from the uniform solution, and so have that value in every optimal one: those on
 * their lower bound, and those whose term in some critical row would fall at once.
 */
export function bindingVariables<T>(kernel: Kernel<T>, { ledger, critical, level }: Uniform<T>): number[] {
  const { model } = kernel;
  const { ar, box, columns, monitor } = model;
  const { x } = ledger;
  if (ar.compare(level, ar.zero) === 0) return Array.from(x, (_, j) => j);
  const binding = new Uint8Array(columns);
  const { lower } = box;
  if (lower) for (let j = 0; j < columns; j++) binding[j] = +(ar.compare(x[j], lower[j]) === 0);

  let visited = 0;
  let done = 0;
  for (; done < critical.length && visited <= ENTRIES_PER_VARIABLE * columns; done++) {
    const i = critical[done];
    monitor.advance("binding set", done, critical.length);
    let last: { a: T; value: T; held: number } | undefined;
    model.forRow(i, (j, a) => {
      visited++;
      if (binding[j] || (ledger.spareOf && !needsWholeTerm(model, ledger, i, j))) return;
      if (!last || last.a !== a || last.value !== x[j]) {
        last = { a, value: x[j], held: +(ar.compare(floorInTightRow(model, i, a, j, x[j]), x[j]) === 0) };
      }
      binding[j] = last.held;
    });
  }
  const indices: number[] = [];
  for (let j = 0; j < columns; j++) {
    if (done < critical.length && !binding[j]) {
      monitor.advance("binding set", j, columns);
      binding[j] = +(ar.compare(floorOf(kernel, ledger, j).value, x[j]) === 0);
    }
    if (binding[j]) indices.push(j);
  }
  return indices;
}
