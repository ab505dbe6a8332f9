import { checkOverlap as check, type OverlapCheck } from "@overlap-minmax/overlap";
import { checkKeys } from "@overlap-minmax/problem";
import { type BackendOptions, resolveBackend } from "./backends.js";
import { type OverlapChoice, resolveOverlap } from "./catalogue.js";

/** Looks for counterexamples to O1 to O5, and to any declared inverse or pieces. A pass is evidence, not proof. */
export function checkOverlap(overlap: OverlapChoice, options: BackendOptions = {}): OverlapCheck {
  checkKeys(options, ["backend", "precision"], "options");
  return check(resolveOverlap(overlap), resolveBackend(options));
}
