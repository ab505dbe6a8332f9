// Seeded problems on which rounding matters.
import { seededRandom } from "@overlap-minmax/arithmetic";
import { decimal, float64, resolveOverlap } from "../src/index.js";

export const random = seededRandom(15);
export const pick = (items) => items[Math.floor(random() * items.length)];
export const times = (length, item) => Array.from({ length }, (_, k) => item(k));
const sparse = (rows, columns) => ({
  rows: rows.length,
  columns,
  entries: rows.flatMap((row, i) => row.map(([j, a]) => [i, j, a])),
});

export function chain(length, [own, next] = [0.9, 0.3]) {
  const rows = [
    [[0, 0.6]],
    ...times(length - 2, (k) => [
      [k, own],
      [k + 1, next],
    ]),
    [[length - 1, 1]],
  ];
  return { A: sparse(rows, length), b: [0.2474074, ...times(length - 2, () => 0.4948148), 0.9], overlap: "product" };
}

const WIDE = decimal(120);

/**
 * Rows whose demands are their sums at a hidden point: in full, as a program would write them, or rounded down.
 * `tied` is the same problem with those sums exact.
 */
function planted(overlap, rows, point, digits) {
  const O = resolveOverlap(overlap);
  const sums = rows.map((row) => row.reduce((sum, [j, a]) => sum + O.evaluate(a, point[j], float64), 0));
  const b = sums.map((sum) => (digits ? Math.floor(sum * 10 ** digits + 1e-3) / 10 ** digits : sum));
  const A = sparse([...rows, [[point.length, 1]]], point.length + 1);
  const problem = { A, b: [...b, O.evaluate(1, 0.95, float64)], overlap };
  if (digits) return { problem };
  const term = (a, x) => O.evaluate(WIDE.from(a), WIDE.from(x), WIDE);
  const exactSums = rows.map((row) => row.reduce((sum, [j, a]) => sum.plus(term(a, point[j])), WIDE.zero));
  return { problem, tied: { ...problem, b: [...exactSums, term(1, 0.95)].map(String) } };
}

export const FAMILIES = {
  chains: () => {
    const [n, weights] = [
      pick([10, 25, 45]),
      pick([
        [0.9, 0.3],
        [0.8, 0.1],
        [0.3, 0.9],
        [1, 0.55],
      ]),
    ];
    const rows = [[[0, 0.6]], ...times(n - 1, (k) => weights.map((a, side) => [k + side, a]))];
    return planted(
      pick(["product", "product", "hamacher", "geometric-mean"]),
      rows,
      times(n, () => 0.3 + 0.2 * random()),
      pick([0, 15]),
    );
  },
  trees: () => {
    const rows = times(30, (j) => [
      [j, pick([0.1, 0.2, 0.5])],
      ...[...new Set([j - 1, j - pick([1, 2, 3])])].filter((k) => k >= 0).map((k) => [k, pick([0.5, 0.9, 1])]),
    ]);
    return planted(
      pick(["product", "power-product(2)", "harmonic-mean"]),
      rows,
      times(30, () => 0.3 + 0.4 * random()),
      0,
    );
  },
  plateaus: () => {
    const rows = times(4, () =>
      times(5, (j) => [j, pick([0.1, 0.2, 0.25, 0.3, 0.7, 0.9, 1])]).filter(() => random() < 0.7),
    );
    return planted(
      pick(["min", "min-shifted", "lukasiewicz", "(a+x-abs(a-x))/2"]),
      rows,
      times(5, () => pick([0.1, 0.25, 0.3, 0.5, 0.6])),
      pick([0, 0, 6]),
    );
  },
  "slight slopes": () => {
    const rows = times(3, () =>
      times(4, (j) => [j, pick([0.05, 0.1, 0.35, 0.6, 0.9, 1])]).filter(() => random() < 0.7),
    );
    const overlap = pick([
      "yager(3)",
      "dombi(12)",
      "schweizer-sklar(-8)",
      "max(0,a^5+x^5-1)^(1/5)",
      "min(a,x,0.5)+max(0,2*a-1)^2*max(0,2*x-1)^2/2",
      "a*x/max(a,x,0.5)",
      "(a+x-sqrt((a-x)^2))/2",
      "a*(1-max(0,1-2*x)^4)",
    ]);
    return planted(
      overlap,
      rows,
      times(4, () => pick([0.2, 0.5, 0.8, 0.95])),
      pick([0, 0, 3]),
    );
  },
  "flat functions": () => {
    const rows = times(3, () =>
      times(4, (j) => [j, pick([1e-18, 1e-14, 1e-9, 1e-5, 0.3, 0.8, 1])]).filter(() => random() < 0.7),
    );
    return planted(
      pick(["power-product(3)", "hamacher", "harmonic-mean", "product", "sine"]),
      rows,
      times(4, () => pick([0, 1e-5, 0.3, 0.5])),
      pick([0, 0, 4]),
    );
  },
};
