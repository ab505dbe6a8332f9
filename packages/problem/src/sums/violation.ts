import { tidy, type Vector } from "@overlap-minmax/arithmetic";
import { SHORT } from "@overlap-minmax/system/internal";
import { declaredViolation } from "../deprecated.js";
import type { Kernel, Ledger } from "../kernel/kernel.js";
import type { Model } from "../kernel/model.js";
import type { Violation } from "../results.js";
import type { SumSystem } from "./system.js";

/** By how much row i falls short at x, given its residual there. Its sum leaves out the variables `without`. */
export function violationAt<T>(
  model: Model<T>,
  x: Vector<T>,
  i: number,
  residual: T,
  without?: readonly number[],
): Violation<T> {
  const { ar, b } = model;
  let reachable = ar.add(b[i], residual);
  // A demand far above the sum has swamped its digits, so it is summed again without that.
  if (!ar.exact && ar.compare(ar.mul(ar.two, reachable), b[i]) < 0) {
    const omitted = new Set(without);
    reachable = ar.zero;
    model.forRow(i, (j, a) => {
      if (!omitted.has(j)) reachable = ar.add(reachable, model.overlap.evaluate(a, x[j]));
    });
  }
  const shortfall = tidy(ar, ar.sub(ar.zero, residual), b[i]);
  return { constraint: i, required: b[i], reachable: tidy(ar, reachable, reachable), shortfall };
}

/** By how much row i falls short at a ledger's point. */
export function violationOf<T>({ model }: Kernel<T>, ledger: Ledger<T>, i: number): Violation<T> {
  return declaredViolation(ledger, i, (without) => violationAt(model, ledger.x, i, ledger.balance(i), without));
}

/** The rows that fall short at a level; by default, with every variable at its upper bound. */
export function violationsAt<T>(system: SumSystem<T>, level: T = system.model.levelRange()[1]): Violation<T>[] {
  const point = system.atLevel(level);
  return point.rowsThatAre(SHORT).map((i) => point.violation(i));
}
