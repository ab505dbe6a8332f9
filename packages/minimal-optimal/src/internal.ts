// For sibling packages only. Nothing here is promised to stay.

export { enumerateBelow } from "./enumerate.js";
export { rangesBelow } from "./ranges.js";
export { stepsOf } from "./steps.js";
export { emptyStops, NO_ROW, type Stops, slacksAfter } from "./stops.js";
export { findBinding } from "./sums/binding.js";
export { enumerationPlan } from "./sums/enumeration.js";
export { estimateErrors } from "./sums/estimate/estimate.js";
export type { Origin } from "./sums/estimate/level.js";
export { fairest } from "./sums/leximax.js";
export { stepRows } from "./sums/step-rows.js";
export { judgePoint } from "./sums/verify.js";
export { sweepPoint } from "./sweep.js";
