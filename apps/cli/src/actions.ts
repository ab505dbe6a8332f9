import {
  type CommonOptions,
  demandCurve,
  enumerate,
  MinmaxError,
  type Progress,
  type Result,
  sensitivity,
  solve,
  trace,
  type ValidatedProblem,
  verify,
} from "overlap-minmax";
import {
  type Block,
  comparisonTable,
  costCurveReport,
  curveReport,
  infeasibleReport,
  problemTable,
  readItems,
  readSolution,
  resultReport,
  resultTables,
  sensitivityReport,
  sensitivityTables,
  solutionsReport,
  solutionTable,
  traceReport,
  verdictReport,
} from "overlap-minmax/formats";
import { displayName, readBytes } from "./files.js";
import type { Flags } from "./flags.js";
import { isFile } from "./input.js";
import { checked } from "./overlap.js";
import type { Action } from "./run.js";
import { resultTable, roundedTotals } from "./tables.js";
import { INTERRUPTED, raiseExitCode, tell } from "./terminal.js";

/** A trace lists every entry, and a LaTeX page holds only so many columns. */
const MOST_TRACED_ENTRIES = 1_000_000;
const MOST_LATEX_COLUMNS = 14;
const DEFAULT_LIMIT = 1000;
const SETTLE_MS = 100;

/**
 * Runs a search for least cost. Ctrl-C ends it with its best so far, and a second one ends the process. So does one that
 * comes before the search starts: a handler could not run until that synchronous work was over.
 */
async function search<Found>(
  options: CommonOptions,
  run: (
    library: typeof import("overlap-minmax/least-cost"),
    options: CommonOptions & { stopSignal: AbortSignal },
  ) => Promise<Found>,
): Promise<Found> {
  const controller = new AbortController();
  const stop = (): void => {
    raiseExitCode(INTERRUPTED);
    controller.abort();
  };
  let hasStarted = false;
  const onProgress = (progress: Progress): void => {
    if (progress.stage === "least cost" && !hasStarted) {
      hasStarted = true;
      process.once("SIGINT", stop);
    }
    options.onProgress?.(progress);
  };
  try {
    return await run(await import("overlap-minmax/least-cost"), {
      ...options,
      onProgress,
      stopSignal: controller.signal,
    });
  } finally {
    process.off("SIGINT", stop);
    // Node 20 can deadlock if it exits while it still optimises the search's code, so the event loop idles a moment.
    if (hasStarted) setTimeout(() => {}, SETTLE_MS);
  }
}

const orderOf = ({ order }: Flags): string[] | undefined => (order === undefined ? undefined : readItems(order));

/** The solution that the flags select. */
async function selected(problem: ValidatedProblem<string>, options: CommonOptions, flags: Flags): Promise<Result> {
  const { select = "order", gap, level, bestEffort } = flags;
  if (gap !== undefined && select !== "least-cost")
    throw new MinmaxError("invalid-option", "--gap", "it goes with --select least-cost");
  if (flags.order !== undefined && select !== "order")
    throw new MinmaxError("invalid-option", "--order", `--select ${select} takes no order`);
  return select === "least-cost"
    ? search(options, (library, shared) => library.leastCost(problem, { ...shared, gap, level, bestEffort }))
    : solve(problem, { ...options, order: orderOf(flags), select, level, bestEffort });
}

export const solveAction: Action = async (problem, options, flags) => {
  if (flags.trace && problem.matrix.entries.values.length > MOST_TRACED_ENTRIES) {
    throw new MinmaxError(
      "too-large",
      "--trace",
      `it is limited to ${MOST_TRACED_ENTRIES} entries; the library's steps() is lazy`,
    );
  }
  const result = await selected(problem, options, flags);
  const stages = flags.trace ? trace(problem, { ...options, order: orderOf(flags), level: flags.level }) : undefined;
  return {
    data: { ...result, trace: stages },
    passed: result.status === "optimal",
    table: flags.table && resultTable(problem, result, flags.table, options),
    report(format) {
      const steps = stages ? traceReport(problem, result, stages) : [];
      if (format === "csv" && result.status === "optimal") return [...steps, solutionTable(problem, result, true)];
      const statement =
        format === "latex" && problem.matrix.columns <= MOST_LATEX_COLUMNS ? [problemTable(problem)] : [];
      const totals = format === "csv" ? undefined : roundedTotals(problem, result, options);
      return [...statement, ...steps, ...resultReport(problem, result, flags.trace, totals)];
    },
  };
};

export const compareAction: Action = async (problem, options, flags) => {
  const typed = (flags.overlaps ?? []).map((overlap) =>
    checked(overlap, { backend: flags.backend, precision: flags.precision }),
  );
  const results: Result[] = [];
  for (const overlap of flags.plugin ? [...typed, options.overlap] : typed) {
    results.push(await selected(problem, { ...options, overlap }, flags));
    if (process.exitCode === INTERRUPTED) break;
  }
  for (const result of results) {
    if (result.status === "optimal" && result.uncertain?.length)
      tell("warning", `under ${result.overlap}, rounding leaves some values uncertain; solve names them`);
    if (result.status === "optimal" && result.stopped !== undefined && result.stopped !== "gap")
      tell(
        "warning",
        `under ${result.overlap}, the search stopped early, with a gap of ${result.gap?.toExponential(1)}`,
      );
  }
  return {
    data: results,
    passed: results.every(({ status }) => status === "optimal"),
    report: () => [comparisonTable(problem, results)],
  };
};

export const enumerateAction: Action = (problem, options, { limit = DEFAULT_LIMIT, maxStates, level }) => {
  const list = enumerate(problem, { ...options, limit, maxStates, level }).collect();
  return { data: list, passed: list.status === "optimal", report: () => solutionsReport(problem, list) };
};

export const verifyAction: Action = async (problem, options, { x = "", tolerance }) => {
  const exact = options.backend === "exact";
  const [data, name] = isFile(x) ? [await readBytes(x), displayName(x)] : [x, "--x"];
  const verdict = verify(problem, await readSolution(data, problem, { name, exact }), { ...options, tolerance });
  return {
    data: verdict,
    passed: verdict.optimal && verdict.minimal,
    report: () => verdictReport(problem, verdict),
  };
};

const costCurveAction: Action = async (problem, options, { gap, samples }) => {
  const curve = await search(options, (library, shared) => library.costCurve(problem, { ...shared, gap, samples }));
  const report = (): Block[] =>
    curve.status === "optimal" ? costCurveReport(curve) : infeasibleReport(problem, curve.violated);
  return { data: curve, passed: curve.status === "optimal", report };
};

export const whatIfAction: Action = (problem, options, flags) => {
  const { demand, samples = 20 } = flags;
  if (flags.costCurve) return costCurveAction(problem, options, flags);
  if (flags.gap !== undefined) throw new MinmaxError("invalid-option", "--gap", "it goes with --cost-curve");
  const result =
    demand === undefined ? sensitivity(problem, options) : demandCurve(problem, demand, { ...options, samples });
  const name = flags.table === "variables" ? "variables" : "constraints";
  const tables =
    result.status === "infeasible"
      ? resultTables(problem, result)
      : "ranges" in result
        ? sensitivityTables(problem, result)
        : undefined;
  return {
    data: result,
    passed: result.status === "optimal",
    table: flags.table && tables?.[name],
    report() {
      if (result.status === "infeasible") return infeasibleReport(problem, result.violated);
      return "points" in result ? curveReport(problem, result) : sensitivityReport(problem, result);
    },
  };
};
