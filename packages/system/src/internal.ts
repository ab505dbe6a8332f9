// For sibling packages only. Nothing here is promised to stay.
export { leastHolding } from "./least-holding.js";
export * from "./monitor.js";
export { OPEN, type Opened, openSystem } from "./open.js";
export * from "./seam.js";
export * from "./shape.js";
export * from "./values.js";
