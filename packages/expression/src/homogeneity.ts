import { float64 } from "@overlap-minmax/arithmetic";
import { constantOn } from "./evaluate.js";
import { type Expression, fold, remembered } from "./graph.js";
import { OPERATIONS, type Operation } from "./operations.js";

/** A node that is multiplied by t^degree when a and x are both multiplied by t. The degree is NaN if there is none. */
interface Part {
  readonly degree: number;
  /** Its value, if it is a constant. */
  readonly value?: number;
}

function degreeOf(op: Operation, p: Part, q: Part, test: Part): number {
  if (op === "mul") return p.degree + q.degree;
  if (op === "div") return p.degree - q.degree;
  if (op === "sqrt" || op === "cbrt") return p.degree / (op === "sqrt" ? 2 : 3);
  if (op === "pow" && q.value !== undefined) return p.degree * q.value;
  if (op !== "add" && op !== "sub" && !OPERATIONS[op].cases) return p.degree === 0 && q.degree === 0 ? 0 : Number.NaN;
  if (Number.isNaN(test.degree)) return Number.NaN;
  // The constant 0 has every degree.
  if (p.value === 0 || q.value === 0) return p.value === 0 ? q.degree : p.degree;
  return p.degree === q.degree ? p.degree : Number.NaN;
}

/** Whether the graph shows that O(t·a, t·x) = t·O(a, x). A problem's scale then cancels out of every term. */
export const isHomogeneous = /* @__PURE__ */ remembered((expression: Expression): boolean => {
  const { degree } = fold<Part>(
    expression,
    [{ degree: 1 }, { degree: 1 }],
    (node) => ({ degree: 0, value: constantOn(float64, node) }),
    (op, p, q, test) =>
      p.value !== undefined && q.value !== undefined && test.value !== undefined
        ? { degree: 0, value: OPERATIONS[op].float(p.value, q.value, test.value) }
        : { degree: degreeOf(op, p, q, test) },
  );
  return degree === 1;
});
