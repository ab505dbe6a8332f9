/** An independent judge of solutions, for tests and benchmarks. It imports nothing, and works from the definitions. */

export type PlainFunction = (a: number, x: number) => number;

export const REFERENCE: Record<string, PlainFunction> = {
  "min-shifted": (a, x) => Math.min(a, x) / (Math.min(a, x) + 1 - Math.max(0, a + x - 1)),
  min: (a, x) => Math.min(a, x),
  product: (a, x) => a * x,
};

export interface PlainProblem {
  readonly A: {
    readonly columns: number;
    readonly values: ArrayLike<number>;
    readonly rowStart?: ArrayLike<number>;
    readonly columnIndex?: ArrayLike<number>;
  };
  readonly b: ArrayLike<number>;
  readonly weights?: ArrayLike<number>;
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
}

/** A drop this large must break some row. */
const DROP = 1e-6;

/** What is wrong with a claimed minimal-optimal solution, or undefined if nothing is. */
export function findFault(
  problem: PlainProblem,
  O: PlainFunction,
  objective: number,
  x: ArrayLike<number>,
): string | undefined {
  const { A, b, weights, lower, upper } = problem;
  const lowest = Float64Array.from(x, (_, j) => lower?.[j] ?? 0);
  const below = lowest.map((low, j) =>
    Math.max(low, Math.min(upper?.[j] ?? 1, (objective - DROP) / (weights?.[j] ?? 1))),
  );
  const held = Uint8Array.from(x, (value, j) => +(value - DROP < lowest[j]));
  let optimal = lowest.some((low, j) => low * (weights?.[j] ?? 1) > objective - DROP);
  for (let j = 0; j < A.columns; j++) {
    if (!(x[j] >= lowest[j] && x[j] <= (upper?.[j] ?? 1))) return `x[${j}] is outside its bounds`;
    if (x[j] * (weights?.[j] ?? 1) > objective * (1 + 1e-12)) return `x[${j}] is above the objective`;
  }
  for (let i = 0; i < b.length; i++) {
    const [start, end] = A.rowStart ? [A.rowStart[i], A.rowStart[i + 1]] : [i * A.columns, (i + 1) * A.columns];
    let [sum, sumBelow, lost] = [0, 0, 0];
    for (let k = start; k < end; k++) {
      const j = A.columnIndex?.[k] ?? k - start;
      // Kahan's sum, since thousands of equal terms all round the same way.
      const term = O(A.values[k], x[j]) - lost;
      lost = sum + term - sum - term;
      sum += term;
      sumBelow += O(A.values[k], below[j]);
    }
    const noise = 1e-13 * (1 + b[i]);
    if (sum < b[i] - noise) return `row ${i} falls short by ${b[i] - sum}`;
    optimal ||= sumBelow < b[i];
    const slack = sum - b[i] > noise ? sum - b[i] : 0;
    for (let k = start; k < end && slack < 1; k++) {
      const j = A.columnIndex?.[k] ?? k - start;
      if (!held[j] && O(A.values[k], x[j]) * (1 - 1e-14) - O(A.values[k], x[j] - DROP) > slack) held[j] = 1;
    }
  }
  if (!optimal) return "a lower level is feasible";
  return held.includes(0) ? `x[${held.indexOf(0)}] can drop` : undefined;
}
