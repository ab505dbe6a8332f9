export type { WorstLoss } from "./point.js";
export * from "./with-faults.js";
