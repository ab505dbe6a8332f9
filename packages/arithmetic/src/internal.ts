// For sibling packages only. Nothing here is promised to stay.
export { badOption } from "./error.js";
export { namedRoots, withDefinitions } from "./forms.js";
export * from "./sums.js";
export { floatTieSide, justBelow, sideOf, tieSide } from "./ties.js";
