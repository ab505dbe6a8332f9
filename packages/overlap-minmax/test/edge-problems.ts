// Seeded problems that cross each family, at the ends of its range, with weights, levels, faults and tiny demands.
import { seededRandom } from "@overlap-minmax/arithmetic";

export const EXTREMES = Object.entries({
  "power-product": [0.05, 20],
  "power-min": [0.05, 20],
  hamacher: [0, 1e6],
  frank: [1e-30, 1e30],
  dombi: [0.05, 100],
  yager: [0.05, 100],
  "schweizer-sklar": [-100, 20],
  "aczel-alsina": [0.2, 100],
}).flatMap(([family, ends]) => ends.map((p) => `${family}(${p})`));

/** The five bits of `run` choose the features, so any 32 runs in a row cross them all. */
export function edgeProblem(overlap, run) {
  const random = seededRandom(run + 1000 * overlap.length + overlap.charCodeAt(overlap.length - 2));
  const pick = (items) => items[Math.floor(random() * items.length)];
  const times = (length, item) => Array.from({ length }, item);
  const [hasWeights, hasLevel, hasFaults, isTiny, isFair] = [1, 2, 4, 8, 16].map((bit) => (run * 13) & bit);
  const columns = pick([2, 3, 3]) + (hasFaults && pick([0, 1]));
  const A = times(pick([1, 2, 2]), () => times(columns, () => pick([0, 0.1, 0.3, 0.5, 0.5, 0.7, 0.9, 1, 1])));
  const power = overlap.startsWith("power") ? Number(/\((.*)\)/.exec(overlap)[1]) : 1;
  const b = A.map((row, i) => {
    const reach = row
      .map((a) => a ** power)
      .sort((p, q) => q - p)
      .slice(hasFaults ? 1 : 0)
      .reduce((p, q) => p + q);
    const share = isTiny && i === 0 ? pick([3e-5, 7e-9, 2e-13, 9e-21]) : pick([0.013, 0.21, 0.43, 0.67, 0.91]);
    return Number((reach * share).toPrecision(3));
  });
  return {
    problem: {
      A,
      b,
      overlap,
      ...(hasWeights && { weights: times(columns, () => pick([0.5, 1, 1, 3])) }),
      ...(hasFaults && { faults: 1 }),
    },
    options: { ...(hasLevel && { level: hasWeights ? pick([1, 3]) : 1 }), ...(isFair && { select: "leximax" }) },
  };
}
