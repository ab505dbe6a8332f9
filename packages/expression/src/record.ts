import { type Arithmetic, defineArithmetic, float64, type Numeric } from "@overlap-minmax/arithmetic";
import { type Evaluator, evaluator } from "./evaluate.js";
import { A, Builder, type Expression, X } from "./graph.js";
import { OPERATIONS, type Operation } from "./operations.js";

const MOST_NODES = 2000;

/** A recording is replayed at these values, to catch a function that computes one thing here and another on float64. */
const CHECK_POINTS = [0.125, 0.3, 0.5, 0.7, 1];

/** The recorder's way to take in a whole expression. Registered, so that it works across copies of this package. */
const INSERT = Symbol.for("overlap-minmax.insert");

/** Stands in for a number. A constant knows its value, so that a function may branch on its parameters. */
class Recorded {
  constructor(
    readonly node: number,
    readonly constant?: number,
  ) {}

  valueOf(): number {
    throw new TypeError("it has no value");
  }
}

type Evaluate = <T>(a: T, x: T, ar: Arithmetic<T>) => T;

/** On the recorder, an expression as a function that copies it in whole, with both cases of every `if`. */
export function replayOn<T>(expression: Expression, ar: Arithmetic<T>): Evaluator<T> | undefined {
  return (ar as { [INSERT]?: (expression: Expression) => Evaluator<T> })[INSERT]?.(expression);
}

function trace(evaluate: Evaluate): Expression {
  const builder = new Builder();
  let testsX = false;
  const emit =
    (op: Operation) =>
    (left: Recorded, second: Recorded): Recorded => {
      const right = OPERATIONS[op].arity === 1 ? left : second;
      if (!(left instanceof Recorded && right instanceof Recorded) || builder.nodes.length > MOST_NODES)
        throw new TypeError(op);
      const constant =
        left.constant === undefined || right.constant === undefined
          ? undefined
          : OPERATIONS[op].float(left.constant, right.constant, 0);
      return new Recorded(builder.apply(op, left.node, right.node), constant);
    };
  const operations = Object.keys(OPERATIONS).flatMap((op) => (op in float64 ? [[op, emit(op as Operation)]] : []));
  const from = (value: Numeric): Recorded => new Recorded(builder.constant(value), float64.from(value));
  const plain = (value: Recorded): number => value.constant ?? value.valueOf();
  const isArgumentAgainstZero = (value: Recorded, other: Recorded): boolean => {
    testsX ||= value.node === X;
    return value.node <= X && other.constant === 0;
  };
  const recorder = defineArithmetic<Recorded>({
    ...Object.fromEntries(operations),
    [INSERT]: (expression: Expression) => (a: Recorded, x: Recorded) =>
      new Recorded(builder.insert(expression, a.node, x.node)),
    name: float64.name,
    roundoff: from(float64.roundoff),
    is: (value) => value instanceof Recorded,
    from,
    pi: () => new Recorded(builder.constant("pi"), Math.PI),
    toNumber: plain,
    toOutput: plain,
    compare(left, right) {
      if (isArgumentAgainstZero(left, right)) return 1;
      return isArgumentAgainstZero(right, left) ? -1 : float64.compare(plain(left), plain(right));
    },
  });
  const positive = evaluate(new Recorded(A), new Recorded(X), recorder).node;
  if (!testsX) return builder.finish(positive);
  const atZero = evaluate(new Recorded(A), recorder.zero, recorder).node;
  return builder.finish(builder.apply("select", positive, atZero, builder.apply("sub", recorder.zero.node, X)));
}

/**
 * Records a function that is written against `Arithmetic<T>`, as it is for a > 0. Undefined for one that works on
 * plain numbers, or branches on its arguments other than to test them for 0.
 */
export function record(evaluate: Evaluate): Expression | undefined {
  try {
    const expression = trace(evaluate);
    const replay = evaluator(expression, float64);
    const agrees = (a: number, x: number): boolean => Object.is(replay(a, x) + 0, evaluate(a, x, float64) + 0);
    return CHECK_POINTS.every((a) => CHECK_POINTS.every((x) => agrees(a, x))) ? expression : undefined;
  } catch {
    return undefined;
  }
}
