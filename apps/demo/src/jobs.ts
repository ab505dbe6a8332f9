import wasmUrl from "highs/runtime?url";
import * as solver from "overlap-minmax";
import {
  BACKENDS,
  float64,
  MinmaxError,
  messageOf,
  type Optimal,
  type Problem,
  type Progress,
  type Result,
} from "overlap-minmax";
import {
  checkFileSize,
  isBatch,
  problemJson,
  problemTable,
  type ReadResult,
  readBatch,
  readDemands,
  readProblem,
  renderCsv,
  renderLatex,
  resultReport,
  simplifyForm,
  solutionTable,
  traceReport,
} from "overlap-minmax/formats";
import { leastCost } from "overlap-minmax/least-cost";
import { type Draft, LIST_DEFAULTS, parse } from "./draft.js";

const onProgress = (progress: Progress): void => postMessage({ progress });
const locateFile = (): string => wasmUrl;
const SAMPLES = 60;
const spaced = (from: number, to: number): number[] =>
  Array.from({ length: SAMPLES + 1 }, (_, k) => Math.min(to, from + ((to - from) * k) / SAMPLES));

function setUp(draft: Draft): { problem: Problem; options: solver.StepOptions } {
  const { problem } = parse(draft);
  const order = draft.order
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  const precision = draft.backend.startsWith("float64") ? undefined : Number(draft.precision);
  return {
    problem,
    options: { backend: draft.backend, precision, onProgress, order: draft.select === "order" ? order : undefined },
  };
}

async function solve(draft: Draft): Promise<Result> {
  const { problem, options } = setUp(draft);
  if (draft.select === "least-cost") return leastCost(problem, { backend: draft.backend, onProgress, locateFile });
  return solver.solve(problem, { ...options, select: draft.select });
}

const numbers = (problem: Problem, key: solver.VariableList): number[] =>
  (problem.variables ?? []).map((_, j) => float64.from(problem[key]?.[j] ?? LIST_DEFAULTS[key]));

/** What the worker can do. Each job takes plain data and returns plain data. */
export const jobs = {
  solve,
  check: (overlap: string) => solver.checkOverlap(overlap),
  async read({ file, b, sheet }: { file: File; b: string; sheet: string }): Promise<ReadResult> {
    const { name } = file;
    checkFileSize(file.size, name);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const demands = b.trim() === "last" ? "last" : b.trim() ? await readDemands(b, { name: "Demands" }) : undefined;
    if (!isBatch(bytes, name)) return readProblem(bytes, { name, sheet: sheet || undefined, b: demands });
    for (const first of readBatch(bytes, { name, b: demands })) {
      if ("error" in first) throw first.error;
      return { problem: first.problem, description: "JSON Lines, of which the workbench opens the first problem" };
    }
    throw new MinmaxError("invalid-file", name, "it holds no problem");
  },
  generate: (options: solver.GenerateOptions) => solver.generate(options) as solver.ProblemInput<string>,

  /** Each row's sum less its demand, against the level; and the iteration's steps. */
  explain(draft: Draft) {
    const { problem, options } = setUp(draft);
    const { matrix, b } = solver.validateProblem(problem);
    const overlap = solver.resolveOverlap(draft.overlap);
    const [weights, lower, upper] = [numbers(problem, "weights"), numbers(problem, "lower"), numbers(problem, "upper")];
    const term = (i: number, j: number, y: number): number =>
      overlap.evaluate(
        matrix.entries.values[i * matrix.columns + j],
        Math.min(upper[j], Math.max(lower[j], y / weights[j])),
        float64,
      );
    const levels = spaced(0, Math.max(...upper.map((value, j) => value * weights[j])));
    const balances = [...b.values].flatMap((demand, row) =>
      levels.map((y) => ({ row, y, balance: weights.reduce((sum, _, j) => sum + term(row, j, y), -demand) })),
    );
    return { balances, steps: [...solver.steps(problem, options)] };
  },

  demand: ({ draft, row }: { draft: Draft; row: number }) => solver.demandCurve(parse(draft).problem, row),

  /** The least value of one variable for each value of another, with the rest at the uniform solution. */
  tradeOff({ draft, j, k }: { draft: Draft; j: number; k: number }) {
    const { problem } = parse(draft);
    const found = solver.sensitivity(problem);
    if (found.status === "infeasible") return [];
    const top = found.ranges.map(({ max }) => max);
    return spaced(found.ranges[j].min, top[j]).flatMap((value) => {
      const result = solver.solve({
        ...problem,
        upper: top.with(j, value),
        lower: top.with(j, value).with(k, found.ranges[k].min),
      });
      return result.status === "optimal" ? [{ x: value, y: result.x[k] }] : [];
    });
  },

  async alternatives(draft: Draft) {
    const { problem } = parse(draft);
    const { solutions, complete } = solver.enumerate(problem, { limit: 30, onProgress }).collect();
    const best = [
      solver.solve(problem, { select: "leximax" }),
      await leastCost(problem, { onProgress, locateFile }),
    ] as Optimal<number>[];
    const named = [
      ...solutions.map((x, k) => ({ name: `order ${k + 1}`, x })),
      ...best.map(({ x }, k) => ({ name: k ? "cheapest" : "fairest", x })),
    ];
    const cost = numbers(problem, "cost");
    return {
      complete,
      rows: named.map((one) => ({ ...one, total: one.x.reduce((sum, value, j) => sum + cost[j] * value, 0) })),
    };
  },

  backends(draft: Draft) {
    const { problem } = parse(draft);
    const attempt = (backend: solver.Backend, precision?: number): Optimal | string => {
      try {
        const result = solver.solve(problem, { backend, precision, onProgress });
        return result.status === "optimal" ? result : "infeasible";
      } catch (error) {
        return messageOf(error);
      }
    };
    const truth = attempt("exact", 200);
    const error = ({ x }: Optimal): number | undefined =>
      typeof truth === "string" ? undefined : solver.largestDifference(x, truth.x);
    return BACKENDS.map((backend) => {
      const start = performance.now();
      const result = attempt(backend, Number(draft.precision));
      const ms = performance.now() - start;
      if (typeof result === "string") return { backend, ms, answer: result, error: undefined };
      return {
        backend,
        ms,
        answer: simplifyForm(result.exact?.objective ?? String(result.objective)),
        error: result.exact ? 0 : error(result),
      };
    });
  },

  async download({ draft, name }: { draft: Draft; name: string }) {
    const { problem, options } = setUp(draft);
    const stored = solver.validateProblem(problem);
    if (name === "problem.json") return [...problemJson(stored, draft.overlap)];
    if (name === "problem.csv") return [...renderCsv([problemTable(stored)])];
    const result = await solve(draft);
    if (name === "result.json") return [JSON.stringify(result)];
    const report = resultReport(stored, result);
    if (name === "result.csv")
      return [...renderCsv(result.status === "optimal" ? [solutionTable(stored, result, true)] : report)];
    return [
      renderLatex(
        draft.large
          ? report
          : [problemTable(stored), ...traceReport(stored, result, solver.trace(problem, options)), ...report],
      ),
    ];
  },
};
