// Row generation, for the selections that need an ordinary problem. One is made in a problem that has a row for only some
// losses. Wherever its answer fails under another loss, that loss gets a row too. An answer that survives is the answer
// to the whole problem: every selection is the best of the feasible points by some order, and this one is the best of a
// larger set.
import { MinmaxError, type Vector } from "@overlap-minmax/arithmetic";
import { type FaultPoint, type FaultSystem, LossList } from "@overlap-minmax/faults/internal";
import { sweepPoint } from "@overlap-minmax/minimal-optimal/internal";
import { SHORT } from "@overlap-minmax/problem";
import { optimumOf, type Plan, planFrom } from "../plan.js";

export class Rounds {
  /** The rows of the ordinary problem. */
  readonly rows: LossList;
  /** The last point that was tested. */
  private tested?: FaultPoint<unknown>;

  /** `whole` is the plan of the problem with faults. Its points are left as they are. */
  constructor(
    readonly system: FaultSystem<unknown>,
    private readonly whole: Plan,
  ) {
    const point = whole.optimum.point as FaultPoint<unknown>;
    this.rows = new LossList(system.b.length);
    this.rows.addCritical(point, whole.optimum.critical);
    // A problem needs a row, even if none is critical.
    this.rows.add(point.lossOf(0));
  }

  /** Sweeps the problem with faults itself, from a feasible point, and gives a row to each loss that sets a floor. */
  foresee(order: Int32Array, from: Vector<unknown> = this.whole.top.point.x.slice()): Vector<unknown> {
    const point = this.system.at(from);
    for (const i of this.whole.top.critical) point.tighten(i);
    point.onFloor = (loss) => this.rows.add(loss);
    return sweepPoint(this.system, point, { order }).x;
  }

  /** A fresh plan of the ordinary problem. */
  plan(): Plan {
    const prepared = this.whole.prepared.withLosses(this.rows.losses);
    const optimum = optimumOf(prepared.system);
    if (optimum) return planFrom(prepared, optimum, this.whole.level);
    throw new MinmaxError("solver-failure", "faults", "a row that holds after its worst loss fails after a lesser one");
  }

  /** Whether x holds under every loss. If not, the worst loss of each row that fails is added. */
  survives(x: Vector<unknown>): boolean {
    const { rows } = this;
    const [point, before] = [this.system.at(x), rows.losses.length];
    this.tested = point;
    // A row that is short under a loss that has its row is short by a rounding, and the final check judges that.
    for (const i of point.rowsThatAre(SHORT)) rows.add(point.lossOf(i));
    return rows.losses.length === before;
  }

  /** A minimal point that survives, near the last one that did not: the variables of its short rows start again at the top. */
  mended(order: Int32Array): Vector<unknown> {
    const top = this.whole.top.point.x;
    const x = (this.tested?.x ?? top).slice();
    for (const i of this.tested?.rowsThatAre(SHORT) ?? [])
      this.system.model.forRow(i, (j) => {
        x[j] = top[j];
      });
    return this.foresee(order, x);
  }
}
