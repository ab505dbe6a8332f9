// For sibling packages only. Nothing here is promised to stay.
export { VISIBLE_SLOPE } from "./kernel/slopes.js";
export { IndexSet } from "./storage/index-set.js";
