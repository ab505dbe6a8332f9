import type { NeededOption } from "./read/needs.js";

/** @deprecated Use `NeededOption`. */
export type Need = NeededOption;
