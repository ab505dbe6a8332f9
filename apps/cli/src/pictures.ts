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
  solutionChart,
  solutionsChart,
} from "@overlap-minmax/charts";
import { shortNumber } from "@overlap-minmax/charts/internal";
import { parseHTML } from "linkedom";
// Only types: a value from the library would put it in a chunk of its own, which is one more file at every start.
import type {
  BackendBenchmark,
  DemandCurve,
  Infeasible,
  Numeric,
  Optimal,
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

/** What a reader must know of a problem, which its chart does not show. */
function rulesOf({ faults, groups = [], weights }: ValidatedProblem): string[] {
  const unit = groups.length > 0 ? "group" : "variable";
  const lost = faults === 1 ? `one ${unit}` : `${faults} ${unit}s`;
  return [
    ...(faults ? [`Every demand must be met after the loss of any ${lost}.`] : []),
    ...(weights ? ["The variables have weights: y* is the largest of weight × x."] : []),
  ];
}

/** What a reader must know of how a result was computed. */
const setting = (problem: ValidatedProblem, { overlap, backend }: Pick<Result, "overlap" | "backend">): string[] => [
  `Under ${overlap}, on ${backend}.`,
  ...rulesOf(problem),
];

const KINDS = { order: "A minimal", leximax: "The fairest", "least-cost": "The cheapest" };

const atLevel = (level?: Numeric): string => (level === undefined ? "" : ` at the level ${shortNumber(level)}`);

/** Which solution this is, such as "The cheapest solution at the level 0.8". */
const kindOf = ({ select, level }: Optimal): string => `${KINDS[select]} solution${atLevel(level)}`;

/** What a solution costs, and what is in doubt about it, as clauses. */
function remarksOn({ cost, gap, stopped = "gap", uncertain = [] }: Optimal): string[] {
  return [
    ...(cost === undefined ? [] : [`it costs ${shortNumber(cost)}`]),
    ...(stopped === "gap" ? [] : [`the search stopped early, with a gap of ${gap?.toExponential(1)}`]),
    ...(uncertain.length > 0 ? [`rounding leaves ${uncertain.length} of its values uncertain`] : []),
  ];
}

/** Clauses as one sentence, or as none. */
const sentence = (clauses: readonly string[], lead = ""): string[] =>
  clauses.length > 0 ? [`${lead}${clauses.join("; ")}.`.replace(/^./, (letter) => letter.toUpperCase())] : [];

export function infeasiblePicture(problem: ValidatedProblem, result: Infeasible): Drawing {
  const { level, violated, bestEffort } = result;
  const effort = bestEffort && { ...solutionChart(problem, bestEffort), heading: "The best effort" };
  return {
    title: `Infeasible${atLevel(level)}`,
    notes: setting(problem, result),
    rows: [[shortfallChart(problem, violated)], ...(effort ? [[effort]] : [])],
  };
}

export function solutionPicture(problem: ValidatedProblem, result: Result): Drawing {
  if (result.status === "infeasible") return infeasiblePicture(problem, result);
  return {
    title: `${kindOf(result)}, with y* = ${shortNumber(result.optimum ?? result.objective)}`,
    notes: [...setting(problem, result), ...sentence(remarksOn(result))],
    rows: [[solutionChart(problem, result)]],
  };
}

export function comparisonPicture(
  problem: ValidatedProblem,
  results: readonly Result[],
  evaluators: readonly Evaluate[],
): Drawing {
  const functions = results.map(({ overlap }, k) => ({ overlap, samples: sampleFunction(evaluators[k], STEPS) }));
  const solved = results.filter((result) => result.status === "optimal");
  const { level, backend } = results[0];
  const solutions = solved.length > 0 && {
    ...solutionsChart(problem, results),
    heading: `${kindOf(solved[0])} under each function`,
  };
  const { scale } = problem;
  return {
    title: "Overlap functions side by side",
    notes: [
      `On ${backend}.`,
      ...rulesOf(problem),
      ...(scale === undefined ? [] : [`In O(a, x), a and x are shares of the scale, ${shortNumber(scale)}.`]),
      ...(solutions ? [] : [`The problem is infeasible${atLevel(level)} under each function.`]),
      ...solved.flatMap((result) => sentence(remarksOn(result), `under ${result.overlap}, `)),
    ],
    rows: [ENTRIES.map((a) => functionsChart(functions, a)), ...(solutions ? [[solutions]] : [])],
  };
}

export const sensitivityPicture = (problem: ValidatedProblem, result: Sensitivity): Drawing => ({
  title: `What can change while y* stays ${shortNumber(result.objective)}`,
  notes: setting(problem, result),
  rows: [[rangesChart(problem, result)], [headroomChart(problem, result)]],
});

/** `objective` is y* at the present demand, if that can be met. */
export function demandPicture(problem: ValidatedProblem, curve: DemandCurve, objective?: Numeric): Drawing {
  const demand = problem.b.values[curve.constraint];
  return {
    title: "How y* rises with one demand",
    notes: setting(problem, curve),
    rows: [[demandChart(problem, curve, objective === undefined ? undefined : { demand, objective })]],
  };
}

export const costPicture = (problem: ValidatedProblem, curve: CostCurve): Drawing => ({
  title: "The least cost against the level",
  notes: [...setting(problem, curve), ...(curve.stopped === "gap" ? [] : ["The search stopped early."])],
  rows: [[costChart(curve.points)]],
});

export function benchPicture(
  problem: ValidatedProblem,
  list: readonly BackendBenchmark[],
  overlap: string,
  notes: readonly string[],
): Drawing {
  const references = [...new Set(list.flatMap(({ error, reference }) => (error === null ? [] : [reference])))];
  const against = references.length > 0 ? [`An error is the largest in x, against ${references.join(" or ")}.`] : [];
  return {
    title: `The backends under ${overlap}`,
    notes: [...rulesOf(problem), ...against, ...notes],
    rows: [[backendsChart(list)]],
  };
}

export const checkPicture = (evaluate: Evaluate, check: OverlapCheck, verdict: string): Drawing => ({
  title: `${check.overlap} over the unit square`,
  notes: [verdict],
  rows: [[functionMap(sampleFunction(evaluate, STEPS), check.failures)]],
  width: MAP_WIDTH,
});
