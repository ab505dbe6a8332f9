import { type Arithmetic, float64, isFloat64 } from "@overlap-minmax/arithmetic";
import { A, type Expression, isOperation, type Node, X } from "./graph.js";

export const constantOn = <T>(ar: Arithmetic<T>, { value }: Node): T =>
  value === undefined ? ar.pi() : ar.from(value);

/** The same steps with no call for arithmetic, which would box every value. Root searches spend their time here. */
function onFloats(nodes: readonly Node[], values: Float64Array, result: number): (a: number, x: number) => number {
  const steps = nodes.flatMap(({ op, left, right, depends }, out) =>
    isOperation(op) && depends ? [{ op, left, right, out }] : [],
  );
  return (a, x) => {
    values[A] = a;
    values[X] = x;
    for (let k = 0; k < steps.length; k++) {
      const { op, left, right, out } = steps[k];
      const p = values[left];
      const q = values[right];
      if (op === "mul") values[out] = p * q;
      else if (op === "add") values[out] = p + q;
      else if (op === "sub") values[out] = p - q;
      else if (op === "div") values[out] = p / q;
      else if (op === "min") values[out] = Math.min(p, q);
      else if (op === "max") values[out] = Math.max(p, q);
      else values[out] = float64[op](p, q);
    }
    return values[result];
  };
}

/** An expression as a function on any backend. What is constant in it is computed once. */
export function evaluator<T>({ nodes, result }: Expression, ar: Arithmetic<T>): (a: T, x: T) => T {
  const values = nodes.map(() => ar.zero);
  const steps: { apply(left: T, right: T): T; left: number; right: number; out: number }[] = [];
  for (const [out, node] of nodes.entries()) {
    const { op, left, right, depends } = node;
    if (isOperation(op) && depends) steps.push({ apply: ar[op], left, right, out });
    else if (isOperation(op)) values[out] = ar[op](values[left], values[right]);
    else if (!depends) values[out] = constantOn(ar, node);
  }
  if (isFloat64(ar))
    return onFloats(nodes, Float64Array.from(values as number[]), result) as (a: unknown, x: unknown) => T;
  return (a, x) => {
    values[A] = a;
    values[X] = x;
    for (const { apply, left, right, out } of steps) values[out] = apply(values[left], values[right]);
    return values[result];
  };
}
