import type { Arithmetic } from "./arithmetic.js";
import { MinmaxError } from "./error.js";

const HALVINGS = 100;

/** Whether an exact backend refused a value, as it has no closed form there. */
export function isInexact(error: unknown): error is MinmaxError {
  return error instanceof MinmaxError && error.code === "not-exact";
}

/** Rationals just below and just above the least t in [0, highest] at which a rising function reaches 0. */
export function bracketRoot<T>(ar: Arithmetic<T>, f: (t: T) => T, highest: T): { below: T; above: T } {
  let [below, above] = [ar.zero, highest];
  for (let k = 0; k < HALVINGS; k++) {
    const middle = ar.div(ar.add(below, above), ar.two);
    if (ar.compare(f(middle), ar.zero) >= 0) above = middle;
    else below = middle;
  }
  return { below, above };
}
