import { BACKENDS, type Backend, benchmarkBackends, type Problem } from "overlap-minmax";
import type { Row } from "./measure.js";

const TIME_LIMIT = 240;

/** Every backend on one problem, as rows. It refuses to time a wrong answer. */
export function compareBackends(problem: Problem, own: readonly Backend[] = []): Row[] {
  const list = benchmarkBackends(problem, { backends: [...BACKENDS, ...own], timeLimit: TIME_LIMIT });
  return list.map(({ backend, status, kernel = "", milliseconds, error, reference, check, reason }): Row => {
    if (check === "failed") throw new Error(`wrong answer on ${backend}: ${reason}`);
    if (milliseconds === null || status === "infeasible") return { backend, note: reason ?? status };
    return { backend, kernel, ms: milliseconds, ...(error !== null && reference && { error, against: reference }) };
  });
}
