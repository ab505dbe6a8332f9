import { ELEMENTARY, type Numeric } from "@overlap-minmax/arithmetic";

export const UNARY = [...ELEMENTARY, "abs"] as const;
export const BINARY = ["add", "sub", "mul", "div", "min", "max", "pow"] as const;
export type Operation = (typeof UNARY)[number] | (typeof BINARY)[number];

/** What a node depends on, as bits. A constant has neither. */
export const ON_A = 1;
export const ON_X = 2;

/** One value of a function. `left` and `right` are places of earlier nodes; a unary operation has its argument in both. */
export interface Node {
  readonly op: Operation | "a" | "x" | "pi" | "number";
  readonly left: number;
  readonly right: number;
  readonly depends: number;
  /** For a number: as it was typed. */
  readonly value?: Numeric;
}

/** A function of a and x, in an order in which it can be computed: a, x, then the rest, with no node twice. */
export interface Expression {
  readonly nodes: readonly Node[];
  readonly result: number;
}

export const [A, X] = [0, 1];

export const isOperation = (op: Node["op"]): op is Operation =>
  op !== "a" && op !== "x" && op !== "pi" && op !== "number";

/** Builds an expression, and merges repeats as they come. */
export class Builder {
  readonly nodes: Node[] = [
    { op: "a", left: A, right: A, depends: ON_A },
    { op: "x", left: X, right: X, depends: ON_X },
  ];
  private readonly known = new Map<string, number>();

  constant(value: Numeric): number {
    return this.add(
      `#${value}`,
      value === "pi"
        ? { op: "pi", left: A, right: A, depends: 0 }
        : { op: "number", left: A, right: A, depends: 0, value },
    );
  }

  apply(op: Operation, left: number, right = left): number {
    return this.add(`${op} ${left} ${right}`, {
      op,
      left,
      right,
      depends: this.nodes[left].depends | this.nodes[right].depends,
    });
  }

  /** The expression for one node, without those that it does not need. */
  finish(result: number): Expression {
    const needed = new Set([A, X, result]);
    for (let k = result; k > X; k--) if (needed.has(k)) needed.add(this.nodes[k].left).add(this.nodes[k].right);
    const kept = [...needed].sort((k, l) => k - l);
    const moved = new Map(kept.map((k, place) => [k, place]));
    const at = (k: number): number => moved.get(k) ?? A;
    return {
      nodes: kept.map((k) => ({ ...this.nodes[k], left: at(this.nodes[k].left), right: at(this.nodes[k].right) })),
      result: at(result),
    };
  }

  private add(key: string, node: Node): number {
    const place = this.known.get(key) ?? this.nodes.push(node) - 1;
    this.known.set(key, place);
    return place;
  }
}

/** Computes an expression on values of any kind. */
export function fold<Value>(
  { nodes, result }: Expression,
  [a, x]: readonly [Value, Value],
  constant: (node: Node) => Value,
  apply: (op: Operation, left: Value, right: Value) => Value,
): Value {
  const values = [a, x];
  for (const node of nodes.slice(2))
    values.push(isOperation(node.op) ? apply(node.op, values[node.left], values[node.right]) : constant(node));
  return values[result];
}
