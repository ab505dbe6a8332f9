import { type Arithmetic, MinmaxError } from "@overlap-minmax/arithmetic";
import { evaluator, parseFormula } from "@overlap-minmax/expression";
import { type Evaluator, replayOn } from "@overlap-minmax/expression/internal";
import type { Overlap } from "./overlap.js";

/** Where a formula is undefined at a zero argument, as 0/0 is, it counts as 0. */
function zeroWhereUndefined<T>(raw: Evaluator<T>, ar: Arithmetic<T>): Evaluator<T> {
  return (a, x) => {
    if (ar.compare(a, ar.zero) !== 0 && ar.compare(x, ar.zero) !== 0) return raw(a, x);
    try {
      const value = raw(a, x);
      return Number.isNaN(ar.toNumber(value)) ? ar.zero : value;
    } catch (error) {
      if (error instanceof MinmaxError && error.code === "undefined-value") return ar.zero;
      throw error;
    }
  };
}

/** The overlap function that a formula describes, such as `min(a,x) * max(a,x)^2`. */
export function fromFormula(formula: string): Overlap {
  const expression = parseFormula(formula);
  let last: { ar: unknown; compiled: unknown } | undefined;
  return Object.freeze<Overlap>({
    name: formula.trim(),
    formula: formula.trim(),
    evaluate<T>(a: T, x: T, ar: Arithmetic<T>): T {
      if (last?.ar !== ar)
        last = { ar, compiled: replayOn(expression, ar) ?? zeroWhereUndefined(evaluator(expression, ar), ar) };
      return (last.compiled as Evaluator<T>)(a, x);
    },
  });
}
