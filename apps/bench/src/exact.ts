import { generate, largestDifference, type Optimal, solve } from "overlap-minmax";
import { median, type Section } from "./measure.js";
import { label } from "./resources.js";

function longestInteger({ exact }: Optimal): number {
  const integers = [...(exact?.x ?? []), ...(exact?.root?.coefficients ?? [])].flatMap((form) => form.split(/\D+/));
  return integers.reduce((most, integer) => Math.max(most, integer.length), 0);
}

export const growth: Section = {
  name: "exact",
  title: "Growth of the exact backend on two-digit entries, against decimal at 50 digits",
  *run(full) {
    const sizes = [
      ...(full ? [10, 25, 50, 100, 150] : [10, 25, 50]).map((n) => ({ rows: n, columns: n, overlap: "min-shifted" })),
      ...(full ? [6, 9, 12, 18, 24] : [6, 12]).map((n) => ({ rows: n, columns: (4 * n) / 3, overlap: "hamacher" })),
    ];
    for (const size of sizes) {
      const problem = generate({ ...size, digits: 2 });
      const [result, rounded] = [solve(problem, { backend: "exact" }), solve(problem, { backend: "decimal" })];
      if (result.status !== "optimal" || !rounded.x || largestDifference(result.x, rounded.x) > 1e-40)
        throw new Error("exact and decimal disagree");
      const ms = median(() => solve(problem, { backend: "exact" }));
      yield {
        problem: `${label(size)}, ${size.overlap}`,
        ms,
        "times decimal": ms / median(() => solve(problem, { backend: "decimal" })),
        degree: (result.exact?.root?.coefficients.length ?? 3) - 1,
        "longest integer": longestInteger(result),
      };
    }
  },
};
