import { tieMargin } from "@overlap-minmax/arithmetic";
import { type IndexList, type Kernel, type Ledger, LOOSE, type Step, type StepRow } from "@overlap-minmax/problem";
import { floorInTightRow, floorOf, leastValue } from "./floor.js";
import { completeOrder } from "./order.js";

export interface IterationOptions {
  /** Variables to take first. The rest follow in natural order. */
  readonly order?: IndexList;
  /** Variables known to be binding, which need no search. */
  readonly binding?: readonly number[];
  /** Whether each step lists its rows' figures. Default false. */
  readonly detail?: boolean;
}

const NO_ROWS: readonly never[] = Object.freeze([]);

/** What each row needs from variable j, and the least value that gives it, before the variable drops. */
function rowFigures<T>({ model }: Kernel<T>, ledger: Ledger<T>, j: number): Omit<StepRow<T>, "slack">[] {
  const { ar, overlap, b } = model;
  const current = ledger.x[j];
  const figures: Omit<StepRow<T>, "slack">[] = [];
  model.forColumn(j, (row, a) => {
    const loose = ledger.standing(row) === LOOSE;
    const needed = ar.sub(overlap.evaluate(a, current), loose ? ledger.balance(row) : ar.zero);
    const least = loose
      ? leastValue(model, { row, a, target: needed, margin: tieMargin(ar, b[row]) }, ar.zero, current)
      : floorInTightRow(model, row, a, j, current);
    figures.push({ constraint: row, needed, least });
  });
  return figures;
}

/** Lowers variable j as far as it can go. */
function takeStep<T>(kernel: Kernel<T>, ledger: Ledger<T>, j: number, detail = false): Step<T> {
  const { ar } = kernel.model;
  const from = ledger.x[j];
  const figures = detail ? rowFigures(kernel, ledger, j) : undefined;
  const { value: to, row } = floorOf(kernel, ledger, j);
  if (ar.compare(to, from) < 0) ledger.lower(j, to);
  const rows = figures?.map((figure) => {
    const i = figure.constraint;
    return { ...figure, slack: ledger.standing(i) === LOOSE ? ledger.balance(i) : ar.zero };
  });
  return { variable: j, binding: false, from, to, stoppedBy: row, rows: rows ?? NO_ROWS };
}

/** Checks the order, and gives the step for each place in it. */
function plan<T>(kernel: Kernel<T>, ledger: Ledger<T>, options: IterationOptions): (place: number) => Step<T> {
  const { columns, monitor } = kernel.model;
  const order = completeOrder(options.order, columns);
  const binding = new Uint8Array(columns);
  for (const j of options.binding ?? []) binding[j] = 1;
  return (place) => {
    const j = order[place];
    if (place % 16 === 0) monitor.advance("iteration", place, columns);
    if (!binding[j]) return takeStep(kernel, ledger, j, options.detail);
    return { variable: j, binding: true, from: ledger.x[j], to: ledger.x[j], stoppedBy: null, rows: NO_ROWS };
  };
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
  const step = plan(kernel, ledger, options);
  return (function* () {
    for (let place = 0; place < kernel.model.columns; place++) yield step(place);
  })();
}

/** Runs the whole iteration, and returns the ledger that it lowered. */
export function sweep<T>(kernel: Kernel<T>, ledger: Ledger<T>, options: IterationOptions = {}): Ledger<T> {
  const step = plan(kernel, ledger, options);
  for (let place = 0; place < kernel.model.columns; place++) step(place);
  return ledger;
}
