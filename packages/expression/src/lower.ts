import { float64 } from "@overlap-minmax/arithmetic";
import { constantOn } from "./evaluate.js";
import { A, Builder, type Expression, fold, X } from "./graph.js";
import { OPERATIONS, type Operation } from "./operations.js";

/** A constant power becomes products of the first of these roots that makes it whole. */
const ROOTS: readonly (readonly [degree: number, steps: readonly Operation[]])[] = [
  [1, []],
  [2, ["sqrt"]],
  [3, ["cbrt"]],
  [4, ["sqrt", "sqrt"]],
  [6, ["sqrt", "cbrt"]],
  [8, ["sqrt", "sqrt", "sqrt"]],
];
const LARGEST_POWER = 64;

/** base^n for a whole n ≥ 1, by squaring. */
function wholePower(builder: Builder, base: number, n: number): number {
  if (n === 1) return base;
  const half = wholePower(builder, base, n >> 1);
  const square = builder.apply("mul", half, half);
  return n & 1 ? builder.apply("mul", square, base) : square;
}

/** t^|exponent| as t^whole · root^parts, where `roots` are the steps that lead from t to the root. */
export interface PowerPlan {
  readonly whole: number;
  readonly roots: readonly Operation[];
  readonly parts: number;
}

/** How a constant power is taken apart; undefined if it stays a power. */
export function planOfPower(exponent: number): PowerPlan | undefined {
  const size = Math.abs(exponent);
  const [degree, roots] = ROOTS.find(([degree]) => Math.round(size * degree) / degree === size) ?? [];
  if (!degree || !roots || size === 0 || size > LARGEST_POWER) return undefined;
  return { whole: Math.floor(size), roots, parts: Math.round(size * degree) % degree };
}

function power(builder: Builder, base: number, exponent: number): number | undefined {
  const plan = planOfPower(exponent);
  if (!plan) return undefined;
  const root = plan.roots.reduce((value, op) => builder.apply(op, value), base);
  const factors = [
    [base, plan.whole],
    [root, plan.parts],
  ].filter(([, n]) => n > 0);
  const product = factors
    .map(([value, n]) => wholePower(builder, value, n))
    .reduce((p, q) => builder.apply("mul", p, q));
  return exponent < 0 ? builder.apply("div", builder.constant(1), product) : product;
}

/** The roundoffs that a step adds by itself. A power that `lower` takes apart has those of all its products and roots. */
export function roundoffsOf(op: Operation, exponent = 0): number {
  const plan = op === "pow" && planOfPower(exponent);
  if (!plan) return OPERATIONS[op].roundoffs ?? 1;
  const ofRoot = plan.roots.reduce((error, step) => roundoffsOf(step) + error / (step === "sqrt" ? 2 : 3), 0);
  // A product of n factors has n − 1 roundings, however it is grouped, and a negative power ends in a division.
  return plan.parts * ofRoot + (plan.whole + plan.parts - 1) + +(exponent < 0);
}

/**
 * The expression as the float64 kernels run it: constants folded, and constant powers made of products and roots. The
 * scalar and the SIMD kernel both start from this, so that they round alike.
 */
export function lower(expression: Expression): Expression {
  const builder = new Builder();
  const valueAt = (node: number): number | undefined => builder.nodes[node].value as number | undefined;
  const apply = (op: Operation, left: number, right: number, test: number): number => {
    const [p, q, t] = [valueAt(left), valueAt(right), valueAt(test)];
    if (p !== undefined && q !== undefined && t !== undefined) return builder.constant(OPERATIONS[op].float(p, q, t));
    if (op === "select" && t !== undefined && !Number.isNaN(t)) return t < 0 ? left : right;
    if (op === "add" && p === 0) return right;
    // Dividing by a power of two is multiplying, exactly.
    if (op === "div" && q !== undefined && Math.abs(q) === 2 ** Math.round(Math.log2(Math.abs(q))))
      return builder.apply("mul", left, builder.constant(1 / q));
    return (
      (op === "pow" && q !== undefined ? power(builder, left, q) : undefined) ?? builder.apply(op, left, right, test)
    );
  };
  return builder.finish(fold(expression, [A, X], (node) => builder.constant(constantOn(float64, node)), apply));
}
