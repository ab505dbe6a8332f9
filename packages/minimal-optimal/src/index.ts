export type { SearchOptions, System, Value } from "@overlap-minmax/system";
export { Doubts } from "./deprecated.js";
export * from "./kernels.js";
export * from "./minimal-below.js";
export * from "./minimal-point.js";
export * from "./named-order.js";
export * from "./order.js";
export { defaultMaxStates } from "./sums/enumeration.js";
