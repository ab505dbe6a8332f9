export * from "./binding.js";
export * from "./enumerate.js";
export { confirm } from "./feasibility.js";
export { type Floor, floorOf } from "./floor.js";
export { type IterationOptions, iterate, sweep } from "./iteration.js";
export * from "./leximax.js";
export * from "./order.js";
export * from "./ranges.js";
export * from "./verify.js";
