// For sibling packages only. Nothing here is promised to stay.

export { type Group, readFaults } from "./input/faults.js";
export { needOf, tinyDemandOn } from "./kernel/need.js";
export { chosenKernel, PIECE_OPTIONS } from "./kernel/piece.js";
export { IndexSet } from "./storage/index-set.js";
export { breakpoints, closedFormLevel, firstPassing, pieceEnds } from "./sums/closed-form.js";
export * from "./sums/feasibility.js";
export { KernelPoint, KernelSystem } from "./sums/kernel-system.js";
export { ledgerOf, pointOf, systemOf, uniformOf, uniformPointOf } from "./sums/ledgers.js";
export { exactLevel, levelsOf, rowsWithin } from "./sums/levels.js";
export { SumPoint } from "./sums/point.js";
export { SumSystem } from "./sums/system.js";
export { type TermsOn, termsOn } from "./sums/terms.js";
export { toleranceAt } from "./sums/tolerance.js";
export { violationAt, violationsAt } from "./sums/violation.js";
