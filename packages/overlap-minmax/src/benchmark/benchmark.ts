import {
  checkArithmetic,
  DEFAULT_PRECISION,
  describe,
  MAX_PRECISION,
  messageOf,
  type Numeric,
} from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { decimal } from "@overlap-minmax/arithmetic-decimal";
import { largestDifference } from "@overlap-minmax/arithmetic-exact";
import { checkKeys, type Optimal, type Result, validateProblem } from "@overlap-minmax/problem";
import { BACKENDS, type Backend, resolveBackend } from "../backends.js";
import { type OverlapChoice, usableOverlap } from "../catalogue.js";
import type { AnyProblem, CommonOptions } from "../prepare.js";
import { solve } from "../solve.js";
import { verify } from "../verify.js";
import { type Attempt, Clock, type ClockOptions } from "./clock.js";
import { quartiles, repeat, timed } from "./timing.js";

export interface BenchmarkOptions extends ClockOptions {
  /** Names, or adapters made with `defineArithmetic`. Default: every built-in backend. */
  readonly backends?: readonly Backend[];
  /** As `solve` takes it, for each backend. */
  readonly precision?: number;
  /** Takes the place of the problem's own `overlap`. */
  readonly overlap?: OverlapChoice;
}

/** How one backend did. A figure that could not be had is null. */
export interface BackendBenchmark {
  readonly backend: string;
  /** That of its result; `error` if it gave none. */
  readonly status: "optimal" | "infeasible" | "error";
  /** The median time of one solve of the validated problem. */
  readonly milliseconds: number | null;
  /** The first and third quartiles of the times, between which half of the runs lie. Null for a single run. */
  readonly spread: readonly [number, number] | null;
  readonly runs: number;
  /** The largest difference between its x and the reference's, in the problem's units. Closed forms have none. */
  readonly error: number | null;
  /** The first of `exact`, `decimal` and `adaptive` that solves it in time, if that has more digits than this one. */
  readonly reference: string | null;
  /** Whether `verify` finds its answer optimal and minimal, and the reference agrees that there is one. */
  readonly check: "passed" | "failed" | "unfinished" | null;
  /** Why it gave no result, or why its check has not passed. */
  readonly reason?: string;
  /** y* and the kernel, as its result has them; and on an exact backend, the closed forms. */
  readonly objective?: Numeric;
  readonly kernel?: string;
  readonly exact?: Optimal["exact"];
}

type Verdict = Pick<BackendBenchmark, "check" | "reason">;

/** What all the solves of one benchmark share. */
interface Setting {
  readonly problem: AnyProblem;
  readonly options: Pick<CommonOptions, "overlap" | "precision">;
  readonly clock: Clock;
}

/** A backend's first run, and what `verify` made of it. */
type Trial = { readonly backend: Backend } & Attempt<{ result: Result; milliseconds: number; verdict: Verdict }>;

/** An answer against which those with fewer digits are measured. */
interface Reference {
  readonly result: Result;
  readonly digits: number;
}

const EXTRA_DIGITS = 40;

const nameOf = (backend: Backend): string => (typeof backend === "string" ? backend : backend.name);

/** The digits that a backend's answers have. One whose roundoff is no number is trusted for none. */
function digitsOf(backend: Backend, precision = DEFAULT_PRECISION): number {
  if (backend === "decimal" || backend === "exact") return precision;
  const ar = resolveBackend({ backend });
  return ar.exact ? precision : Math.ceil(-Math.log10(ar.toNumber(ar.roundoff))) || 0;
}

function judge({ problem, options, clock }: Setting, backend: Backend, result: Result): Verdict {
  // `verify` runs on the backend itself, which proves little if its arithmetic is wrong.
  const [broken] = typeof backend === "string" ? [] : checkArithmetic(backend);
  if (broken) return { check: "failed", reason: `it breaks a law of arithmetic: ${broken}` };
  if (result.status === "infeasible") return { check: "passed" };
  const found = clock.attempt(`checking ${nameOf(backend)}`, (watched) =>
    verify(problem, result.exact ?? result.x, { ...options, ...watched, backend }),
  );
  if (!found.value) return { check: found.isLate ? "unfinished" : "failed", reason: `in the check, ${found.reason}` };
  const lacking = (["feasible", "optimal", "minimal"] as const).find((quality) => !found.value[quality]);
  return lacking ? { check: "failed", reason: `its answer is not ${lacking}` } : { check: "passed" };
}

function tryBackend(setting: Setting, backend: Backend): Trial {
  const { problem, options, clock } = setting;
  const first = clock.attempt(`solving on ${nameOf(backend)}`, (watched) =>
    timed((): Result => solve(problem, { ...options, ...watched, backend })),
  );
  if (!first.value) return { backend, ...first };
  const { value: result, milliseconds } = first.value;
  return { backend, value: { result, milliseconds, verdict: judge(setting, backend, result) } };
}

/** The best answer that can be had in the time. A backend that has failed with fewer digits is not tried again. */
function findReference({ problem, options, clock }: Setting, trials: readonly Trial[]): Reference | undefined {
  const held = trials.flatMap(({ backend, value }) => (value ? [digitsOf(backend, options.precision)] : []));
  const precision = Math.min(MAX_PRECISION, EXTRA_DIGITS + Math.max(0, ...held));
  for (const backend of ["exact", "decimal", "adaptive"] as const) {
    const trial = trials.find((one) => one.backend === backend);
    const digits = digitsOf(backend, precision);
    if ((trial && !trial.value) || !held.some((fewer) => fewer < digits)) continue;
    const { value } = clock.attempt(
      `the reference, on ${backend}`,
      (watched): Result => solve(problem, { ...options, ...watched, backend, precision }),
    );
    if (value) return { result: value, digits };
    if (trial?.value) return { result: trial.value.result, digits: digitsOf(backend, options.precision) };
  }
  return undefined;
}

function against(
  reference: Reference | undefined,
  { backend, value }: Trial,
  precision: number | undefined,
): Pick<BackendBenchmark, "error" | "reference"> & Partial<Verdict> {
  if (backend === "exact" && value) return { error: value.result.x ? 0 : null, reference: "exact" };
  if (!reference || !value || digitsOf(backend, precision) >= reference.digits) return { error: null, reference: null };
  const [own, best] = [value.result, reference.result];
  const failing = (reason: string) => ({ error: null, reference: best.backend, check: "failed" as const, reason });
  if (own.status !== best.status)
    return failing(`on ${best.backend} the problem is ${best.x ? "feasible" : "infeasible"}`);
  try {
    return { error: own.x && best.x ? largestDifference(own.x, best.x) : null, reference: best.backend };
  } catch (error) {
    return failing(`its toOutput gives values that cannot be read (${messageOf(error)})`);
  }
}

function checkBackends(backends: readonly Backend[], precision: number | undefined): void {
  if (!Array.isArray(backends)) throw badOption("backends", `expected a list of backends, got ${describe(backends)}`);
  if (backends.length === 0) throw badOption("backends", "the list is empty");
  for (const backend of backends) resolveBackend({ backend: backend ?? null, precision });
}

/**
 * Solves one problem on each backend, checks every answer, and gives its time and its error, in the order of the list.
 * Bad input throws a `MinmaxError`. A backend that cannot solve this problem does not: its entry has the reason.
 */
export function benchmarkBackends(problem: AnyProblem, options: BenchmarkOptions = {}): BackendBenchmark[] {
  checkKeys(options, ["backends", "precision", "overlap", "onProgress", "timeLimit", "signal"], "options");
  const { backends = BACKENDS, precision } = options;
  checkBackends(backends, precision);
  const setting: Setting = {
    clock: new Clock(options),
    // A formula is parsed and vetted here, once, and not in the timed runs.
    options: { overlap: usableOverlap(options.overlap ?? problem?.overlap, decimal()), precision },
    problem: validateProblem(problem),
  };
  const trials = backends.map((backend) => tryBackend(setting, backend));
  const reference = findReference(setting, trials);
  // The errors come first, so that the timed runs take only the time that is left.
  const errors = trials.map((trial) => against(reference, trial, precision));
  const answered = trials.filter(({ value }) => value);
  const repeats = repeat(
    answered.map(({ backend, value }) => ({
      first: value?.milliseconds ?? 0,
      run: () => solve(setting.problem, { ...setting.options, backend }),
    })),
    setting.clock,
  );
  return trials.map((trial, k) => {
    const backend = nameOf(trial.backend);
    if (!trial.value) {
      const nothing = { milliseconds: null, spread: null, runs: 0, ...errors[k], check: null };
      return { backend, status: "error", ...nothing, reason: trial.reason };
    }
    const { status, objective, kernel, exact } = trial.value.result;
    const { times, failure } = repeats[answered.indexOf(trial)];
    const [low, milliseconds, high] = quartiles(times);
    return {
      backend,
      status,
      milliseconds,
      spread: times.length > 1 ? [low, high] : null,
      runs: times.length,
      ...trial.value.verdict,
      ...errors[k],
      ...(failure !== undefined && { check: "failed" as const, reason: `a later run threw: ${failure}` }),
      kernel,
      ...(objective !== undefined && { objective }),
      ...(exact && { exact }),
    };
  });
}
