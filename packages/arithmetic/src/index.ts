export * from "./arithmetic.js";
export * from "./conformance.js";
export * from "./error.js";
export * from "./float64.js";
export * from "./literal.js";
export * from "./precision.js";
export * from "./ties.js";
