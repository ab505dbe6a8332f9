import { float64 } from "@overlap-minmax/arithmetic";
import { constantOn } from "./evaluate.js";
import { argumentsOf, Builder, type Expression, isOperation } from "./graph.js";
import type { Symbols } from "./operation.js";
import { OPERATIONS, type Operation } from "./operations.js";

/**
 * A copy of an expression, in which to build what is derived from it. The steps of `symbols` fold constants in float64
 * and drop zeros and ones, so that a derivative that vanishes by its structure is the constant 0.
 */
export class Symbolic extends Builder {
  readonly result: number;
  readonly symbols = Object.fromEntries([
    ["of", (value: number): number => this.constant(value)],
    ...Object.keys(OPERATIONS).map((op) => [op, this.simplified.bind(this, op as Operation)]),
  ]) as Symbols;
  private readonly constants = new Map<number, number>();

  constructor(expression: Expression) {
    super();
    this.result = this.insert(expression);
  }

  /** The value of a node that depends on neither a nor x. */
  constantAt(k: number): number | undefined {
    const node = this.nodes[k];
    if (node.depends) return undefined;
    if (!isOperation(node.op)) return constantOn(float64, node);
    if (!this.constants.has(k)) {
      const [p, q, test] = argumentsOf(node).map((one) => Number(this.constantAt(one)));
      this.constants.set(k, OPERATIONS[node.op].float(p, q, test));
    }
    return this.constants.get(k);
  }

  private isNegativeOf(k: number, other: number): boolean {
    const { op, left, right } = this.nodes[k];
    return op === "sub" && right === other && this.constantAt(left) === 0;
  }

  private simplified(op: Operation, left: number, right = left, test = left): number {
    const [p, q, t] = [left, right, test].map((k) => this.constantAt(k));
    const zero = this.constant(0);
    if (op === "select" && (t !== undefined || left === right)) return t !== undefined && t < 0 ? left : right;
    if (op === "mul" && (p === 0 || q === 0)) return zero;
    if (op === "mul" && (p === 1 || q === 1)) return p === 1 ? right : left;
    if (op === "mul" && (p === -1 || q === -1)) return this.simplified("sub", zero, p === -1 ? right : left);
    if (op === "add" && (p === 0 || q === 0)) return p === 0 ? right : left;
    if (op === "add" && (this.isNegativeOf(left, right) || this.isNegativeOf(right, left))) return zero;
    if (op === "sub" && (q === 0 || left === right)) return q === 0 ? left : zero;
    if (op === "sub" && p === 0 && this.isNegativeOf(right, this.nodes[right].right)) return this.nodes[right].right;
    if (op === "div" && p === 0) return zero;
    if ((op === "div" || op === "pow") && q === 1) return left;
    const node = this.apply(op, left, right, test);
    const value = this.constantAt(node);
    return value !== undefined && Number.isFinite(value) ? this.constant(value) : node;
  }
}
