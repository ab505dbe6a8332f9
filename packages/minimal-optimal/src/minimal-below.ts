import { MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import {
  type AnyList,
  constraintName,
  lowerOf,
  type OutputOf,
  outputViolations,
  type PieceOptions,
  type PlainProblem,
  pieceKernel,
  readPoint,
  upperOf,
  violationOf,
} from "@overlap-minmax/problem";
import { confirm, failingRows, withinBounds } from "./feasibility.js";
import { completeOrder, type Order, orderOf } from "./order.js";
import { sweepInBatches } from "./sweep.js";

export interface MinimalOptions<T = number> extends PieceOptions<T> {
  /** Variables to lower first, by index or by name. The rest follow in natural order. */
  readonly order?: Order;
}

export interface Minimal<V = number> {
  /** At or below the given x, and no variable can drop further. */
  readonly x: V[];
  readonly slack: V[];
}

/** Lowers a feasible x until no variable can drop. From the uniform solution, that gives a minimal-optimal one. */
export function minimalBelow<T = number>(
  problem: PlainProblem,
  x: AnyList,
  options?: MinimalOptions<T>,
): Minimal<OutputOf<T>>;
export function minimalBelow<T>(problem: PlainProblem, x: AnyList, options: MinimalOptions<T> = {}): Minimal<Numeric> {
  const kernel = pieceKernel(problem, options, ["order"]);
  const { model } = kernel;
  const { ar, box } = model;
  const order = orderOf(model.problem, options.order);
  const given = readPoint(model, x);
  const {
    point,
    outOfBounds: [j],
  } = withinBounds(model, given, ar.zero);
  if (j !== undefined) {
    const [value, lower, upper] = [given[j], lowerOf(ar, box, j), upperOf(ar, box, j)].map((one) => model.out(one));
    throw new MinmaxError("out-of-range", `x[${j}]`, `expected a number from ${lower} to ${upper}, got ${value}`);
  }
  const ledger = kernel.ledger(point);
  const [row] = failingRows(kernel, ledger, ar.zero);
  if (row !== undefined) {
    const [{ required, reachable }] = outputViolations(model, [violationOf(kernel, ledger, row)]);
    const hint = ar.exact ? "; on exact, give closed forms, not decimals" : "";
    throw new MinmaxError(
      "out-of-range",
      "x",
      `it is infeasible: ${constraintName(model.problem, row)} needs ${required}, and gets ${reachable}${hint}`,
    );
  }
  for (const _ of sweepInBatches(kernel, ledger, { order: completeOrder(order, model.columns) }));
  const lowest = ledger.x;
  return { x: model.output(lowest), slack: model.outputSlacks(confirm(kernel, lowest, ledger).slacks()) };
}
