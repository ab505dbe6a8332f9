import { tieSide } from "@overlap-minmax/arithmetic/internal";
import { type Kernel, type Ledger, LOOSE, lowerOf, type Model } from "@overlap-minmax/problem";
import { leastValue } from "./inverse.js";
import { plateausOf } from "./plateaus.js";

/** How much of variable j's term row i can spare: its slack, or with faults perhaps more. */
export function spareIn<T>(ledger: Ledger<T>, i: number, j: number): T {
  return ledger.spareOf?.(i, j) ?? ledger.balance(i);
}

/** Whether row i needs all of variable j's term. */
export function needsWholeTerm<T>({ ar, b }: Model<T>, ledger: Ledger<T>, i: number, j: number): boolean {
  return (ledger.spareOf ? tieSide(ar, ledger.spareOf(i, j), b[i]) : ledger.standing(i)) !== LOOSE;
}

/** The floor that a row with no slack sets: the variable's value, or the left end of the plateau that it is on. */
export function floorInTightRow<T>(model: Model<T>, row: number, a: T, j: number, current: T): T {
  const low = lowerOf(model.ar, model.box, j);
  if (model.ar.compare(low, current) >= 0) return low;
  const plateaus = plateausOf(model);
  return plateaus.holds(a, current) ? current : plateaus.slide(row, a, low, current);
}

export interface Floor<T> {
  readonly value: T;
  /** The row that sets it; null for the variable's lower bound. */
  readonly row: number | null;
}

/** How low variable j can go with the others as they are. A row is solved for only if it fails at the floor so far. */
export function floorOf<T>({ model }: Kernel<T>, ledger: Ledger<T>, j: number): Floor<T> {
  const { ar, box } = model;
  const current = ledger.x[j];
  let value = lowerOf(ar, box, j);
  let row: number | null = null;
  if (ar.compare(value, current) >= 0) return { value, row };
  const blockers = ledger.blockers(j);
  const holder = blockers.findTight?.((a) => plateausOf(model).holds(a, current));
  if (holder !== undefined) return { value: current, row: holder };
  while (ar.compare(value, current) < 0) {
    const need = blockers.next(value);
    if (!need) break;
    const isLoose = !needsWholeTerm(model, ledger, need.row, j);
    const least = isLoose
      ? leastValue(model, need, value, current)
      : plateausOf(model).slide(need.row, need.a, value, current);
    if (isLoose || ar.compare(least, value) > 0) row = need.row;
    value = least;
  }
  return { value, row };
}
