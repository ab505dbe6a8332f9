import { A, argumentsOf, type Expression, isOperation, ON_X, remembered, X } from "./graph.js";
import { OPERATIONS } from "./operations.js";
import { Symbolic } from "./symbolic.js";

/** The k for which a node is c(a)·x^k, given those of the nodes before it; NaN if it is not known to be one. */
function degreeOf(graph: Symbolic, k: number, degrees: readonly number[]): number {
  const { op, left, right, depends } = graph.nodes[k];
  const [p, q] = [degrees[left], degrees[right]];
  if (!(depends & ON_X)) return 0;
  if (op === "mul") return p + q;
  if (op === "div") return p - q;
  if (op === "sqrt" || op === "cbrt") return p / (op === "sqrt" ? 2 : 3);
  if (op === "pow") return p * Number(graph.constantAt(right));
  if (op === "sub" && graph.constantAt(left) === 0) return q;
  return (op === "add" || op === "sub") && p === q ? p : Number.NaN;
}

/** The derivative in x, as an expression. Where the powers of x cancel, as in a·x/x, it is the constant 0. */
export const derivativeOf = /* @__PURE__ */ remembered((expression: Expression): Expression => {
  const graph = new Symbolic(expression);
  const g = graph.symbols;
  const degrees = [0, 1];
  const slopes = new Map([
    [A, g.of(0)],
    [X, g.of(1)],
  ]);
  const derive = (k: number): number => {
    while (degrees.length <= k) degrees.push(degreeOf(graph, degrees.length, degrees));
    const node = graph.nodes[k];
    if (degrees[k] === 0 || !isOperation(node.op)) return g.of(0);
    const { partials, cases } = OPERATIONS[node.op];
    const given = argumentsOf(node);
    if (partials)
      return partials(g, k, given[0], given[1])
        .map((partial, side) => g.mul(partial, slopeOf(given[side])))
        .reduce((sum, term) => g.add(sum, term));
    const [negative, otherwise, test] = cases(g, ...given);
    return g.select(slopeOf(negative), slopeOf(otherwise), test);
  };
  const slopeOf = (k: number): number => {
    const slope = slopes.get(k) ?? derive(k);
    slopes.set(k, slope);
    return slope;
  };
  return graph.finish(slopeOf(graph.result));
});

export function isZero({ nodes, result }: Expression): boolean {
  return Number(nodes[result].value) === 0;
}
