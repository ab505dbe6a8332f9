import { A, argumentsOf, isOperation, OPERATIONS, X } from "@overlap-minmax/expression/internal";
import { type Lane, lanesOn } from "./lanes.js";
import type { Program } from "./program.js";
import { type Code, type Func, lanes } from "./wasm.js";
import { Writer } from "./writer.js";

/** Writes the code for the nodes of a program, each once, on two lanes. */
export class TermWriter extends Writer {
  private readonly lanes = lanesOn(this);

  /** `known` has the code for a, for x, and for any other node that needs no computing. */
  constructor(
    func: Func,
    private readonly program: Program,
    readonly known: Map<number, Code>,
  ) {
    super(func);
  }

  node(k: number): Code {
    const code = this.known.get(k) ?? this.compute(k);
    this.known.set(k, code);
    return code;
  }

  /** O(0, x) is 0 by the solver's own rule. At x = 0, so is a value that is undefined or not above 0. */
  term(): Code {
    const { program } = this;
    const [value, zero] = [this.node(program.result), this.of(0)];
    const hasEntry = lanes.differs(this.node(A), zero);
    const counts = lanes.or(lanes.differs(this.node(X), zero), lanes.below(zero, value));
    return this.keep(lanes.and(value, program.zeroAtZero ? hasEntry : lanes.and(hasEntry, counts)));
  }

  private compute(k: number): Code {
    const { nodes, defined } = this.program;
    const { op, value } = nodes[k];
    if (!isOperation(op)) return this.of(Number(value));
    const [p, q, test] = argumentsOf(nodes[k]).map(
      (one): Lane => ({
        code: this.node(one),
        defined: defined[one],
        constant: nodes[one].value as number | undefined,
      }),
    );
    return OPERATIONS[op].lanes?.(this.lanes, p, q, test).code ?? this.keep(this.call(op, p.code, q.code));
  }
}
