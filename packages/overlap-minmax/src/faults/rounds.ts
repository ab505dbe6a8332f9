// Row generation. A selection is made in an ordinary problem that has a row for only some losses. Wherever its answer
// fails under another loss, that loss gets a row too. An answer that survives is the answer to the whole problem: every
// selection is the best of the feasible points by some order, and this one is the best of a larger set.
import { MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { solveUniform } from "@overlap-minmax/bisection";
import { bindingVariables, completeOrder, confirm } from "@overlap-minmax/minimal-optimal";
import { sweepLedger } from "@overlap-minmax/minimal-optimal/internal";
import { type Optimal, SHORT, TIGHT } from "@overlap-minmax/problem";
import { type Plan, planFrom } from "../plan.js";
import type { FaultKernel, FaultLedger } from "./kernel.js";
import type { Loss } from "./losses.js";

export class Rounds {
  readonly kernel: FaultKernel<unknown>;
  /** The rows of the ordinary problem. */
  readonly losses: Loss[] = [];
  /** For each constraint, those of its losses that have rows. */
  private readonly written = new Map<number, Loss[]>();
  private readonly binding: number[];
  /** The last point that was tested. */
  private tested?: FaultLedger<unknown>;

  /** `whole` is the plan of the problem with faults. Its ledgers are left as they are. */
  constructor(private readonly whole: Plan) {
    const { prepared, optimum, top } = whole;
    this.kernel = prepared.kernel as FaultKernel<unknown>;
    this.binding = bindingVariables(this.kernel, top);
    // A problem needs a row, even if none is critical.
    for (const constraint of [0, ...optimum.critical])
      this.add({ constraint, variables: optimum.ledger.lost?.(constraint) ?? [] });
  }

  /** Gives a loss a row, and says whether it had none. */
  add(loss: Loss): boolean {
    const known = this.written.get(loss.constraint) ?? [];
    if (known.some(({ variables }) => variables.every((j, k) => j === loss.variables[k]))) return false;
    known.push(loss);
    this.written.set(loss.constraint, known);
    this.losses.push(loss);
    return true;
  }

  /**
   * Sweeps the problem with faults itself, from the uniform solution or from a feasible point, and adds the losses that
   * it meets. For the sweep in that order those are all that matter, so one round is then enough.
   */
  foresee(order?: Int32Array, from: Vector<unknown> = this.whole.top.ledger.x.slice()): Vector<unknown> {
    const ledger = this.kernel.ledger(from);
    ledger.onLoss = (loss) => this.add(loss);
    return sweepLedger(this.kernel, ledger, { order: order ?? completeOrder(undefined, from.length) }).x;
  }

  /** A fresh plan of the ordinary problem. */
  plan(): Plan {
    const prepared = this.whole.prepared.withLosses(this.losses);
    const optimum = solveUniform(prepared.kernel);
    if (optimum.status === "optimal") return planFrom(prepared, optimum, this.whole.level);
    throw new MinmaxError("solver-failure", "faults", "a row that holds after its worst loss fails after a lesser one");
  }

  /** Whether x holds under every loss. If not, the worst loss of each row that fails is added. */
  survives(x: Vector<unknown>): boolean {
    const ledger = this.kernel.ledger(x);
    this.tested = ledger;
    // A row that is short under a loss that has its row is short by a rounding, and the final check judges that.
    return (
      ledger.rowsThatAre(SHORT).filter((constraint) => this.add({ constraint, variables: ledger.lost(constraint) }))
        .length === 0
    );
  }

  /** A minimal point that survives, near the last one that did not: the variables of its short rows start again at the top. */
  mended(order: Int32Array): Vector<unknown> {
    const top = this.whole.top.ledger.x;
    const x = (this.tested?.x ?? top).slice();
    for (const i of this.tested?.rowsThatAre(SHORT) ?? [])
      this.kernel.model.forRow(i, (j) => {
        x[j] = top[j];
      });
    return this.foresee(order, x);
  }

  /** The ordinary problem's result, with the rows' figures of the problem's own constraints in place of its own. */
  result(ordinary: Optimal, x: Vector<unknown>): Optimal {
    const { kernel, whole, tested } = this;
    const { ar, b } = kernel.model;
    const isChecked = tested?.x === x && tested.rowsThatAre(SHORT).length === 0;
    const ledger = isChecked ? tested : (confirm(kernel, x) as FaultLedger<unknown>);
    const tight = ledger.rowsThatAre(TIGHT).filter((i) => ar.compare(b[i], ar.zero) > 0);
    return {
      ...ordinary,
      slack: kernel.model.outputSlacks(ledger.slacks()),
      critical: whole.top.critical,
      binding: this.binding,
      ...(whole.level !== undefined && { optimum: whole.prepared.out(whole.optimum.level) }),
      worstLosses: tight.map((constraint) => ({ constraint, variables: ledger.lost(constraint) })),
      ...whole.prepared.provenance,
    };
  }
}
