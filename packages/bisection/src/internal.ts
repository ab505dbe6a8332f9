// For sibling packages only. Nothing here is promised to stay.
export { curveOfDemand } from "./demand-curve.js";
export { levelOfRow } from "./row-level.js";
export { findOptimum, uniformPoint } from "./uniform.js";
