// What --format svg draws. The plotting library is slow to load, so only `renderSvg` in render.ts imports this file.
import {
  backendsChart,
  costChart,
  demandChart,
  functionMap,
  functionsChart,
  headroomChart,
  type Picture,
  pictureSvg,
  rangesChart,
  sampleFunction,
  shortfallChart,
  shortNumber,
  solutionChart,
  solutionsChart,
} from "@overlap-minmax/charts";
import { parseHTML } from "linkedom";
// Only types: a value from the library would put it in a chunk of its own, which is one more file at every start.
import type {
  BackendBenchmark,
  DemandCurve,
  Infeasible,
  Numeric,
  OverlapCheck,
  Result,
  Sensitivity,
  ValidatedProblem,
} from "overlap-minmax";
import type { CostCurve } from "overlap-minmax/least-cost";

/** In pixels. At this width the text has about the size of a paper's, when the picture fills a line. */
const WIDTH = 640;
const MAP_WIDTH = 512;

/** Steps along each side of the unit square: about two pixels each on a map. */
const STEPS = 200;

/** The entries at which `compare` shows the functions. */
const ENTRIES = [0.25, 0.5, 0.75];

export type Drawing = Picture & { readonly width?: number };

/** The text of the file. Its first note says where the problem is from. */
export function svgOf(drawing: Drawing, source?: string): string {
  const notes = [...(source ? [source] : []), ...(drawing.notes ?? [])];
  const { document } = parseHTML("<html></html>");
  return pictureSvg({ ...drawing, notes }, { width: drawing.width ?? WIDTH, document });
}

/** An overlap function on plain numbers. */
export type Evaluate = (a: number, x: number) => number;

/** What a reader must know of how a result was computed. */
function setting({ overlap, backend, faults }: Pick<Result, "overlap" | "backend" | "faults">): string {
  const survival = faults
    ? `, with every demand met after any ${faults === 1 ? "one failure" : `${faults} failures`}`
    : "";
  return `Under ${overlap}, on ${backend}${survival}.`;
}

export function infeasiblePicture(problem: ValidatedProblem, result: Infeasible): Drawing {
  const { level, violated, bestEffort } = result;
  const effort = bestEffort && { ...solutionChart(problem, bestEffort), heading: "The best effort" };
  return {
    title: level === undefined ? "Infeasible" : `Infeasible at the level ${shortNumber(level)}`,
    notes: [setting(result)],
    rows: [[shortfallChart(problem, violated)], ...(effort ? [[effort]] : [])],
  };
}

export function solutionPicture(problem: ValidatedProblem, result: Result): Drawing {
  if (result.status === "infeasible") return infeasiblePicture(problem, result);
  const { select, level, optimum = result.objective, cost, gap, stopped = "gap" } = result;
  const kind = { order: "A minimal", leximax: "The fairest", "least-cost": "The cheapest" }[select];
  const where = level === undefined ? "" : ` at the level ${shortNumber(level)}`;
  const doubt = stopped === "gap" ? "" : `; the search stopped early, with a gap of ${gap?.toExponential(1)}`;
  return {
    title: `${kind} solution${where}, with y* = ${shortNumber(optimum)}`,
    notes: [setting(result), ...(cost === undefined ? [] : [`It costs ${shortNumber(cost)}${doubt}.`])],
    rows: [[solutionChart(problem, result)]],
  };
}

export function comparisonPicture(
  problem: ValidatedProblem,
  results: readonly Result[],
  evaluators: readonly Evaluate[],
): Drawing {
  const functions = results.map(({ overlap }, k) => ({ overlap, samples: sampleFunction(evaluators[k], STEPS) }));
  return {
    title: "Overlap functions side by side",
    notes:
      problem.scale === undefined
        ? []
        : [`In O(a, x), a and x are shares of the scale, ${shortNumber(problem.scale)}.`],
    rows: [ENTRIES.map((a) => functionsChart(functions, a)), [solutionsChart(problem, results)]],
  };
}

export const sensitivityPicture = (problem: ValidatedProblem, result: Sensitivity): Drawing => ({
  title: `What can change while y* stays ${shortNumber(result.objective)}`,
  notes: [setting(result)],
  rows: [[rangesChart(problem, result)], [headroomChart(problem, result)]],
});

/** `objective` is y* at the present demand, if that can be met. */
export function demandPicture(problem: ValidatedProblem, curve: DemandCurve, objective?: Numeric): Drawing {
  const demand = problem.b.values[curve.constraint];
  return {
    title: "How y* rises with one demand",
    notes: [setting(curve)],
    rows: [[demandChart(problem, curve, objective === undefined ? undefined : { demand, objective })]],
  };
}

export const costPicture = (curve: CostCurve): Drawing => ({
  title: "The least cost against the level",
  notes: [setting(curve), ...(curve.stopped === "gap" ? [] : ["The search stopped early."])],
  rows: [[costChart(curve.points)]],
});

export function benchPicture(list: readonly BackendBenchmark[], overlap: string, notes: readonly string[]): Drawing {
  const references = [...new Set(list.flatMap(({ error, reference }) => (error === null ? [] : [reference])))];
  const against = references.length > 0 ? [`An error is the largest in x, against ${references.join(" or ")}.`] : [];
  return { title: `The backends under ${overlap}`, notes: [...against, ...notes], rows: [[backendsChart(list)]] };
}

export const checkPicture = (evaluate: Evaluate, check: OverlapCheck, verdict: string): Drawing => ({
  title: `${check.overlap} over the unit square`,
  notes: [verdict],
  rows: [[functionMap(sampleFunction(evaluate, STEPS), check.failures)]],
  width: MAP_WIDTH,
});
