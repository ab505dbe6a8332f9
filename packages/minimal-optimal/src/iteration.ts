import { tieMargin } from "@overlap-minmax/arithmetic";
import { type IndexList, type Kernel, type Ledger, LOOSE, type Step, type StepRow } from "@overlap-minmax/problem";
import type { Witness } from "./deprecated.js";
import { floorInTightRow, floorOf, needsWholeTerm, spareIn } from "./floor.js";
import { leastValue } from "./inverse.js";
import { completeOrder } from "./order.js";
import { sweepInBatches } from "./sweep.js";

export interface IterationOptions {
  /** Variables to take first. The rest follow in natural order. */
  readonly order?: IndexList;
  /** Variables known to be binding, which need no search. */
  readonly binding?: readonly number[];
  /** Whether each step lists its rows' figures. Default false. */
  readonly detail?: boolean;
  /** @deprecated In a sweep: told of each variable. A result's `uncertain` takes its place. */
  readonly doubts?: Witness;
}

const NO_ROWS: readonly never[] = Object.freeze([]);

/** What each row needs from variable j, and the least value that gives it, before the variable drops. */
function rowFigures<T>({ model }: Kernel<T>, ledger: Ledger<T>, j: number): Omit<StepRow<T>, "slack">[] {
  const { ar, overlap, b } = model;
  const current = ledger.x[j];
  const figures: Omit<StepRow<T>, "slack">[] = [];
  model.forColumn(j, (row, a) => {
    const loose = !needsWholeTerm(model, ledger, row, j);
    const needed = ar.sub(overlap.evaluate(a, current), loose ? spareIn(ledger, row, j) : ar.zero);
    const least = loose
      ? leastValue(model, { a, target: needed, margin: tieMargin(ar, b[row]) }, ar.zero, current)
      : floorInTightRow(model, row, a, j, current);
    figures.push({ constraint: row, needed, least });
  });
  return figures;
}

function takeStep<T>(kernel: Kernel<T>, ledger: Ledger<T>, j: number, detail = false): Step<T> {
  const { ar } = kernel.model;
  const from = ledger.x[j];
  const figures = detail ? rowFigures(kernel, ledger, j) : undefined;
  const { value, row: stoppedBy } = floorOf(kernel, ledger, j);
  if (ar.compare(value, from) < 0) ledger.lower(j, value);
  const rows = figures?.map((figure) => {
    const i = figure.constraint;
    return { ...figure, slack: ledger.standing(i) === LOOSE ? ledger.balance(i) : ar.zero };
  });
  return { variable: j, binding: false, from, to: ledger.x[j], stoppedBy, rows: rows ?? NO_ROWS };
}

/**
 * The iteration, one lazy step for each variable. It lowers `ledger`, which must start feasible, and leaves it minimal:
 * later steps only remove slack, so no earlier variable gets room again. Linear in the stored entries.
 */
export function iterate<T>(
  kernel: Kernel<T>,
  ledger: Ledger<T>,
  options: IterationOptions = {},
): Generator<Step<T>, void> {
  const { columns, monitor } = kernel.model;
  const order = completeOrder(options.order, columns);
  const binding = new Set(options.binding);
  return (function* () {
    for (const [place, j] of order.entries()) {
      monitor.advance("iteration", place, columns);
      const value = ledger.x[j];
      yield binding.has(j)
        ? { variable: j, binding: true, from: value, to: value, stoppedBy: null, rows: NO_ROWS }
        : takeStep(kernel, ledger, j, options.detail);
    }
  })();
}

/** `sweep`, pausing after each batch of variables. */
export function* sweepInSteps<T>(
  kernel: Kernel<T>,
  ledger: Ledger<T>,
  { order, binding, doubts }: IterationOptions = {},
): Generator<void, void, void> {
  if (!doubts)
    return yield* sweepInBatches(kernel, ledger, { order: completeOrder(order, kernel.model.columns), binding });
  for (const { variable, from, to } of iterate(kernel, ledger, { order, binding })) {
    if (from === to) doubts.held(ledger, variable);
    else doubts.lowered(ledger, variable, from);
    yield;
  }
}

/** Runs the whole iteration with no record of its steps, and returns the ledger that it lowered. */
export function sweep<T>(kernel: Kernel<T>, ledger: Ledger<T>, options: IterationOptions = {}): Ledger<T> {
  for (const _ of sweepInSteps(kernel, ledger, options));
  return ledger;
}
