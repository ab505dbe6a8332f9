import { type Arithmetic, float64, MAX_PRECISION, MinmaxError } from "@overlap-minmax/arithmetic";
import { decimal } from "@overlap-minmax/arithmetic-decimal";
import type { Result } from "@overlap-minmax/problem";
import { type AnyProblem, type CommonOptions, type Prepared, prepare } from "./prepare.js";
import { type SolveOptions, solvePrepared } from "./select.js";

const FIRST_DIGITS = 40;

/** Entries times digits. Beyond this, one solve on decimal takes minutes. */
const MOST_WORK = 2e7;

/** Decimal arithmetic that returns plain numbers, and so needs only their digits to be right. */
function decimalForNumbers(digits: number): Arithmetic<unknown> {
  const ar = decimal(digits);
  return { ...ar, resolution: ar.from(float64.roundoff), toOutput: ar.toNumber };
}

const isInDoubt = (result: Result): boolean =>
  ((result.status === "optimal" ? result : result.bestEffort)?.uncertain?.length ?? 0) > 0;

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

/** Solves on float64, and then with twice the digits each time, while anything is uncertain. */
export function settle(first: Prepared, options: SolveOptions): { prepared: Prepared; result: Result } {
  const { overlap, entries } = first.kernel.model;
  const runsOnDecimal = overlap.expression !== undefined || overlap.source.evaluate.length >= 3;
  const most = Math.min(options.precision ?? MAX_PRECISION, MOST_WORK / entries.length);
  let [prepared, result] = [first, attempt(first, options)];
  for (let digits = 0; runsOnDecimal && digits < most && (result instanceof MinmaxError || isInDoubt(result)); ) {
    const next = Math.min(Math.max(FIRST_DIGITS, 2 * digits), options.precision ?? MAX_PRECISION);
    if (next > most || (result instanceof MinmaxError && digits > 0)) break;
    digits = next;
    const on = first.withBackend(decimalForNumbers(digits));
    const provenance = { ...on.provenance, digits };
    prepared = { ...on, provenance, infeasible: (raw) => ({ ...on.infeasible(raw), ...provenance }) };
    result = attempt(prepared, options);
  }
  if (result instanceof MinmaxError) throw result;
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
