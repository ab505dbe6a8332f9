import type { Overlap } from "./overlap.js";

/** The default overlap function. For a < ½ it is flat between a and 1 − a. */
export const minShifted: Overlap = /* @__PURE__ */ Object.freeze<Overlap>({
  name: "min-shifted",
  formula: "min(a,x) / (min(a,x) + 1 - max(0, a+x-1))",

  evaluate(a, x, ar) {
    // The formula's denominator, with fewer operations.
    const least = ar.min(a, x);
    return ar.div(least, ar.min(ar.add(ar.one, least), ar.sub(ar.two, ar.max(a, x))));
  },

  leastInverse(a, target, ar) {
    const rest = ar.sub(ar.one, a);
    const low = ar.min(a, rest);
    if (ar.compare(target, ar.div(low, ar.add(ar.one, low))) <= 0) return ar.div(target, ar.sub(ar.one, target));
    if (ar.compare(a, rest) >= 0) {
      const linear = ar.mul(target, ar.sub(ar.two, a));
      if (ar.compare(linear, a) <= 0) return linear;
    }
    return ar.sub(ar.two, ar.div(a, target));
  },

  pieces(a, ar) {
    const { zero, one, two } = ar;
    const rest = ar.sub(one, a);
    const middle =
      ar.compare(a, rest) < 0
        ? { numerator: [a], denominator: [ar.add(one, a)] }
        : { numerator: [zero, one], denominator: [ar.sub(two, a)] };
    return [
      { end: ar.min(a, rest), curvature: "concave", numerator: [zero, one], denominator: [one, one] },
      { end: ar.max(a, rest), curvature: "linear", ...middle },
      { end: one, curvature: "convex", numerator: [a], denominator: [two, ar.sub(zero, one)] },
    ];
  },
});
