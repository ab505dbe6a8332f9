export * from "./difference.js";
export * from "./exact.js";
export type { Surd } from "./surd.js";
