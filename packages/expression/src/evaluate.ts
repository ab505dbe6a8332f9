import { type Arithmetic, float64, isFloat64 } from "@overlap-minmax/arithmetic";
import { A, type Expression, isOperation, type Node, X } from "./graph.js";
import { OPERATIONS, type Operation } from "./operations.js";

export type Evaluator<T> = (a: T, x: T) => T;

export const constantOn = <T>(ar: Arithmetic<T>, { value }: Node): T =>
  value === undefined ? ar.pi() : ar.from(value);

/** An operation of the table on a backend. */
export function operationOn<T>(ar: Arithmetic<T>, op: Operation): (p: T, q: T, test: T) => T {
  const { on, float } = OPERATIONS[op];
  if (isFloat64(ar)) return float as (p: unknown, q: unknown, test: unknown) => T;
  return on ? (p, q, test) => on(ar, p, q, test) : (ar[op as keyof Arithmetic<T>] as (p: T, q: T) => T);
}

/** The operations that the engine computes in place. A call would box each value, and root searches live here. */
const INLINED = [OPERATIONS.mul, OPERATIONS.add, OPERATIONS.sub, OPERATIONS.div, OPERATIONS.min, OPERATIONS.max];
const [mul, add, sub, div, min, max] = INLINED.map(({ float }) => float);

function onFloats({ nodes, result }: Expression): Evaluator<number> {
  const values = new Float64Array(nodes.length);
  const steps: { kind: number; float: typeof mul; left: number; right: number; test: number; out: number }[] = [];
  for (const [out, node] of nodes.entries()) {
    const { op, left, right, test = left, depends } = node;
    if (isOperation(op)) {
      const { float } = OPERATIONS[op];
      if (depends) steps.push({ kind: INLINED.indexOf(OPERATIONS[op]), float, left, right, test, out });
      else values[out] = float(values[left], values[right], values[test]);
    } else if (!depends) values[out] = constantOn(float64, node);
  }
  return (a, x) => {
    values[A] = a;
    values[X] = x;
    for (let k = 0; k < steps.length; k++) {
      const { kind, float, left, right, test, out } = steps[k];
      const p = values[left];
      const q = values[right];
      if (kind === 0) values[out] = mul(p, q, 0);
      else if (kind === 1) values[out] = add(p, q, 0);
      else if (kind === 2) values[out] = sub(p, q, 0);
      else if (kind === 3) values[out] = div(p, q, 0);
      else if (kind === 4) values[out] = min(p, q, 0);
      else if (kind === 5) values[out] = max(p, q, 0);
      else values[out] = float(p, q, values[test]);
    }
    return values[result];
  };
}

/** Computes a node only when it is needed: the case that an `if` passes over may be costly, or may throw. */
function onDemand<T>({ nodes, result }: Expression, ar: Arithmetic<T>): Evaluator<T> {
  const steps = nodes.map(({ op }) => (isOperation(op) ? operationOn(ar, op) : undefined));
  const constants: (T | undefined)[] = [];
  return (a, x) => {
    const values: (T | undefined)[] = [a, x];
    const compute = (k: number): T => {
      const { left, right, test } = nodes[k];
      const step = steps[k];
      if (!step) return constantOn(ar, nodes[k]);
      if (test === undefined) return step(at(left), at(right), at(left));
      const taken = at(ar.compare(at(test), ar.zero) < 0 ? left : right);
      return step(taken, taken, at(test));
    };
    const at = (k: number): T => {
      const known = nodes[k].depends ? values : constants;
      known[k] ??= compute(k);
      return known[k];
    };
    return at(result);
  };
}

/** An expression as a function on any backend. What is constant in it is computed once. */
export function evaluator<T>(expression: Expression, ar: Arithmetic<T>): (a: T, x: T) => T {
  return isFloat64(ar) ? (onFloats(expression) as (a: unknown, x: unknown) => T) : onDemand(expression, ar);
}
