// Seeded small problems under curved functions, and a brute-force search that shares no code with the solver.
import { seededRandom } from "@overlap-minmax/arithmetic";
import { leastCost } from "overlap-minmax/least-cost";

const { min, max, sqrt, sin, log, PI } = Math;

const CURVED = {
  "min-shifted": (a, x) => min(a, x) / (min(a, x) + 1 - max(0, a + x - 1)),
  "min-max-squared": (a, x) => min(a, x) * max(a, x) ** 2,
  "power-product(2)": (a, x) => (a * x) ** 2,
  "power-min(2)": (a, x) => min(a, x) ** 2,
  "geometric-mean": (a, x) => sqrt(a * x),
  "root-product-min": (a, x) => sqrt(a * x * min(a, x)),
  hamacher: (a, x) => (a * x) / (a + x - a * x),
  einstein: (a, x) => (a * x) / (2 - (a + x - a * x)),
  sine: (a, x) => sin((PI / 2) * (a * x) ** 0.25),
  "frank(5)": (a, x) => log(1 + ((5 ** a - 1) * (5 ** x - 1)) / 4) / log(5),
  "a*x*x*(3-2*x)": (a, x) => a * x * x * (3 - 2 * x),
};
const NAMES = [...new Array(5).fill("min-shifted"), "min-max-squared", ...Object.keys(CURVED)];

export function smallProblem(seed) {
  const random = seededRandom(seed);
  const whole = (count) => Math.floor(random() * count);
  const overlap = NAMES[whole(NAMES.length)];
  const columns = 2 + +(whole(4) === 0);
  const A = Array.from({ length: 1 + whole(4) }, () => Array.from({ length: columns }, () => (1 + whole(100)) / 100));
  const b = A.map((row) => {
    const level = 0.15 + 0.7 * random();
    return Math.floor(100 * row.reduce((sum, a) => sum + CURVED[overlap](a, level), 0)) / 100;
  });
  return { A, b, overlap, cost: Array.from({ length: columns }, () => 1 + whole(9)) };
}

/** The least cost on a grid of all variables but the last, which bisection sets; refined around the best points. */
function bruteForce({ A, b, overlap, cost }, level) {
  const O = CURVED[overlap];
  const last = cost.length - 1;
  const costAt = (head) => {
    const needs = A.map((row, i) => head.reduce((need, x, j) => need - O(row[j], x), b[i] - 1e-15));
    const holds = (x) => A.every((row, i) => O(row[last], x) >= needs[i]);
    if (!holds(level)) return Number.POSITIVE_INFINITY;
    let [low, high] = [0, level];
    for (let k = 0; k < 36; k++) {
      if (holds((low + high) / 2)) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    return head.reduce((sum, x, j) => sum + cost[j] * x, cost[last] * high);
  };
  const around = (centre, width, steps) =>
    centre.reduce(
      (points, x) =>
        points.flatMap((point) =>
          Array.from({ length: steps + 1 }, (_, k) => [
            ...point,
            min(level, max(0, x + width * ((2 * k) / steps - 1))),
          ]),
        ),
      [[]],
    );
  const best = (points) =>
    points.map((point) => ({ point, cost: costAt(point) })).reduce((p, q) => (q.cost < p.cost ? q : p));
  const steps = last === 1 ? 120 : 20;
  let found = best(around(new Array(last).fill(level / 2), level / 2, steps));
  for (let width = level / steps; width > 1e-7; width /= 3)
    found = best([found.point, ...around(found.point, width, 6)]);
  return found.cost;
}

/** What is wrong with least cost on one seeded problem, at y* for an even seed and at level 1 for an odd one. */
export async function faultOf(seed) {
  const problem = smallProblem(seed);
  const { A, b, overlap, cost } = problem;
  const result = await leastCost(problem, seed % 2 ? { level: 1 } : {});
  const level = result.level ?? result.objective;
  if (result.stopped !== "gap") return `it stopped as ${result.stopped}, with a gap of ${result.gap}`;
  const isMet = (row, i) => row.reduce((sum, a, j) => sum + CURVED[overlap](a, result.x[j]), 1e-12) >= b[i];
  if (!A.every(isMet) || result.x.some((x) => !(x >= 0 && x <= level))) return `${result.x} is infeasible`;
  if (Math.abs(result.x.reduce((sum, x, j) => sum + cost[j] * x, -result.cost)) > 1e-12) return "x has another cost";
  const reached = bruteForce(problem, level);
  if (result.lowerBound > reached + 1e-8) return `its bound ${result.lowerBound} is above ${reached}`;
  if (result.cost > reached * (1 + 1.001e-6) + 1e-9) return `its cost ${result.cost} is above ${reached}`;
  return undefined;
}
