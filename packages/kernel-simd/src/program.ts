import { type Expression, lower, ON_A } from "@overlap-minmax/expression";
import { argumentsOf, encloseNodes, isBounded, isOperation, OPERATIONS } from "@overlap-minmax/expression/internal";

/** A lowered expression, with the facts that let its code leave guards out. */
export interface Program extends Expression {
  /** For each node, whether it is known never to be NaN. */
  readonly defined: readonly boolean[];
  /** Whether it is known to compute a clean 0 at x = 0. Another may give 0/0 there, or −0, or a rounding below 0. */
  readonly zeroAtZero: boolean;
}

export function programOf(expression: Expression): Program {
  const lowered = lower(expression);
  const ranges = encloseNodes(lowered, [0, 1], [0, 1]);
  const defined: boolean[] = [];
  for (const [k, node] of lowered.nodes.entries()) {
    const passesOn =
      !isOperation(node.op) || (OPERATIONS[node.op].total && argumentsOf(node).every((one) => defined[one]));
    defined.push(passesOn === true && isBounded(ranges[k]));
  }
  const atZero = encloseNodes(lowered, [0, 1], [0, 0]);
  const zeroAtZero = atZero.every(isBounded) && atZero[lowered.result].every((end) => Object.is(end, 0));
  return { ...lowered, defined, zeroAtZero };
}

/** The nodes that depend on x alone and hold a costly step, and so are computed once for all rows. */
export function hoisted({ nodes }: Program, most: number): number[] {
  const costly: boolean[] = [];
  for (const node of nodes)
    costly.push(isOperation(node.op) && (!OPERATIONS[node.op].total || argumentsOf(node).some((one) => costly[one])));
  const used = nodes.flatMap((node) => (node.depends & ON_A ? argumentsOf(node) : []));
  return [...new Set(used)].filter((k) => costly[k] && !(nodes[k].depends & ON_A)).slice(0, most);
}
