export * from "./consistency.js";
export * from "./demand-curve.js";
export * from "./optimal-level.js";
export * from "./row-level.js";
export * from "./uniform.js";
