import type { Numeric } from "@overlap-minmax/arithmetic";
import {
  type AnyList,
  type OutputOf,
  type PieceOptions,
  type PlainProblem,
  pieceKernel,
  readPoint,
} from "@overlap-minmax/problem";
import { checkSolution, feasiblePoint, KernelSystem } from "@overlap-minmax/problem/internal";
import { type Order, orderOf } from "./named-order.js";
import { completeOrder } from "./order.js";
import { emptyStops, slacksAfter } from "./stops.js";
import { sweepPoint } from "./sweep.js";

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
  const system = new KernelSystem(pieceKernel(problem, options, ["order"]));
  const { model } = system;
  const stops = emptyStops<T>(completeOrder(orderOf(model.problem, options.order), model.columns));
  const start = feasiblePoint(system, readPoint(model, x), "x");
  const lowest = sweepPoint(system, start, { order: stops.order, stoppedBy: stops.row });
  const slacks = slacksAfter(checkSolution(system, lowest.x, lowest), stops.row);
  return { x: model.output(lowest.x), slack: model.outputSlacks(slacks) };
}
