import { catalogue, float64, generate, type Overlap, type OverlapChoice, resolveOverlap, solve } from "overlap-minmax";
import { REFERENCE } from "./checker.js";
import { againstPlainSum, check, median, type Row, type Section } from "./measure.js";
import { dense } from "./resources.js";

const EINSTEIN = "a*x/(1+(1-a)*(1-x))";
const FRANK = "ln(1+(3^a-1)*(3^x-1)/2)/ln(3)";
const plugin: Overlap = {
  evaluate: (a, x, ar) => ar.div(ar.add(ar.mul(ar.from(3), ar.min(a, x)), ar.mul(a, x)), ar.from(4)),
};

const FORMS: readonly (readonly [label: string, overlap: OverlapChoice])[] = [
  ...["min-shifted", "geometric-mean", "harmonic-mean", "power-product(3)", "lukasiewicz", "sine"].map(
    (name) => [name, name] as const,
  ),
  ...["frank(0.01)", "dombi(2)", "yager(2)", "aczel-alsina(2)"].map((name) => [name, name] as const),
  ["min-shifted as a formula", catalogue[0].formula],
  ...[EINSTEIN, "cbrt(a*x*min(a,x))", "(a*x)^1.3", "(exp(a*x)-1)/(e-1)", FRANK].map(
    (formula) => [formula, formula] as const,
  ),
  ["a plugin with only evaluate", plugin],
  ["min-shifted as a plain function", REFERENCE["min-shifted"]],
];

export const functions: Section = {
  name: "functions",
  title: "The whole solve call under each function, in plain sums of the entries",
  *run(full) {
    for (const [label, overlap] of FORMS) {
      const row: Row = { function: label };
      const source = resolveOverlap(overlap);
      for (const family of ["uniform", "crowded"] as const) {
        const problem = generate({ ...dense(full ? 2000 : 1000), family, overlap });
        const result = solve(problem);
        check(problem, result, (a, x) => source.evaluate(a, x, float64));
        row.kernel = result.kernel;
        row[family] = againstPlainSum(problem.A.values, () => solve(problem))["plain sums"];
      }
      yield row;
    }
  },
};

export const small: Section = {
  name: "small",
  title: "Small problems, where setting up is most of the work",
  *run() {
    for (const overlap of ["min-shifted", EINSTEIN]) {
      const microseconds = (n: number): number => {
        const problem = generate({ ...dense(n), overlap });
        return 1000 * median(() => solve(problem));
      };
      yield { function: overlap, "5x5, us": microseconds(5), "30x30, us": microseconds(30) };
    }
  },
};
