import { type Arithmetic, defineArithmetic, float64, type Numeric } from "@overlap-minmax/arithmetic";
import { constantOn } from "./evaluate.js";
import { A, BINARY, Builder, type Expression, fold, type Operation, UNARY, X } from "./graph.js";

const MOST_NODES = 2000;
const PROBES = [0.125, 0.3, 0.5, 0.7, 1];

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

function trace(evaluate: Evaluate): Expression {
  const builder = new Builder();
  const emit =
    (op: Operation, unary: boolean) =>
    (left: Recorded, second: Recorded): Recorded => {
      const right = unary ? left : second;
      if (!(left instanceof Recorded && right instanceof Recorded) || builder.nodes.length > MOST_NODES)
        throw new TypeError(op);
      const constant =
        left.constant === undefined || right.constant === undefined
          ? undefined
          : float64[op](left.constant, right.constant);
      return new Recorded(builder.apply(op, left.node, right.node), constant);
    };
  const operations = Object.fromEntries([
    ...UNARY.map((op) => [op, emit(op, true)]),
    ...BINARY.map((op) => [op, emit(op, false)]),
  ]);
  const from = (value: Numeric): Recorded => new Recorded(builder.constant(value), float64.from(value));
  const plain = (value: Recorded): number => value.constant ?? value.valueOf();
  const isArgument = (value: Recorded): boolean => value.node <= X;
  const recorder = defineArithmetic<Recorded>({
    ...(operations as Pick<Arithmetic<Recorded>, Operation>),
    name: float64.name,
    roundoff: from(float64.roundoff),
    is: (value) => value instanceof Recorded,
    from,
    pi: () => new Recorded(builder.constant("pi"), Math.PI),
    toNumber: plain,
    toOutput: plain,
    compare(left, right) {
      if (isArgument(left) && right.constant === 0) return 1;
      return isArgument(right) && left.constant === 0 ? -1 : float64.compare(plain(left), plain(right));
    },
  });
  return builder.finish(evaluate(new Recorded(A), new Recorded(X), recorder).node);
}

/**
 * Records a function that is written against `Arithmetic<T>`, as it is for a > 0 and x > 0. Undefined for one that
 * works on plain numbers, or branches on its arguments other than to test them for 0.
 */
export function record(evaluate: Evaluate): Expression | undefined {
  try {
    const expression = trace(evaluate);
    const replay = (a: number, x: number): number =>
      fold(
        expression,
        [a, x],
        (node) => constantOn(float64, node),
        (op, left, right) => float64[op](left, right),
      );
    const agrees = (a: number, x: number): boolean => Object.is(replay(a, x) + 0, evaluate(a, x, float64) + 0);
    return PROBES.every((a) => PROBES.every((x) => agrees(a, x))) ? expression : undefined;
  } catch {
    return undefined;
  }
}
