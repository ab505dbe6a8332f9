import { tieMargin } from "@overlap-minmax/arithmetic";
import { type IndexList, type Kernel, type Ledger, LOOSE, type Step, type StepRow } from "@overlap-minmax/problem";
import { floorInTightRow, floorOf, leastValue } from "./floor.js";
import { completeOrder } from "./order.js";

/** Told of each variable as a sweep settles it. */
export interface Witness {
  held(ledger: Ledger<unknown>, j: number): void;
  lowered(ledger: Ledger<unknown>, j: number, from: unknown): void;
}

export interface IterationOptions {
  /** Variables to take first. The rest follow in natural order. */
  readonly order?: IndexList;
  /** Variables known to be binding, which need no search. */
  readonly binding?: readonly number[];
  /** Whether each step lists its rows' figures. Default false. */
  readonly detail?: boolean;
  /** In a sweep: collects error bounds. */
  readonly doubts?: Witness;
}

/** Variables that a sweep announces to its ledger at a time. */
const BATCH = 64;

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

/** Lowers variable j as far as it can go, and gives the row that stops it. */
function drop<T>(kernel: Kernel<T>, ledger: Ledger<T>, j: number): number | null {
  const { value, row } = floorOf(kernel, ledger, j);
  if (kernel.model.ar.compare(value, ledger.x[j]) < 0) ledger.lower(j, value);
  return row;
}

function takeStep<T>(kernel: Kernel<T>, ledger: Ledger<T>, j: number, detail = false): Step<T> {
  const { ar } = kernel.model;
  const from = ledger.x[j];
  const figures = detail ? rowFigures(kernel, ledger, j) : undefined;
  const stoppedBy = drop(kernel, ledger, j);
  const rows = figures?.map((figure) => {
    const i = figure.constraint;
    return { ...figure, slack: ledger.standing(i) === LOOSE ? ledger.balance(i) : ar.zero };
  });
  return { variable: j, binding: false, from, to: ledger.x[j], stoppedBy, rows: rows ?? NO_ROWS };
}

/** The checked and completed order, and a mark on each variable that needs no search. */
function plan(columns: number, options: IterationOptions): { order: Int32Array; held: Uint8Array } {
  const held = new Uint8Array(columns);
  for (const j of options.binding ?? []) held[j] = 1;
  return { order: completeOrder(options.order, columns), held };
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
  const { order, held } = plan(columns, options);
  return (function* () {
    for (const [place, j] of order.entries()) {
      monitor.advance("iteration", place, columns);
      const value = ledger.x[j];
      yield held[j]
        ? { variable: j, binding: true, from: value, to: value, stoppedBy: null, rows: NO_ROWS }
        : takeStep(kernel, ledger, j, options.detail);
    }
  })();
}

function dropAll<T>(
  kernel: Kernel<T>,
  ledger: Ledger<T>,
  variables: Int32Array,
  held: Uint8Array,
  doubts?: Witness,
): void {
  ledger.lookAhead?.(variables, held);
  for (let k = 0; k < variables.length; k++) {
    const j = variables[k];
    const from = ledger.x[j];
    if (!held[j]) drop(kernel, ledger, j);
    if (ledger.x[j] === from) doubts?.held(ledger, j);
    else doubts?.lowered(ledger, j, from);
  }
}

/** @internal `sweep`, pausing after each batch of variables. */
export function* sweepInSteps<T>(
  kernel: Kernel<T>,
  ledger: Ledger<T>,
  options: IterationOptions = {},
): Generator<void, void, void> {
  const { columns, monitor } = kernel.model;
  const { order, held } = plan(columns, options);
  for (let place = 0; place < columns; place += BATCH) {
    monitor.advance("iteration", place, columns);
    dropAll(kernel, ledger, order.subarray(place, place + BATCH), held, options.doubts);
    yield;
  }
}

/** Runs the whole iteration with no record of its steps, and returns the ledger that it lowered. */
export function sweep<T>(kernel: Kernel<T>, ledger: Ledger<T>, options: IterationOptions = {}): Ledger<T> {
  for (const _ of sweepInSteps(kernel, ledger, options));
  return ledger;
}
