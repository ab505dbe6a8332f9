import { isPlain, type Kernel, type Ledger, SHORT, type Violation, violationOf } from "@overlap-minmax/problem";

export interface Inconsistent<T> {
  readonly status: "infeasible";
  readonly violated: Violation<T>[];
}

/** Every row's slack at the uniform solution of a level. `finished` is as in `Kernel.ledger`. */
export function ledgerAt<T>(kernel: Kernel<T>, level: T, finished?: Ledger<T>): Ledger<T> {
  return kernel.ledger(kernel.model.pointAt(level), isPlain(kernel.model.box), finished);
}

/** The rows that fall short at a level; by default, with every variable at its upper bound. */
export function violatedRows<T>(kernel: Kernel<T>, level: T = kernel.model.levelRange()[1]): Violation<T>[] {
  const ledger = ledgerAt(kernel, level);
  return ledger.rowsThatAre(SHORT).map((i) => violationOf(kernel, ledger, i));
}
