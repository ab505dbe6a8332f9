import { readFileSync } from "node:fs";
import { basename } from "node:path";
import loadHighs, { type Highs, type SparseMatrix } from "highs";
import { type Generated, generate, solve, verify } from "overlap-minmax";
import { readProblem } from "overlap-minmax/formats";
import { leastCost } from "overlap-minmax/least-cost";
import { type PlainFunction, REFERENCE } from "./checker.js";
import { check, median, middle, plainSumTime, type Row, type Section, time, timeAsync } from "./measure.js";
import { dense, label, sparse } from "./resources.js";

type Costed = Generated & { readonly cost: number[] };

const withCosts = (problem: Generated): Costed => ({
  ...problem,
  cost: Array.from({ length: problem.A.columns }, (_, j) => 1 + ((7 * j) % 5)),
});

/** Set covering: entries and demands of 1 under min. */
function covering(rows: number, columns: number, density: number): Costed {
  const { A, b } = generate({ rows, columns, density });
  const cost = Array.from({ length: columns }, (_, j) => 1 + ((37 * j) % 100));
  return { A: { ...A, values: A.values.fill(1) }, b: b.fill(1), cost, overlap: "min" };
}

/** An LP of the form: the least cost·x with matrix·x ≥ b, and x from 0 to `upper`. */
interface Lp {
  readonly cost: Float64Array;
  readonly upper: Float64Array;
  readonly b: Float64Array;
  readonly matrix: SparseMatrix;
}

/**
 * Least cost under min as one LP. Each variable's range is cut at its entries, and each part is a column that counts in
 * the rows whose entries lie beyond it. With entries of 0 and 1, that is the usual LP of set covering.
 */
function wholeLp({ A, b, cost }: Costed, level: number): Lp {
  if (!("rowStart" in A)) throw new Error("expected a sparse matrix in compressed rows");
  const columns = cost.map((): { row: number; end: number }[] => []);
  for (let row = 0; row < A.rows; row++)
    for (let k = A.rowStart[row]; k < A.rowStart[row + 1]; k++)
      columns[A.columnIndex[k]].push({ row, end: Math.min(level, A.values[k]) });
  const parts = columns.flatMap((entries, j) =>
    [...new Set(entries.map(({ end }) => end))]
      .sort((p, q) => p - q)
      .map((end, k, ends) => ({
        cost: cost[j],
        length: end - (ends[k - 1] ?? 0),
        rows: entries.filter((entry) => entry.end >= end).map(({ row }) => row),
      })),
  );
  const starts = new Int32Array(parts.length + 1);
  for (const [k, { rows }] of parts.entries()) starts[k + 1] = starts[k] + rows.length;
  const indices = Int32Array.from(parts.flatMap(({ rows }) => rows));
  const values = new Float64Array(indices.length).fill(1);
  return {
    cost: Float64Array.from(parts, (part) => part.cost),
    upper: Float64Array.from(parts, (part) => part.length),
    b,
    matrix: { format: "csc", numRows: A.rows, numCols: parts.length, starts, indices, values },
  };
}

/** HiGHS with its own settings. Building the model is not timed. */
function timeHighs(highs: Highs, { cost, upper, b, matrix }: Lp): { ms: number; cost: number } {
  const data = {
    numRows: matrix.numRows,
    numCols: matrix.numCols,
    colCost: cost,
    colLower: new Float64Array(cost.length),
    colUpper: upper,
    rowLower: b,
    rowUpper: new Float64Array(b.length).fill(Number.POSITIVE_INFINITY),
    matrix,
  };
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false });
    return { ms: time(() => model.run()), cost: model.getObjectiveValue() };
  });
}

/** Medians of runs in turn, until HiGHS has had half a second. */
async function* againstHighs(name: string, problem: Costed): AsyncGenerator<Row> {
  const highs = await loadHighs();
  for (const level of new Set([solve(problem).objective ?? 1, 1])) {
    const runs: { ms: number; theirs: number; cost: number }[] = [];
    const lp = wholeLp(problem, level);
    for (let spent = 0; spent < 500; spent += runs[runs.length - 1].theirs) {
      const theirs = timeHighs(highs, lp);
      const { ms, value } = await timeAsync(() => leastCost(problem, { level }));
      if (!value.x || Math.abs(value.cost / theirs.cost - 1) > 1e-9)
        throw new Error(`HiGHS found another cost for ${name}`);
      if (!verify(problem, value.x).minimal || value.x.some((x) => x > 0 && x < 1e-9))
        throw new Error(`wrong answer for ${name}`);
      runs.push({ ms, theirs: theirs.ms, cost: value.cost });
    }
    const [ms, theirs] = [middle(runs.map((run) => run.ms)), middle(runs.map((run) => run.theirs))];
    yield { problem: name, level, cost: runs[0].cost.toFixed(6), ms, "HiGHS ms": theirs, "of its time": ms / theirs };
  }
}

/** `files` are problems under min with entries of 0 and 1, in compressed rows. */
export const linearCost = (files: readonly string[]): Section => ({
  name: "lp",
  title: "Least cost where it is a plain LP, against HiGHS on that LP",
  async *run(full) {
    await leastCost(covering(100, 500, 0.02));
    yield* againstHighs(
      `covering ${full ? "500x5000" : "200x2000"}`,
      full ? covering(500, 5000, 0.02) : covering(200, 2000, 0.02),
    );
    for (const name of files)
      yield* againstHighs(basename(name), (await readProblem(readFileSync(name), { name })).problem as Costed);
  },
});

export const curvedCost: Section = {
  name: "cost",
  title: "Least cost with costs 1 + (7j mod 5), under a time limit",
  async *run(full) {
    const crowded = (rows: number, columns: number, overlap: string) =>
      ({ rows, columns, family: "crowded", overlap }) as const;
    const sizes = full
      ? [
          crowded(1000, 1000, "min"),
          crowded(500, 500, "min-shifted"),
          crowded(100, 150, "min-shifted"),
          crowded(20, 30, "min-shifted"),
          crowded(500, 500, "x*a"),
        ]
      : [crowded(100, 100, "min"), crowded(20, 30, "min-shifted")];
    const timeLimit = full ? 8 : 2;
    for (const size of sizes) {
      const problem = withCosts(generate(size));
      const { ms, value } = await timeAsync(() => leastCost(problem, { timeLimit }));
      check({ ...problem, overlap: size.overlap === "x*a" ? "product" : size.overlap }, value);
      if (value.x)
        yield {
          problem: `${label(size)}, ${size.overlap}`,
          cost: value.cost.toFixed(3),
          gap: value.gap,
          ms,
          "plain sums": ms / plainSumTime(problem.A.values),
          stopped: value.stopped,
          ...(value.sooner && { sooner: `${value.sooner.gap} after ${value.sooner.seconds} s` }),
        };
    }
  },
};

const FUNCTIONS: Record<string, PlainFunction> = { ...REFERENCE, hamacher: (a, x) => (a * x) / (a + x - a * x) };

/** One search on a sparse problem, against the default solve of the same problem. With no `gap`, also against HiGHS. */
async function atSize(variables: number, overlap: string, gap?: number): Promise<Row> {
  const size = { ...sparse(variables), overlap };
  const problem = withCosts(generate(size));
  const plain = median(() => solve(problem));
  const { ms, value } = await timeAsync(() => leastCost(problem, { gap }));
  const level = check(problem, value, FUNCTIONS[overlap]);
  if (!value.x) throw new Error("a generated problem was found infeasible");
  const row = {
    problem: `${label(size)}, ${overlap}`,
    "gap asked": gap ?? "default",
    gap: value.gap,
    cost: value.cost.toFixed(3),
    ms,
    solves: ms / plain,
    stopped: value.stopped,
  };
  if (gap !== undefined) return row;
  const theirs = timeHighs(await loadHighs(), wholeLp(problem, level));
  if (value.lowerBound > theirs.cost * (1 + 1e-9) || value.cost < theirs.cost * (1 - 1e-9))
    throw new Error(`HiGHS found a cost outside the bounds for ${row.problem}`);
  return { ...row, "HiGHS ms": theirs.ms, "of its time": ms / theirs.ms };
}

export const costAtSize: Section = {
  name: "cost-at-size",
  title: "Least cost of sparse problems with costs 1 + (7j mod 5), against a solve and against HiGHS on the whole LP",
  async *run(full) {
    yield await atSize(full ? 1e4 : 4000, "min");
    const variables = full ? 1e5 : 1e4;
    yield await atSize(variables, "min", 1e-4);
    yield await atSize(variables, "hamacher", 1e-3);
    yield await atSize(variables, "min-shifted", 1.5e-2);
    if (full) yield await atSize(1e6, "min", 1e-3);
  },
};

export const fairest: Section = {
  name: "leximax",
  title: "The fairest solution",
  *run(full) {
    const wide = [2000, 20_000].map((columns) => ({ rows: 5, columns, overlap: "min" }));
    for (const size of [...wide, dense(full ? 1000 : 200), sparse(full ? 1e5 : 5000)]) {
      const problem = generate(size);
      check(problem, solve(problem, { select: "leximax" }));
      const ms = median(() => solve(problem, { select: "leximax" }));
      yield {
        problem: `${label(size)}, ${problem.overlap ?? "min-shifted"}`,
        ms,
        solves: ms / median(() => solve(problem)),
      };
    }
  },
};
