import { demandCurve, enumerate, MinmaxError, sensitivity, solve, trace, verify } from "overlap-minmax";
import {
  type Block,
  costCurveReport,
  curveReport,
  infeasibleReport,
  problemTable,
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
import { isFile } from "./input.js";
import type { Action } from "./run.js";
import { orderOf, search, selected } from "./selection.js";
import { resultTable, roundedTotals } from "./tables.js";

/** A trace lists every entry, and a LaTeX page holds only so many columns. */
const MOST_TRACED_ENTRIES = 1_000_000;
const MOST_LATEX_COLUMNS = 14;
const DEFAULT_LIMIT = 1000;
const LISTED_SAMPLES = 20;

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
        format === "latex" && problem.matrix.columns <= MOST_LATEX_COLUMNS
          ? [problemTable({ ...problem, groups: undefined })]
          : [];
      const totals = format === "csv" ? undefined : roundedTotals(problem, result, options);
      return [...statement, ...steps, ...resultReport(problem, result, flags.trace, totals)];
    },
    picture: (pictures) => pictures.solutionPicture(problem, result),
  };
};

export const enumerateAction: Action = (problem, options, { limit = DEFAULT_LIMIT, maxStates, level }) => {
  const list = enumerate(problem, { ...options, limit, maxStates, level }).collect();
  return { data: list, passed: list.status === "optimal", report: () => solutionsReport(problem, list) };
};

export const verifyAction: Action = async (problem, options, { x = "", tolerance, encoding }) => {
  const { backend } = options;
  const exact = typeof backend === "object" ? backend.closedForm !== undefined : backend === "exact";
  const [data, name] = isFile(x) ? [await readBytes(x), displayName(x)] : [x, "--x"];
  const verdict = verify(problem, await readSolution(data, problem, { name, exact, encoding }), {
    ...options,
    tolerance,
  });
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
  return {
    data: curve,
    passed: curve.status === "optimal",
    report,
    picture: (pictures) =>
      curve.status === "optimal" ? pictures.costPicture(problem, curve) : pictures.infeasiblePicture(problem, curve),
  };
};

export const whatIfAction: Action = (problem, options, flags) => {
  // A picture has room for the library's own number of samples, which a table has not.
  const { demand, samples = flags.format === "svg" ? undefined : LISTED_SAMPLES } = flags;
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
    picture(pictures) {
      if (result.status === "infeasible") return pictures.infeasiblePicture(problem, result);
      if ("ranges" in result) return pictures.sensitivityPicture(problem, result);
      return pictures.demandPicture(problem, result, solve(problem, options).objective);
    },
  };
};
