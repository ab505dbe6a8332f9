import { float64 } from "@overlap-minmax/arithmetic";
import { DERIVATIVES } from "./derivatives.js";
import { A, type Expression, isOperation, ON_X, X } from "./graph.js";
import { lower } from "./lower.js";

/** O(a, x) with its derivatives in x, and the way that every min, max and abs went. */
export interface Slopes {
  readonly value: number;
  readonly first: number;
  readonly second: number;
  /** A hash. Between two kinks it does not change. */
  readonly branches: number;
}

/** Forward differentiation on float64, for a > 0 and x > 0. */
export function slopesOf(expression: Expression): (a: number, x: number) => Slopes {
  const { nodes, result } = lower(expression);
  const v = Float64Array.from(nodes, ({ value = 0 }) => Number(value));
  const [d, dd] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  d[X] = 1;
  const set = (k: number, first: number, second: number): void => {
    d[k] = first;
    dd[k] = second;
  };
  return (a, x) => {
    v[A] = a;
    v[X] = x;
    let branches = 0;
    for (let k = 2; k < nodes.length; k++) {
      const { op, left: p, right: q, depends } = nodes[k];
      if (!isOperation(op)) continue;
      v[k] = float64[op](v[p], v[q]);
      if (!(depends & ON_X)) continue;
      if (op === "add") set(k, d[p] + d[q], dd[p] + dd[q]);
      else if (op === "sub") set(k, d[p] - d[q], dd[p] - dd[q]);
      else if (op === "mul") set(k, d[p] * v[q] + v[p] * d[q], dd[p] * v[q] + 2 * d[p] * d[q] + v[p] * dd[q]);
      else if (op === "div") {
        const first = (d[p] - v[k] * d[q]) / v[q];
        set(k, first, (dd[p] - 2 * first * d[q] - v[k] * dd[q]) / v[q]);
      } else if (op === "min" || op === "max" || op === "abs") {
        const takesLeft = v[k] === v[p];
        branches = (branches * 31 + +takesLeft + 1) | 0;
        if (takesLeft) set(k, d[p], dd[p]);
        else if (op === "abs") set(k, -d[p], -dd[p]);
        else set(k, d[q], dd[q]);
      } else if (op === "pow") {
        // v = exp(g) with g = q·log p, so v′ = v·g′ and v″ = v·(g″ + g′²).
        const [ratio, log] = [d[p] / v[p], Math.log(Math.abs(v[p]))];
        const g1 = d[q] * log + v[q] * ratio;
        const g2 = dd[q] * log + 2 * d[q] * ratio + v[q] * (dd[p] / v[p] - ratio * ratio);
        set(k, v[k] && v[k] * g1, v[k] && v[k] * (g2 + g1 * g1));
      } else if (d[p] === 0 && dd[p] === 0) set(k, 0, 0);
      else {
        const [first, second] = DERIVATIVES[op](v[p], v[k]);
        set(k, first * d[p], second * d[p] * d[p] + first * dd[p]);
      }
    }
    return { value: v[result], first: d[result], second: dd[result], branches };
  };
}
