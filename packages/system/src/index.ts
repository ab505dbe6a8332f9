export type { MonitorOptions, Progress } from "./monitor.js";
export type { PackagedSystem } from "./open.js";
export type { SearchOptions, System, Value } from "./types.js";
