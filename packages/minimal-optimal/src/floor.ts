import { type Kernel, type Ledger, lowerOf, type Model } from "@overlap-minmax/problem";
import { leastTying, leastValue } from "./inverse.js";
import { plateausOf } from "./plateaus.js";

/** The floor that a row with no slack sets: the variable's value, or the left end of the plateau that it is on. */
export function floorInTightRow<T>(model: Model<T>, a: T, j: number, current: T): T {
  const low = lowerOf(model.ar, model.box, j);
  if (model.ar.compare(low, current) >= 0) return low;
  return plateausOf(model).holds(a, current) ? current : leastTying(model, a, low, current);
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
  const holder = ar.exact ? undefined : blockers.findTight?.((a) => plateausOf(model).holds(a, current));
  if (holder !== undefined) return { value: current, row: holder };
  while (ar.compare(value, current) < 0) {
    const need = blockers.next(value);
    if (!need) break;
    value = leastValue(model, need, value, current);
    row = need.row;
  }
  return { value, row };
}
