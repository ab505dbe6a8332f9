import {
  BACKENDS,
  type Backend,
  largestDifference,
  MinmaxError,
  type Problem,
  type Result,
  solve,
  verify,
} from "overlap-minmax";
import { median, type Row } from "./measure.js";

const REFERENCE_DIGITS = 90;

/** Every backend on one problem: its time, and its largest error against exact, or else against 90-digit decimals. */
export function* compareBackends(problem: Problem, own: readonly Backend[] = []): Generator<Row> {
  const attempt = (backend: Backend, precision?: number): Result | MinmaxError => {
    try {
      return solve(problem, { backend, precision, timeLimit: 60 });
    } catch (error) {
      if (error instanceof MinmaxError) return error;
      throw error;
    }
  };
  const exactly = attempt("exact", REFERENCE_DIGITS);
  const reference = exactly instanceof MinmaxError ? attempt("decimal", REFERENCE_DIGITS) : exactly;
  for (const backend of [...BACKENDS, ...own]) {
    const [name, result] = [typeof backend === "string" ? backend : backend.name, attempt(backend)];
    if (result instanceof MinmaxError || result.status === "infeasible") {
      yield { backend: name, note: result instanceof MinmaxError ? result.message : "infeasible" };
      continue;
    }
    const verdict = verify(problem, result.exact ?? result.x, { backend });
    if (!verdict.optimal || !verdict.minimal) throw new Error(`wrong answer on ${name}`);
    const errors = !(reference instanceof MinmaxError) &&
      reference.x && { error: largestDifference(result.x, reference.x), against: reference.backend };
    yield { backend: name, kernel: result.kernel, ms: median(() => solve(problem, { backend })), ...errors };
  }
}
