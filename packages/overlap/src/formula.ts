import { type Arithmetic, MinmaxError } from "@overlap-minmax/arithmetic";
import { type Expression, parseFormula } from "./formula-parser.js";
import type { Overlap } from "./overlap.js";

type Compiled<T> = (a: T, x: T) => T;

function compile<T>(node: Expression, ar: Arithmetic<T>): Compiled<T> {
  switch (node.kind) {
    case "a":
      return (a) => a;
    case "x":
      return (_, x) => x;
    case "pi":
    case "number": {
      const value = node.kind === "number" ? ar.from(node.text) : ar.pi();
      return () => value;
    }
    case "unary": {
      const [apply, argument] = [ar[node.operation], compile(node.argument, ar)];
      return (a, x) => apply(argument(a, x));
    }
    case "binary": {
      const [apply, left, right] = [ar[node.operation], compile(node.left, ar), compile(node.right, ar)];
      return (a, x) => apply(left(a, x), right(a, x));
    }
  }
}

/** Where a formula is undefined at a zero argument, as 0/0 is, it counts as 0. */
function zeroWhereUndefined<T>(raw: Compiled<T>, ar: Arithmetic<T>): Compiled<T> {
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

/** The overlap function that a formula in a and x describes, such as `min(a,x) * max(a,x)^2`. */
export function fromFormula(formula: string): Overlap {
  const expression = parseFormula(formula);
  const compiled = new WeakMap<object, unknown>();
  return Object.freeze<Overlap>({
    name: formula.trim(),
    formula: formula.trim(),
    evaluate<T>(a: T, x: T, ar: Arithmetic<T>): T {
      if (!compiled.has(ar)) compiled.set(ar, zeroWhereUndefined(compile(expression, ar), ar));
      return (compiled.get(ar) as Compiled<T>)(a, x);
    },
  });
}
