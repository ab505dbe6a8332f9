// For sibling packages only. Nothing here is promised to stay.

export { Bisection } from "./bisection.js";
export { badOption } from "./error.js";
export { namedRoots, withDefinitions } from "./forms.js";
export * from "./sums.js";
export { checkUnderflow, floatTieSide, justBelow, leastWithinMargin, sideOf, tieSide } from "./ties.js";
