export type { SearchOptions, System, Value } from "@overlap-minmax/system";
export * from "./bisect.js";
export type { Curve } from "./demand-curve.js";
export * from "./kernels.js";
export * from "./least-level.js";
export * from "./optimal-level.js";
