import { readFileSync } from "node:fs";
import { basename } from "node:path";
import loadHighs, { type Highs } from "highs";
import { type Generated, generate, solve, verify } from "overlap-minmax";
import { readProblem } from "overlap-minmax/formats";
import { leastCost } from "overlap-minmax/least-cost";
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

/** HiGHS with its own settings on the whole LP. Building the model is not timed. */
function plainLp(highs: Highs, { A, b, cost }: Costed, level: number): { ms: number; cost: number } {
  if (!("rowStart" in A)) throw new Error("expected a sparse matrix in compressed rows");
  const size = { numRows: A.rows, numCols: A.columns };
  const data = {
    ...size,
    colCost: cost,
    colLower: new Float64Array(A.columns),
    colUpper: new Float64Array(A.columns).fill(level),
    rowLower: b,
    rowUpper: new Float64Array(A.rows).fill(Number.POSITIVE_INFINITY),
    matrix: {
      format: "csr",
      ...size,
      starts: Int32Array.from(A.rowStart),
      indices: Int32Array.from(A.columnIndex),
      values: A.values,
    },
  } as const;
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false });
    return { ms: time(() => model.run()), cost: model.getObjectiveValue() };
  });
}

async function* againstHighs(name: string, problem: Costed): AsyncGenerator<Row> {
  const highs = await loadHighs();
  for (const level of new Set([solve(problem).objective ?? 1, 1])) {
    const runs: { ms: number; theirs: number; cost: number }[] = [];
    for (let spent = 0; runs.length < 9 && spent < 3000; spent += runs[runs.length - 1].theirs) {
      const theirs = plainLp(highs, problem, level);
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
          { ...sparse(1e5), overlap: "min" },
        ]
      : [crowded(100, 100, "min"), crowded(20, 30, "min-shifted")];
    const timeLimit = full ? 20 : 2;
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
        };
    }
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
      yield {
        problem: `${label(size)}, ${problem.overlap ?? "min-shifted"}`,
        ms: median(() => solve(problem, { select: "leximax" })),
      };
    }
  },
};
