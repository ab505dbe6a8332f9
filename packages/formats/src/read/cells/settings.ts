import type { ProblemInput } from "@overlap-minmax/problem";
import { readFaults } from "@overlap-minmax/problem/internal";
import { readAt } from "../advice.js";
import { readNumber } from "./kinds.js";

/** The parts of a problem that a row or a statement gives as one value. */
export const SETTINGS = ["scale", "faults", "overlap"] as const;
export type Setting = (typeof SETTINGS)[number];
export type Settings = Pick<ProblemInput<string>, Setting>;

export function readSetting(key: Setting, text: string, place: string): Settings {
  if (key === "overlap" || (key === "scale" && text === "max")) return { [key]: text };
  return { [key]: readAt(place, () => (key === "faults" ? readFaults(text) : readNumber(text, "scale"))) };
}
