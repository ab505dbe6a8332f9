// For sibling packages only. Nothing here is promised to stay.
export { everyLoss, fewLosses, type Loss, LossList, modelOfLosses } from "./losses.js";
export type { FaultPoint } from "./point.js";
export { FaultSystem } from "./system.js";
