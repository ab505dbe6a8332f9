// The built-in functions. An entry needs only a name, a formula and `evaluate`; an inverse and pieces are short cuts.
import type { Arithmetic } from "@overlap-minmax/arithmetic";
import { convexCombination } from "./combinations.js";
import { minShifted } from "./min-shifted.js";
import type { Overlap, Piece } from "./overlap.js";

function concave<T>(_a: T, ar: Arithmetic<T>): Piece<T>[] {
  return [{ end: ar.one, curvature: "concave" }];
}

export const min: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "min",
  formula: "min(a,x)",
  evaluate: (a, x, ar) => ar.min(a, x),
  leastInverse: (_a, target) => target,
  pieces: (a, ar) => [
    { end: a, curvature: "linear", numerator: [ar.zero, ar.one] },
    { end: ar.one, curvature: "linear", numerator: [a] },
  ],
});

export const product: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "product",
  formula: "a*x",
  evaluate: (a, x, ar) => ar.mul(a, x),
  leastInverse: (a, target, ar) => ar.div(target, a),
  pieces: (a, ar) => [{ end: ar.one, curvature: "linear", numerator: [ar.zero, a] }],
});

export const geometricMean: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "geometric-mean",
  formula: "sqrt(a*x)",
  evaluate: (a, x, ar) => ar.sqrt(ar.mul(a, x)),
  leastInverse: (a, target, ar) => ar.mul(target, ar.div(target, a)),
  pieces: concave,
});

export const harmonicMean: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "harmonic-mean",
  formula: "2*a*x / (a+x)",
  evaluate: (a, x, ar) => (ar.compare(a, ar.zero) === 0 ? a : ar.div(ar.mul(ar.two, ar.mul(a, x)), ar.add(a, x))),
  pieces: concave,
});

export const minMaxSquared: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "min-max-squared",
  formula: "min(a,x) * max(a,x)^2",
  evaluate: (a, x, ar) => ar.mul(ar.mul(a, x), ar.max(a, x)),
  pieces: (a, ar) => [
    { end: a, curvature: "linear" },
    { end: ar.one, curvature: "convex" },
  ],
});

export const hamacher: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "hamacher",
  formula: "a*x / (a + x - a*x)",
  evaluate: (a, x, ar) =>
    ar.compare(a, ar.zero) === 0 ? a : ar.div(ar.mul(a, x), ar.add(a, ar.mul(x, ar.sub(ar.one, a)))),
  pieces: concave,
});

export const einstein: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "einstein",
  formula: "a*x / (2 - (a+x-a*x))",
  evaluate: (a, x, ar) => ar.div(ar.mul(a, x), ar.add(ar.one, ar.mul(ar.sub(ar.one, a), ar.sub(ar.one, x)))),
  pieces: (_a, ar) => [{ end: ar.one, curvature: "convex" }],
});

export const rootProductMin: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "root-product-min",
  formula: "sqrt(a*x*min(a,x))",
  // The square under the root would underflow long before the value does.
  evaluate: (a, x, ar) => ar.mul(ar.min(a, x), ar.sqrt(ar.max(a, x))),
  pieces: (a, ar) => [
    { end: a, curvature: "linear" },
    { end: ar.one, curvature: "concave" },
  ],
});

export const sine: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "sine",
  formula: "sin(pi/2 * (a*x)^(1/4))",
  evaluate: (a, x, ar) => ar.sin(ar.mul(ar.div(ar.pi(), ar.two), ar.sqrt(ar.sqrt(ar.mul(a, x))))),
  pieces: concave,
});

export const productMinMean: Overlap = /* @__PURE__ */ (() =>
  Object.freeze({
    ...convexCombination([
      [1, product],
      [1, min],
    ]),
    name: "product-min-mean",
    formula: "(a*x + min(a,x)) / 2",
  }))();

/** The Łukasiewicz t-norm. It is 0 wherever a + x ≤ 1, so it is no overlap function, but the solver can use it. */
export const lukasiewicz: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "lukasiewicz",
  formula: "max(0, a+x-1)",
  breaks: ["O2"],
  // 1 − max(a, x) is exact wherever the value is above 0.
  evaluate: (a, x, ar) => ar.max(ar.zero, ar.sub(ar.min(a, x), ar.sub(ar.one, ar.max(a, x)))),
});

/** The functions that go by their names. A new one can be written straight into this list. */
export const FUNCTIONS: readonly Overlap[] = [
  minShifted,
  min,
  product,
  geometricMean,
  harmonicMean,
  minMaxSquared,
  hamacher,
  rootProductMin,
  productMinMean,
  sine,
  lukasiewicz,
  einstein,
];
