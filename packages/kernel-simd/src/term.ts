import { type Expression, ON_A, type Operation } from "@overlap-minmax/expression";
import { cubeRoot, type Keep, sine } from "./elementary.js";
import { type Code, type Func, lanes, V128 } from "./wasm.js";

/** A lowered expression, and the zero arguments at which it gives something other than the 0 that is meant. */
export interface Program extends Expression {
  readonly maskA: boolean;
  readonly maskX: boolean;
}

const NATIVE = ["add", "sub", "mul", "div", "min", "max", "abs", "sqrt"] as const;
const CHEAP: readonly string[] = ["a", "x", "number", "add", "sub", "mul", "min", "max", "abs"];

/** The costly nodes that depend on x alone, and so are computed once for all rows. */
export function hoisted({ nodes }: Program, most: number): number[] {
  const costly: boolean[] = [];
  for (const { op, left, right } of nodes)
    costly.push(!CHEAP.includes(op) || (op !== "number" && (costly[left] || costly[right])));
  const used = nodes.flatMap(({ left, right, depends }) => (depends & ON_A ? [left, right] : []));
  return [...new Set(used)].filter((k) => costly[k] && !(nodes[k].depends & ON_A)).slice(0, most);
}

/** Writes the code for the nodes of a program, each once, on two lanes. */
export class TermWriter {
  readonly code: Code[] = [];

  /** `known` has the code for a, for x, and for any other node that needs no computing. */
  constructor(
    private readonly func: Func,
    private readonly program: Program,
    readonly known: Map<number, Code>,
  ) {}

  readonly keep: Keep = (value) => {
    const local = this.func.local(V128);
    this.code.push(local.set(value));
    return local;
  };

  node(k: number): Code {
    const { op, left, right, value } = this.program.nodes[k];
    let code = this.known.get(k);
    code ??=
      op === "number"
        ? this.func.constant(Number(value))
        : this.keep(this.apply(op as Operation, this.node(left), this.node(right)));
    this.known.set(k, code);
    return code;
  }

  term(): Code {
    const { func, program } = this;
    const masks = [program.maskA, program.maskX].flatMap((masked, k) =>
      masked ? [lanes.differs(this.node(k), func.constant(0))] : [],
    );
    return this.keep(masks.reduce((value, mask) => lanes.and(value, mask), this.node(program.result)));
  }

  private apply(op: Operation, left: Code, right: Code): Code {
    const { func, keep } = this;
    const native = NATIVE.find((one) => one === op);
    if (native) return native === "abs" || native === "sqrt" ? lanes[native](left) : lanes[native](left, right);
    if (op === "cbrt") return cubeRoot(func, keep, left);
    if (op === "sin") return sine(func, keep, left);
    // The engine's own function, a lane at a time.
    const call = (lane: number): Code =>
      func.module.callMath(op, lanes.get(left, lane), op === "pow" ? lanes.get(right, lane) : []);
    return lanes.with(lanes.splat(call(0)), 1, call(1));
  }
}
