// For sibling packages only. Nothing here is promised to stay.

export { readFaults } from "./input/faults.js";
export { VISIBLE_SLOPE } from "./kernel/slopes.js";
export { IndexSet } from "./storage/index-set.js";
