import { type Arithmetic, float64, MinmaxError } from "@overlap-minmax/arithmetic";
import { bindOverlap } from "./bind.js";
import { checkAxioms } from "./check-axioms.js";
import { checkInverse, checkPieces } from "./check-declarations.js";
import type { OverlapLike } from "./overlap.js";
import { type Axiom, type AxiomFailure, Probe } from "./probe.js";

export interface OverlapCheck {
  readonly overlap: string;
  readonly backend: string;
  /** No counterexample was found. That is evidence, not proof. */
  readonly passed: boolean;
  /** Nothing that the solver relies on failed. */
  readonly usable: boolean;
  readonly checked: readonly Axiom[];
  readonly failures: readonly AxiomFailure[];
}

/** Grid intervals on float64, and on the far slower other backends. */
const FINE_GRID = 40;
const COARSE_GRID = 10;

/** Looks for counterexamples to O1 to O5, and to any declared inverse or pieces, on a grid with refinement. */
export function checkOverlap<T = number>(given: OverlapLike, arithmetic?: Arithmetic<T>): OverlapCheck {
  const ar = arithmetic ?? (float64 as Arithmetic<unknown> as Arithmetic<T>);
  const overlap = bindOverlap(given, ar);
  const intervals = typeof ar.one === "number" ? FINE_GRID : COARSE_GRID;
  const inner = Array.from({ length: intervals - 1 }, (_, k) => `${k + 1}/${intervals}`);
  const probe = new Probe(
    ar,
    overlap,
    ["0", "0.001", ...inner, "0.999", "1"].map((t) => ar.from(t)),
  );
  const checked: Axiom[] = [];
  const run = (covers: Axiom[], check: (probe: Probe<T>) => void): boolean => {
    try {
      check(probe);
      checked.push(...covers);
      return true;
    } catch (error) {
      if (!(error instanceof MinmaxError) || error.code !== "invalid-overlap") throw error;
      checked.push(covers[0]);
      // The check has the function's name already, so only the call is kept of the place.
      const message = `at ${error.place.replace(`overlap ${overlap.name}, `, "")} ${error.reason}`;
      probe.failures.push({ axiom: covers[0], fatal: true, message, counterexample: [] });
      return false;
    }
  };
  if (run(["range", "O1", "O2", "O3", "O4", "O5"], checkAxioms)) {
    if (overlap.source.leastInverse) run(["inverse"], checkInverse);
    if (overlap.source.pieces) run(["pieces"], checkPieces);
  }
  const failures = checked.flatMap((axiom) => probe.failures.filter((failure) => failure.axiom === axiom));
  return {
    overlap: overlap.name,
    backend: ar.name,
    passed: failures.length === 0,
    usable: !failures.some((failure) => failure.fatal),
    checked,
    failures,
  };
}
