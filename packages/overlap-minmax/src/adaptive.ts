import { type Arithmetic, float64, MAX_PRECISION, MinmaxError } from "@overlap-minmax/arithmetic";
import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { lower } from "@overlap-minmax/expression";
import { isOperation, OPERATIONS } from "@overlap-minmax/expression/internal";
import type { Infeasible, Model, Result } from "@overlap-minmax/problem";
import { type AnyProblem, type CommonOptions, type Prepared, prepare } from "./prepare.js";
import { type SolveOptions, solvePrepared } from "./select.js";

const FIRST_DIGITS = 40;

/** Entries times digits. Beyond this, one solve on decimal takes minutes. */
const MOST_WORK = 2e7;

/** On decimal.js a logarithm, an exponential or a real power costs about (digits / 7)² multiplications. */
const SERIES_DIGITS = 7;

/** The cost of a solve, in entries times digits. */
function workOf({ overlap, entries }: Model<unknown>, digits: number): number {
  const nodes = overlap.expression ? lower(overlap.expression).nodes : [];
  const series = nodes.filter(({ op }) => isOperation(op) && !OPERATIONS[op].block).length;
  return entries.length * digits * (1 + series * (digits / SERIES_DIGITS) ** 2);
}

/** Decimal arithmetic that returns plain numbers, and so needs only their digits to be right. */
function decimalForNumbers(digits: number): Arithmetic<unknown> {
  const ar = decimal(digits);
  return { ...ar, resolution: ar.from(float64.roundoff), toOutput: ar.toNumber };
}

/** The solution that a result holds, if any. */
const solutionOf = (result: Result): Infeasible["bestEffort"] =>
  result.status === "optimal" ? result : result.bestEffort;

/** The result; or else the error, if it is one that more digits may cure. */
function attempt(prepared: Prepared, options: SolveOptions): Result | MinmaxError {
  try {
    return solvePrepared(prepared, options);
  } catch (error) {
    if (error instanceof MinmaxError && ["underflow", "solver-failure", "invalid-overlap"].includes(error.code))
      return error;
    throw error;
  }
}

/** Whether two solves gave the same values, and left the same ones uncertain. */
function isUnchanged(before: Result, after: Result): boolean {
  const [p, q] = [before, after].map(solutionOf);
  return String(p?.uncertain) === String(q?.uncertain) && p?.x.every((value, j) => value === q?.x[j]) === true;
}

/** The digits that it takes to hold a row's smallest entry beside a demand of 1. Fewer may hide a difference. */
function digitsSpanned({ problem: { matrix, b } }: Model<unknown>): number {
  const smallest = (least: number, value: number): number => (value > 0 && value < least ? value : least);
  return -Math.log10(b.values.reduce(smallest, matrix.entries.values.reduce(smallest, 1)));
}

/** Solves on float64, and then with twice the digits each time, while that can settle what is uncertain. */
export function settle(first: Prepared, options: SolveOptions): { prepared: Prepared; result: Result } {
  const { model } = first.system;
  const { precision = MAX_PRECISION } = options;
  const runsOnDecimal = model.overlap.expression !== undefined || model.overlap.source.evaluate.length >= 3;
  let [prepared, result] = [first, attempt(first, options)];
  for (let digits = 0, hasGained = true; result instanceof MinmaxError || solutionOf(result)?.uncertain?.length; ) {
    const next = Math.min(Math.max(FIRST_DIGITS, 2 * digits), precision);
    const reasons = {
      "plain-function": !runsOnDecimal,
      "no-gain": !hasGained,
      precision: next === digits,
      "size-limit": workOf(model, next) > MOST_WORK,
    };
    const unsettled = (Object.keys(reasons) as (keyof typeof reasons)[]).find((reason) => reasons[reason]);
    if (result instanceof MinmaxError && (unsettled || digits > 0)) throw result;
    if (unsettled && !(result instanceof MinmaxError)) return { prepared, result: { ...result, unsettled } };
    const on = first.withBackend(decimalForNumbers(next));
    const provenance = { ...on.provenance, digits: next };
    const before = result;
    prepared = { ...on, provenance, infeasible: (raw) => ({ ...on.infeasible(raw), ...provenance }) };
    result = attempt(prepared, options);
    if (!(before instanceof MinmaxError || result instanceof MinmaxError) && digits > digitsSpanned(model))
      hasGained = !isUnchanged(before, result);
    digits = next;
  }
  return { prepared, result };
}

/** As `prepare`; but on `adaptive`, with the digits that the solution in this order turns out to need. */
export function prepareSettled(
  problem: AnyProblem,
  options: CommonOptions & Pick<SolveOptions, "order" | "level">,
  ownKeys: readonly string[],
): Prepared {
  const prepared = prepare(problem, options, ownKeys);
  return options.backend === "adaptive" ? settle(prepared, options).prepared : prepared;
}
