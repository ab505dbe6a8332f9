// For sibling packages only. Nothing here is promised to stay.
export { checkOptions, DEFAULT_SECONDS } from "./cheapest.js";
