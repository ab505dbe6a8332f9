// For sibling packages only. Nothing here is promised to stay.
export { checkOptions, DEFAULT_SECONDS, whyCutShort } from "./cheapest.js";
export { byFallingCost, costsOf, totalCost } from "./costs.js";
