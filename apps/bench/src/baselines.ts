import type { Highs, ModelData } from "highs";
import { float64, type Generated, minShifted } from "overlap-minmax";
import { REFERENCE } from "./checker.js";
import { middle } from "./measure.js";

/** The paper's procedure as printed, for dense min-shifted problems: O(mn²), and with no rule for ties. */
export function paperProcedure({ A, b }: Generated): { objective: number; x: number[] } {
  const O = REFERENCE["min-shifted"];
  const rows = Array.from(b, (_, i) => A.values.subarray(i * A.columns, (i + 1) * A.columns));
  let [low, high] = [0, 1];
  while (high - low > 1e-15) {
    const y = (low + high) / 2;
    if (rows.every((row, i) => row.reduce((sum, a) => sum + O(a, y), 0) >= b[i])) high = y;
    else low = y;
  }
  const x = new Array<number>(A.columns).fill(high);
  for (let k = 0; k < x.length; k++) {
    x[k] = rows.reduce((floor, row, i) => {
      const needed = row.reduce((rest, a, j) => (j === k ? rest : rest - O(a, x[j])), b[i]);
      return needed > 0
        ? Math.max(floor, Math.min(high, minShifted.leastInverse?.(row[k], needed, float64) ?? high))
        : floor;
    }, 0);
  }
  return { objective: high, x };
}

/** The LP in x and y, with a variable t_ij ≤ min(a_ij, x_j) for each entry under `min`. The last column is y. */
export function linearModel({ A, b, overlap }: Generated): ModelData {
  const n = A.columns;
  const terms = overlap === "min" ? A.values.length : 0;
  const [starts, indices, values, rowLower]: number[][] = [[0], [], [], []];
  const atLeast = (bound: number, columns: number[], entries: Iterable<number>): void => {
    indices.push(...columns);
    values.push(...entries);
    starts.push(indices.length);
    rowLower.push(bound);
  };
  const each = Array.from({ length: n }, (_, j) => j);
  for (const j of each) atLeast(0, [j, n + terms], [-1, 1]);
  for (let k = 0; k < terms; k++) atLeast(0, [k % n, n + k], [1, -1]);
  for (const [i, demand] of b.entries()) {
    if (terms > 0)
      atLeast(
        demand,
        each.map((j) => n + i * n + j),
        each.map(() => 1),
      );
    else atLeast(demand, each, A.values.subarray(i * n, (i + 1) * n));
  }
  const size = { numRows: rowLower.length, numCols: n + terms + 1 };
  const colUpper = [...each.map(() => 1), ...A.values.subarray(0, terms), 1];
  return {
    ...size,
    colCost: colUpper.map((_, k) => +(k === n + terms)),
    colLower: colUpper.map(() => 0),
    colUpper,
    rowLower,
    rowUpper: rowLower.map(() => Number.POSITIVE_INFINITY),
    matrix: { format: "csr", ...size, starts, indices, values },
  };
}

const SETTINGS = ["simplex", "ipm"].flatMap((solver) =>
  ["on", "off"].map((presolve) => ({ solver, presolve, run_crossover: "off" })),
);

/** HiGHS's median time for `run` alone, under whichever of its settings is fastest. */
export function fastestHighs(highs: Highs, data: ModelData, objective: number): { ms: number; setting: string } {
  const once = (setting: (typeof SETTINGS)[number]): number =>
    highs.withModel(data, (model) => {
      model.options.set({ output_flag: false, ...setting });
      const start = performance.now();
      model.run();
      const ms = performance.now() - start;
      if (Math.abs(model.getObjectiveValue() - objective) > 1e-6) throw new Error("HiGHS found another y*");
      return ms;
    });
  const [{ setting }] = SETTINGS.map((one) => ({ setting: one, ms: once(one) })).sort((a, b) => a.ms - b.ms);
  return {
    ms: middle([setting, setting, setting].map(once)),
    setting: `${setting.solver}, presolve ${setting.presolve}`,
  };
}
