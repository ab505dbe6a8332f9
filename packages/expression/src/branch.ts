import type { Arithmetic } from "@overlap-minmax/arithmetic";
import { derivativeOf, isZero } from "./derivative.js";
import { type Evaluator, evaluator } from "./evaluate.js";
import { A, argumentsOf, Builder, type Expression, isOperation, remembered, X } from "./graph.js";
import type { Differences } from "./operation.js";
import { OPERATIONS } from "./operations.js";
import { roundingOf } from "./rounding.js";

/** The next switch to decide: a min, max, abs or select whose test holds no other. */
function nextSwitch({ nodes, result }: Expression): number | undefined {
  const smooth = new Set([A, X]);
  const search = (k: number): number | undefined => {
    const { op, test } = nodes[k];
    if (smooth.has(k) || !isOperation(op)) return undefined;
    // The cases of a select wait for its test, since the one that is passed over may be undefined.
    for (const one of test === undefined ? argumentsOf(nodes[k]) : [test]) {
      const found = search(one);
      if (found !== undefined) return found;
    }
    if (OPERATIONS[op].cases) return k;
    smooth.add(k);
    return undefined;
  };
  return search(result);
}

/** The expression with switch k decided each way, and that switch's test. */
function decided({ nodes, result }: Expression, k: number): Expression[] {
  return [0, 1, 2].map((part) => {
    const builder = new Builder();
    // A test is computed on the backend in use, so its constants are not folded.
    const g: Differences = { of: (value) => builder.constant(value), sub: (p, q) => builder.apply("sub", p, q) };
    const copies = [A, X];
    for (const node of nodes.slice(X + 1)) {
      const { op, value = "pi" } = node;
      const [p, q, test] = argumentsOf(node).map((one) => copies[one]);
      const cases = copies.length === k && isOperation(op) ? OPERATIONS[op].cases?.(g, p, q, test) : undefined;
      copies.push(cases?.[part] ?? (isOperation(op) ? builder.apply(op, p, q, test) : builder.constant(value)));
    }
    return builder.finish(copies[part === 2 ? k : result]);
  });
}

/**
 * A function with some of its switches decided, as a node in the tree of all decisions, which grows as it is walked.
 * A leaf has no kink left. It is analytic, so it is flat on a whole stretch of x or nowhere on it.
 */
export class Branch {
  /** Its sign decides the next switch. A leaf has none. */
  readonly test?: Expression;
  private readonly cases: readonly Expression[];
  private readonly sides: (Branch | undefined)[] = [];
  private evaluated?: { ar: unknown; at: unknown };
  private rounded?: { ar: unknown; at: unknown };
  private flat?: boolean;

  constructor(readonly expression: Expression) {
    const next = nextSwitch(expression);
    this.cases = next === undefined ? [] : decided(expression, next);
    this.test = this.cases[2];
  }

  /** Whether its structure shows that it does not depend on x. */
  get isFlat(): boolean {
    this.flat ??= isZero(derivativeOf(this.expression));
    return this.flat;
  }

  /** The branch where the test is below 0, or else where it is not. */
  side(negative: boolean): Branch {
    const side = negative ? 0 : 1;
    this.sides[side] ??= new Branch(this.cases[side]);
    return this.sides[side];
  }

  /** On a backend: the test of an inner branch, or the slope of a leaf. */
  on<T>(ar: Arithmetic<T>): Evaluator<T> {
    if (this.evaluated?.ar !== ar)
      this.evaluated = { ar, at: evaluator(this.test ?? derivativeOf(this.expression), ar) };
    return this.evaluated.at as Evaluator<T>;
  }

  /** On a backend: the error of a leaf's slope, in roundoffs. */
  slopeRoundingOn<T>(ar: Arithmetic<T>): Evaluator<T> {
    if (this.rounded?.ar !== ar) this.rounded = { ar, at: evaluator(roundingOf(derivativeOf(this.expression)), ar) };
    return this.rounded.at as Evaluator<T>;
  }

  /** The leaf that gives O(a, x). */
  leafAt<T>(a: T, x: T, ar: Arithmetic<T>): Branch {
    let branch: Branch = this;
    while (branch.test) branch = branch.side(ar.compare(branch.on(ar)(a, x), ar.zero) < 0);
    return branch;
  }
}

/** The root of a function's tree of branches. */
export const branchesOf = /* @__PURE__ */ remembered((expression: Expression): Branch => new Branch(expression));
