export * from "./difference.js";
export * from "./exact.js";
// A value of the backend is opaque. `Surd` is its released name.
export type { ExactNumber, ExactNumber as Surd } from "./field.js";
