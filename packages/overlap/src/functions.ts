import type { Arithmetic } from "@overlap-minmax/arithmetic";
import type { Overlap, Piece } from "./overlap.js";

function concave<T>(_a: T, ar: Arithmetic<T>): Piece<T>[] {
  return [{ end: ar.one, curvature: "concave" }];
}

export const min: Overlap = Object.freeze<Overlap>({
  name: "min",
  formula: "min(a,x)",
  evaluate: (a, x, ar) => ar.min(a, x),
  leastInverse: (_a, target) => target,
  pieces: (a, ar) => [
    { end: a, curvature: "linear", numerator: [ar.zero, ar.one] },
    { end: ar.one, curvature: "linear", numerator: [a] },
  ],
});

export const product: Overlap = Object.freeze<Overlap>({
  name: "product",
  formula: "a*x",
  evaluate: (a, x, ar) => ar.mul(a, x),
  leastInverse: (a, target, ar) => ar.div(target, a),
  pieces: (a, ar) => [{ end: ar.one, curvature: "linear", numerator: [ar.zero, a] }],
});

export const geometricMean: Overlap = Object.freeze<Overlap>({
  name: "geometric-mean",
  formula: "sqrt(a*x)",
  evaluate: (a, x, ar) => ar.sqrt(ar.mul(a, x)),
  leastInverse: (a, target, ar) => ar.mul(target, ar.div(target, a)),
  pieces: concave,
});

export const harmonicMean: Overlap = Object.freeze<Overlap>({
  name: "harmonic-mean",
  formula: "2*a*x / (a+x)",
  evaluate: (a, x, ar) => (ar.compare(a, ar.zero) === 0 ? a : ar.div(ar.mul(ar.two, ar.mul(a, x)), ar.add(a, x))),
  pieces: concave,
});

export const minMaxSquared: Overlap = Object.freeze<Overlap>({
  name: "min-max-squared",
  formula: "min(a,x) * max(a,x)^2",
  evaluate: (a, x, ar) => ar.mul(ar.mul(a, x), ar.max(a, x)),
  pieces: (a, ar) => [
    { end: a, curvature: "linear" },
    { end: ar.one, curvature: "convex" },
  ],
});

export const hamacher: Overlap = Object.freeze<Overlap>({
  name: "hamacher",
  formula: "a*x / (a + x - a*x)",
  evaluate: (a, x, ar) =>
    ar.compare(a, ar.zero) === 0 ? a : ar.div(ar.mul(a, x), ar.add(a, ar.mul(x, ar.sub(ar.one, a)))),
  pieces: concave,
});

export const rootProductMin: Overlap = Object.freeze<Overlap>({
  name: "root-product-min",
  formula: "sqrt(a*x*min(a,x))",
  evaluate: (a, x, ar) => ar.sqrt(ar.mul(ar.mul(a, x), ar.min(a, x))),
  pieces: (a, ar) => [
    { end: a, curvature: "linear" },
    { end: ar.one, curvature: "concave" },
  ],
});

export const sine: Overlap = Object.freeze<Overlap>({
  name: "sine",
  formula: "sin(pi/2 * (a*x)^(1/4))",
  evaluate: (a, x, ar) => ar.sin(ar.mul(ar.div(ar.pi(), ar.two), ar.sqrt(ar.sqrt(ar.mul(a, x))))),
  pieces: concave,
});
