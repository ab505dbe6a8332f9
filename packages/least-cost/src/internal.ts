// For sibling packages only. Nothing here is promised to stay.
export { checkOptions, DEFAULT_SECONDS, gapOf, whyCutShort } from "./cheapest.js";
export { byFallingCost, costsOf, totalCost } from "./costs.js";
export { Milestones } from "./milestones.js";
