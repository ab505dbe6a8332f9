import { MinmaxError } from "@overlap-minmax/arithmetic";
import type { Box } from "./box.js";
import type { Kernel } from "./kernel.js";

const HALVINGS = 100;

/** Whether an exact backend refused a value, as it has no closed form there. */
export function isInexact(error: unknown): error is MinmaxError {
  return error instanceof MinmaxError && error.code === "not-exact";
}

/** Rational levels just below and just above the least one at which row i holds. It must hold at `highest`. */
export function bracketLevel<T>(kernel: Kernel<T>, i: number, box: Box<T>, highest: T): { below: T; above: T } {
  const { ar } = kernel.model;
  let [below, above] = [ar.zero, highest];
  for (let k = 0; k < HALVINGS; k++) {
    const middle = ar.div(ar.add(below, above), ar.two);
    if (ar.compare(kernel.rowBalance(i, middle, box), ar.zero) >= 0) above = middle;
    else below = middle;
  }
  return { below, above };
}
