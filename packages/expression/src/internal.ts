// For sibling packages only. Nothing here is promised to stay.
export { runBlocks } from "./blocks.js";
export { type Branch, branchesOf } from "./branch.js";
export { derivativeOf } from "./derivative.js";
export { encloseNodes } from "./enclose.js";
export { constantOn, type Evaluator } from "./evaluate.js";
export { A, argumentsOf, foldNodes, isOperation, remembered, X } from "./graph.js";
export { isHomogeneous } from "./homogeneity.js";
export { type Interval, isBounded } from "./interval.js";
export { hasCases, jumpsOf, mayJumpWithin, transposed } from "./jumps.js";
export { cutAtKinks, kinksOf } from "./kinks.js";
export { planOfPower } from "./lower.js";
export type { Lanes } from "./operation.js";
export { ELEMENTARY_ROUNDOFFS, OPERATIONS } from "./operations.js";
export { replayOn } from "./record.js";
export { type Condition, conditionOf, roundingOf } from "./rounding.js";
