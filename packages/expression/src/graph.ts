import type { Numeric } from "@overlap-minmax/arithmetic";
import { OPERATIONS, type Operation } from "./operations.js";

/** What a node depends on, as bits. A constant has neither. */
export const ON_A = 1;
export const ON_X = 2;

/** One value of a function. Its arguments are places of earlier nodes; those that it does not take repeat `left`. */
export interface Node {
  readonly op: Operation | "a" | "x" | "pi" | "number";
  readonly left: number;
  readonly right: number;
  /** For `select`: it takes `left` where this is below 0, and else `right`. */
  readonly test?: number;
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

export const isOperation = (op: Node["op"]): op is Operation => op in OPERATIONS;

export const argumentsOf = ({ left, right, test = left }: Node): [number, number, number] => [left, right, test];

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

  apply(op: Operation, left: number, right = left, test = left): number {
    const depends = this.nodes[left].depends | this.nodes[right].depends | this.nodes[test].depends;
    return this.add(`${op} ${left} ${right} ${test}`, { op, left, right, ...(op === "select" && { test }), depends });
  }

  /** Copies another expression in, with these nodes for its a and x. */
  insert(expression: Expression, a = A, x = X): number {
    return fold(
      expression,
      [a, x],
      (node) => this.constant(node.value ?? "pi"),
      (op, left, right, test) => this.apply(op, left, right, test),
    );
  }

  /** The expression for one node, without those that it does not need. */
  finish(result: number): Expression {
    const needed = new Set([A, X, result]);
    for (let k = result; k > X; k--) if (needed.has(k)) for (const one of argumentsOf(this.nodes[k])) needed.add(one);
    const kept = [...needed].sort((k, l) => k - l);
    const moved = new Map(kept.map((k, place) => [k, place]));
    const at = (k: number): number => moved.get(k) ?? A;
    const renumbered = (node: Node): Node => ({
      ...node,
      left: at(node.left),
      right: at(node.right),
      ...(node.test !== undefined && { test: at(node.test) }),
    });
    return { nodes: kept.map((k) => renumbered(this.nodes[k])), result: at(result) };
  }

  private add(key: string, node: Node): number {
    const place = this.known.get(key) ?? this.nodes.push(node) - 1;
    this.known.set(key, place);
    return place;
  }
}

type Apply<Value> = (op: Operation, left: Value, right: Value, test: Value) => Value;

/** Computes every node of an expression, on values of any kind. */
export function foldNodes<Value>(
  { nodes }: Expression,
  [a, x]: readonly [Value, Value],
  constant: (node: Node) => Value,
  apply: Apply<Value>,
): Value[] {
  const values = [a, x];
  for (let k = X + 1; k < nodes.length; k++) {
    const { op, left, right, test = left } = nodes[k];
    values.push(isOperation(op) ? apply(op, values[left], values[right], values[test]) : constant(nodes[k]));
  }
  return values;
}

/** Computes an expression on values of any kind. */
export function fold<Value>(
  expression: Expression,
  given: readonly [Value, Value],
  constant: (node: Node) => Value,
  apply: Apply<Value>,
): Value {
  return foldNodes(expression, given, constant, apply)[expression.result];
}

/** Derives something from an expression once, and keeps it while the expression is in use. */
export function remembered<Fact>(derive: (expression: Expression) => Fact): (expression: Expression) => Fact {
  const known = new WeakMap<Expression, Fact>();
  return (expression) => {
    if (!known.has(expression)) known.set(expression, derive(expression));
    return known.get(expression) as Fact;
  };
}
