// The same algorithms for a program that holds a kernel and its ledgers.
import type { Vector } from "@overlap-minmax/arithmetic";
import type { Box, IndexList, Kernel, Ledger, Step, Uniform, Verdict } from "@overlap-minmax/problem";
import { checkSolution, ledgerOf, pointOf, systemOf, uniformPointOf } from "@overlap-minmax/problem/internal";
import type { Doubts, Witness } from "./deprecated.js";
import { enumerateBelow } from "./enumerate.js";
import { completeOrder } from "./order.js";
import { rangesBelow } from "./ranges.js";
import { stepsOf } from "./steps.js";
import { findBinding } from "./sums/binding.js";
import { enumerationPlan } from "./sums/enumeration.js";
import { fairest } from "./sums/leximax.js";
import { stepRows } from "./sums/step-rows.js";
import { judgePoint } from "./sums/verify.js";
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

/** The least level in [low, high] at which row i holds with the variables of `box`: bisection's `rowLevel`. */
export type LevelSearch<T> = (kernel: Kernel<T>, i: number, box: Box<T>, low: T, high: T) => T;

export interface Floor<T> {
  readonly value: T;
  /** The row that sets it; null for the variable's lower bound. */
  readonly row: number | null;
}

/** How low variable j can go with the others as they are. */
export function floorOf<T>(kernel: Kernel<T>, ledger: Ledger<T>, j: number): Floor<T> {
  const { value, row } = pointOf(kernel, ledger).floor(j);
  return { value, row };
}

/** The variables that cannot drop from the uniform solution, and so have that value in every optimal one. */
export function bindingVariables<T>(kernel: Kernel<T>, uniform: Uniform<T>): number[] {
  return findBinding(systemOf(kernel), uniformPointOf(kernel, uniform));
}

/** Each variable's least and greatest value over all optimal solutions. */
export function optimalRanges<T>(kernel: Kernel<T>, { ledger }: Uniform<T>): { min: T; max: T }[] {
  return rangesBelow(systemOf(kernel), pointOf(kernel, ledger));
}

/** The sweep, as one lazy step for each variable. It lowers `ledger`, which must start feasible, and leaves it minimal. */
export function iterate<T>(
  kernel: Kernel<T>,
  ledger: Ledger<T>,
  { order, binding, detail }: IterationOptions = {},
): Generator<Step<T>, void> {
  const [system, point] = [systemOf(kernel), pointOf(kernel, ledger)];
  const plan = { order: completeOrder(order, system.columns), binding };
  return stepsOf(system, point, plan, detail ? stepRows(system, point) : undefined);
}

/** `sweep`, pausing after each batch of variables. */
export function* sweepInSteps<T>(
  kernel: Kernel<T>,
  ledger: Ledger<T>,
  { order, binding, doubts }: IterationOptions = {},
): Generator<void, void, void> {
  const system = systemOf(kernel);
  if (!doubts)
    return yield* sweepInBatches(system, pointOf(kernel, ledger), {
      order: completeOrder(order, system.columns),
      binding,
    });
  for (const { variable, from, to } of iterate(kernel, ledger, { order, binding })) {
    if (from === to) doubts.held(ledger, variable);
    else doubts.lowered(ledger, variable, from);
    yield;
  }
}

/** Runs the whole sweep with no record of its steps, and returns the ledger that it lowered. */
export function sweep<T>(kernel: Kernel<T>, ledger: Ledger<T>, options: IterationOptions = {}): Ledger<T> {
  for (const _ of sweepInSteps(kernel, ledger, options));
  return ledger;
}

/** Lazily yields the distinct solutions that orders reach. It returns whether it got through within `maxStates`. */
export function enumerateSolutions<T>(
  kernel: Kernel<T>,
  { ledger }: Uniform<T>,
  binding: readonly number[],
  maxStates?: number,
): Generator<Vector<T>, boolean> {
  const system = systemOf(kernel);
  return enumerateBelow(system, pointOf(kernel, ledger), enumerationPlan(system, binding, maxStates));
}

/** The fairest solution below a uniform one, whose ledger it leaves as it is. `doubts` is deprecated. */
export function leximax<T>(
  kernel: Kernel<T>,
  uniform: Uniform<T>,
  search: LevelSearch<T>,
  doubts?: Doubts<T>,
): Vector<T> {
  const { x, stops } = fairest(systemOf(kernel), uniformPointOf(kernel, uniform), (...row) => search(kernel, ...row));
  doubts?.recorded(x, stops);
  return x;
}

/** Judges a given x, each of whose values is uncertain by `tolerance`. `optimum` is y*, or null if there is none. */
export function verifyPoint<T>(kernel: Kernel<T>, given: Vector<T>, optimum: T | null, tolerance: T): Verdict<T> {
  return judgePoint(systemOf(kernel), given, optimum, tolerance);
}

/** Sums every row afresh at x, and refuses a solution that misses one. `finished` is as in `Kernel.ledger`. */
export function confirm<T>(kernel: Kernel<T>, x: Vector<T>, finished?: Ledger<T>): Ledger<T> {
  return ledgerOf(checkSolution(systemOf(kernel), x, finished && pointOf(kernel, finished)));
}
