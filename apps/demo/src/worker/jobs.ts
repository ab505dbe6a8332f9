import { type Samples, sampleFunction } from "@overlap-minmax/charts";
import * as solver from "overlap-minmax";
import { float64, messageOf, type Optimal, type Problem } from "overlap-minmax";
import { type Draft, listDefault, parse } from "../document/draft.js";
import { flowMap } from "./flow-map.js";
import { orderReaching } from "./orders.js";
import { loadSearch, onProgress, SEARCH, setUp, solve } from "./solve.js";

const SAMPLES = 60;
const spaced = (from: number, to: number): number[] =>
  Array.from({ length: SAMPLES + 1 }, (_, k) => Math.min(to, from + ((to - from) * k) / SAMPLES));

function numbers(problem: Problem, key: solver.VariableList): number[] {
  const { matrix, scale } = solver.validateProblem(problem);
  return Array.from({ length: matrix.columns }, (_, j) => float64.from(problem[key]?.[j] ?? listDefault(key, scale)));
}

function samplesOf(overlap: string): Samples {
  const { evaluate } = solver.resolveOverlap(overlap);
  return sampleFunction((a, x) => evaluate(a, x, float64));
}

/** A job whose code is fetched when it is first wanted, since many visits read and write no file. */
const onDemand =
  <Input, Output>(load: () => Promise<(input: Input) => Output>) =>
  async (input: Input): Promise<Awaited<Output>> =>
    await (await load())(input);

/** What the worker can do. Each job takes plain data and returns plain data. */
export const jobs = {
  solve,
  read: onDemand(async () => (await import("./read.js")).read),
  needs: onDemand(async () => (await import("./read.js")).needs),
  preview: onDemand(async () => (await import("./read.js")).preview),
  download: onDemand(async () => (await import("./download.js")).download),
  csv: onDemand(async () => (await import("./download.js")).csv),
  flowMap,
  check: (overlap: string) => solver.checkOverlap(overlap),
  functionMap: (overlap: string) => ({ samples: samplesOf(overlap), failures: solver.checkOverlap(overlap).failures }),
  generate: (options: solver.GenerateOptions) => solver.generate(options) as solver.ProblemInput<string>,

  /** Each row's sum less its demand, against the level; and the iteration's steps, if it made the answer. */
  explain(draft: Draft) {
    const { problem, options } = setUp(draft);
    const { matrix, b, scale = 1, faults = 0, groups = [] } = solver.validateProblem(problem);
    const { evaluate } = solver.resolveOverlap(draft.overlap);
    const unit = float64.from(scale);
    const [weights, lower, upper] = [numbers(problem, "weights"), numbers(problem, "lower"), numbers(problem, "upper")];
    const term = (i: number, j: number, y: number): number => {
      const x = Math.min(upper[j], Math.max(lower[j], y / weights[j]));
      return unit * evaluate(matrix.entries.values[i * matrix.columns + j] / unit, x / unit, float64);
    };
    const levels = spaced(0, Math.max(...upper.map((value, j) => value * weights[j])));
    const grouped = new Set(groups.flatMap(({ variables }) => variables));
    const lone = [...weights.keys()].filter((j) => !grouped.has(j));
    const failing = [...groups.map(({ variables }) => variables), ...lone.map((j) => [j])];
    const survivors = (row: number, y: number): number[] =>
      failing
        .map((variables) => variables.reduce((sum, j) => sum + term(row, j, y), 0))
        .sort((p, q) => q - p)
        .slice(faults);
    const balances = [...b.values].flatMap((demand, row) =>
      levels.map((y) => ({ row, y, balance: survivors(row, y).reduce((sum, value) => sum + value, -demand) })),
    );
    return { balances, steps: draft.select === "order" ? [...solver.steps(problem, options)] : [] };
  },

  /** The same problem under each function, with O(a, x) for each hundredth of a. */
  async compare({ draft, overlaps }: { draft: Draft; overlaps: readonly string[] }) {
    const one = async (
      overlap: string,
    ): Promise<{ overlap: string; samples?: Samples; result?: solver.Result; error?: string }> => {
      try {
        const result = await solve({ ...draft, overlap, backend: "float64" });
        return { overlap, result, samples: samplesOf(overlap) };
      } catch (error) {
        return { overlap, error: messageOf(error) };
      }
    };
    const compared = [];
    for (const overlap of overlaps) compared.push(await one(overlap));
    return compared;
  },

  costCurve: async ({ draft }: { draft: Draft }) => (await loadSearch()).costCurve(parse(draft).problem, SEARCH),
  atLevel: async ({ draft, level }: { draft: Draft; level: number }) =>
    (await loadSearch()).leastCost(parse(draft).problem, { ...SEARCH, level }),
  headroom: ({ draft }: { draft: Draft }) => solver.sensitivity(parse(draft).problem, { onProgress }),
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
      await (await loadSearch()).leastCost(problem, SEARCH),
    ] as Optimal<number>[];
    const named = [
      ...solutions.map((x, k) => ({ name: `order ${k + 1}`, x, order: orderReaching(problem, x) })),
      ...best.map(({ x }, k) => ({ name: k ? "cheapest" : "fairest", x, order: [] })),
    ];
    const cost = numbers(problem, "cost");
    return {
      complete,
      rows: named.map((one) => ({ ...one, total: one.x.reduce((sum, value, j) => sum + cost[j] * value, 0) })),
    };
  },

  backends: (draft: Draft) =>
    solver.benchmarkBackends(parse(draft).problem, { precision: Number(draft.precision), onProgress }),
};
