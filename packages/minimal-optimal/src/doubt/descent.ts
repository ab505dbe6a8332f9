import type { Vector } from "@overlap-minmax/arithmetic";
import { type Box, type Ledger, levelOf, lowerOf, TIGHT } from "@overlap-minmax/problem";
import type { Doubts, LevelError } from "./doubts.js";

/** A row has stopped a common descent. */
interface Stop<T> extends LevelError<T> {
  readonly row: number;
  /** What the row may have to spare, if another row can have stopped the descent first. */
  readonly slack?: T;
}

/** The error bounds of leximax, in which variables go down together and inherit the error of their common level. */
export class DescentDoubts<T> {
  private readonly stoppers = new Set<number>();

  constructor(private readonly doubts: Doubts<T>) {}

  /** Row i has stopped a common descent of the variables of `box` at a level. No other row stops it above `next`. */
  stoppedAt(i: number, box: Box<T>, level: T, from: T, next: T): Stop<T> {
    const { doubts } = this;
    const { ar } = doubts.model;
    const error = doubts.levelErrorOf([i], box, level, from);
    const isContested = ar.compare(ar.sub(level, next), doubts.gauge.toleranceAt(level)) <= 0;
    this.stoppers.add(i);
    return { ...error, row: i, slack: isContested ? doubts.errorOf(i) : undefined };
  }

  /** That descent leaves variable j at `x`: at `value`, where the level has it, or down its plateau in a row's entry a. */
  floored(j: number, a: T, x: T, value: T, { above, below, slack, row }: Stop<T>): void {
    const { doubts } = this;
    const { gauge, model } = doubts;
    const { ar } = model;
    const step = gauge.toleranceAt(value);
    const term = model.overlap.evaluate(a, x);
    const loss = (move: T): T => gauge.loss(a, x, term, move);
    const slides = ar.compare(ar.sub(value, x), step) > 0;
    // A lower level would leave a variable that slides at the same end of its plateau.
    const inherited = ar.div(slides ? above : ar.max(above, below), levelOf(ar, model.box, j, ar.one));
    const reach = (amount: T): T => gauge.distance(amount, loss, step, ar.sub(x, lowerOf(ar, model.box, j)));
    const contested = slack === undefined ? ar.zero : reach(slack);
    const mayJump = (): boolean =>
      (gauge.isFaint(term) && x !== a) ||
      (ar.compare(
        ar.sub(model.overlap.evaluate(a, ar.min(ar.one, ar.add(value, step))), term),
        gauge.roundingOf(term),
      ) > 0 &&
        !gauge.believesTie(row, doubts.errorOf(row)));
    let own = slides || gauge.cancels ? reach(gauge.roundingOf(term)) : ar.zero;
    if (ar.compare(contested, step) > 0) own = contested;
    if (slides && mayJump()) own = ar.sub(value, x);
    const error = slides && ar.compare(inherited, step) < 0 ? own : ar.max(own, inherited);
    doubts.settle(
      doubts.top.ledger,
      j,
      x,
      doubts.top.ledger.x[j],
      ar.compare(own, step) > 0 ? ar.max(error, ar.sub(value, x)) : error,
    );
  }

  /** The descent has ended. A row that only seems to tie on its plateaus may have stopped it far sooner. */
  descended(ledger: Ledger<T>): void {
    const { doubts } = this;
    const { gauge, model } = doubts;
    const { ar } = model;
    const { evaluate } = model.overlap;
    for (const i of ledger.rowsThatAre(TIGHT)) {
      const error = doubts.errorOf(i);
      if (doubts.everything || ar.compare(model.b[i], ar.zero) === 0 || gauge.believesTie(i, error)) continue;
      let [near, far] = [ar.zero, ar.zero];
      model.forRow(i, (j, a) => {
        const [x, top] = [ledger.x[j], model.box.upper?.[j] ?? ar.one];
        const term = evaluate(a, x);
        near = ar.add(near, ar.sub(evaluate(a, ar.min(top, ar.add(x, gauge.toleranceAt(x)))), term));
        far = ar.add(far, ar.sub(evaluate(a, top), term));
      });
      doubts.everything = (!this.stoppers.has(i) || ar.compare(near, error) < 0) && ar.compare(far, ar.zero) > 0;
    }
  }

  /** In exact arithmetic a descent ends at a minimal point, so a variable that could still be lowered is in doubt. */
  slid(from: Vector<T>, to: Vector<T>): void {
    const { doubts } = this;
    const {
      gauge,
      model: { ar },
    } = doubts;
    for (let j = 0; j < to.length; j++)
      if (ar.compare(ar.sub(from[j], to[j]), gauge.toleranceAt(from[j])) > 0) doubts.listed[j] = 1;
  }
}
