import type { NeededOption } from "./read/problem.js";

/** @deprecated Use `NeededOption`. */
export type Need = NeededOption;
