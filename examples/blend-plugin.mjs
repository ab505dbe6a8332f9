// A complete plugin: O(a, x) = (3·min(a, x) + a·x) / 4.
// Try: overlap-minmax solve paper.json --plugin ./blend-plugin.mjs --backend exact

/** The slope of O(a, ·) below x = a. */
const steep = (a, ar) => ar.div(ar.add(ar.from(3), a), ar.from(4));

/** @type {import("overlap-minmax").Overlap} */
export default {
  name: "blend",

  // All that is required. Written against `ar`, it runs on every backend, and has SIMD.
  evaluate: (a, x, ar) => ar.div(ar.add(ar.mul(ar.from(3), ar.min(a, x)), ar.mul(a, x)), ar.from(4)),

  // Optional, for speed: the least x with O(a, x) ≥ target.
  leastInverse(a, target, ar) {
    const x = ar.div(target, steep(a, ar));
    return ar.compare(x, a) <= 0 ? x : ar.sub(ar.div(ar.mul(ar.from(4), target), a), ar.from(3));
  },

  // Optional, since both are derived from an `evaluate` that does not branch: the exact form, and the curvature.
  pieces: (a, ar) => [
    { end: a, curvature: "linear", numerator: [ar.zero, steep(a, ar)] },
    { end: ar.one, curvature: "linear", numerator: [ar.mul(a, ar.from("3/4")), ar.div(a, ar.from(4))] },
  ],
};
